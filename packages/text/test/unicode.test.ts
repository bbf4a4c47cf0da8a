// The fold and the clusters over all of Unicode, against the engine's Intl.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitClusters } from '../src/folding/clusters.js';
import { fold } from '../src/index.js';
import { clustersOf } from './oracle.js';

const characters = Array.from({ length: 0x110000 }, (_, codePoint) => String.fromCodePoint(codePoint)).filter(
  (character) => !/\p{Cn}|\p{Co}/u.test(character),
);
/** Without most of the ideographs and Hangul syllables, which are all alike. */
const varied = characters.filter(
  (character, i) => i % 97 === 0 || !/[\p{UIdeo}가-힣\p{sc=Tang}\p{sc=Egyp}]/u.test(character),
);

const folded = (text, options) => fold(text, options).text;
const hex = (text) => [...text].map((character) => character.codePointAt(0).toString(16)).join(' ');

function boundariesOf(clusters) {
  let end = 0;
  return clusters.map((cluster) => (end += cluster.length));
}

/** The boundaries that we find and Intl.Segmenter does not. */
function wrongBoundaries(text) {
  const right = boundariesOf(clustersOf(text));
  return boundariesOf(splitClusters(text)).filter((boundary) => !right.includes(boundary));
}

test('no character is cut from a neighbour that Intl.Segmenter joins it to', () => {
  // It stands after and before a letter, as a virama and after one, in an emoji sequence, and among jamo.
  const settings = (c) => `a${c}a क${c}क क्${c} 👩\u200d${c} ᄀ${c}ᅡ${c}`;
  expect(varied.filter((character) => wrongBoundaries(settings(character)).length > 0).map(hex)).toEqual([]);
});

test('nor in any sequence of the kinds of character', () => {
  const unit = fc.constantFrom(
    ...'a\r\n\u200b\u200c\u200d\u0301\u094d\u093eक\u0600🇩👩🏽ᄀ\u1161\u11a8가각\ud800',
  );
  fc.assert(
    fc.property(
      fc.string({ unit, maxLength: 40, size: 'max' }),
      (text) => wrongBoundaries(text).length === 0,
    ),
  );
});

test('every character folds as its other cases and forms do, and folding twice changes nothing', () => {
  const differing = characters.filter((character) => {
    const once = folded(character);
    const variants = new Set([
      once,
      character.normalize('NFD'),
      character.toLowerCase(),
      character.toUpperCase(),
    ]);
    variants.delete(character);
    return [...variants].some((variant) => folded(variant) !== once);
  });
  // An iota subscript is an accent, but its upper case is a letter.
  expect(differing.filter((character) => !/\u0345/.test(character.normalize('NFD'))).map(hex)).toEqual([]);
});

// The README explains each class of difference from the collator.
const collator = new Intl.Collator('en', { usage: 'search', sensitivity: 'base' });

test('what we fold together, Intl.Collator does too, but for the known classes', () => {
  const known = [
    /\p{White_Space}/u,
    /['"/-]/,
    /[ıŦŧ\u{1d6a4}]/u,
    /^[\u0363-\u036f\u115f\u1160\u3164\uffa0]/,
    // Compatibility forms that the collator's tables treat otherwise.
    /[\p{sc=Arab}\p{sc=Hang}\u1d4c\u2d6f]/u,
  ];
  const unexplained = characters.filter((character) => {
    const result = folded(character);
    return (
      collator.compare(character, result) !== 0 && !known.some((members) => members.test(character + result))
    );
  });
  expect(unexplained.map(hex)).toEqual([]);
});

test('the Latin and Greek letters that Intl.Collator equates with plain ones fold to those, but for the known', () => {
  const plain = [...'abcdefghijklmnopqrstuvwxyzαβγδεζηθικλμνξοπρστυφχψω', 'ae', 'oe', 'ss'];
  const apart = varied
    .filter((character) => /[\p{sc=Latn}\p{sc=Grek}]/u.test(character))
    .filter((letter) =>
      plain.some((base) => collator.compare(letter, base) === 0 && folded(letter) !== base),
    );
  // Medieval and insular letters, the Catalan ŀ, which is l and a dot, and the spacing iota subscript.
  expect(apart.filter((letter) => !/[\ua720-\ua7ff\u1d79Ŀŀ\u037a]/.test(letter)).map(hex)).toEqual([]);
});
