import { createHash } from 'node:crypto';
import { caseVariants } from '@stralg/core';
import { fold } from '@stralg/text';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KEYS_PER_CHECKPOINT } from '../src/index/sharded/format.js';
import { hasSameKeys, keysOf, repertoireOf } from '../src/index/sharded/keys.js';

const keys = (text) => keysOf(text).flat().join();

/** Every assigned character, but only some of the ideographs and syllables, which all behave alike. */
const characters = Array.from({ length: 0xe1000 }, (_, code) => String.fromCodePoint(code)).filter(
  (character, code) =>
    !/[\p{Cn}\p{Cs}\p{Co}]/u.test(character) &&
    (code % 50 === 0 || !/[\p{UIdeo}\p{sc=Tang}가-힣]/u.test(character)),
);

test('whatever a flag takes for equal has equal keys, for every character', () => {
  const folded = fold(characters.map((character) => `${character}\u16a0`).join('')).text.split('\u16a0');
  // The rune that parts them is itself one of the characters.
  folded.splice(characters.indexOf('\u16a0'), 2, '\u16a0');
  const faults = characters.filter((character, i) => {
    const variants = caseVariants(character.codePointAt(0)).map((code) => String.fromCodePoint(code));
    const own = keys(character);
    return [character.normalize('NFD'), character.normalize('NFC'), folded[i], ...variants].some(
      (other) => other !== character && keys(other) !== own,
    );
  });
  expect(faults).toEqual([]);
});

test('and for whole texts, whose folding depends on what stands together', () => {
  const unit = fc.constantFrom(
    ...'aeéΣσςᾳͅι\u0301\u0323\u0308йиｶﾞがㄱㅏ각\u1100\u1161\u11a8ß ­\u200d🏴\u{e0067}❤\ufe0f¨´″ŉİıاٱـ\u064e',
  );
  fc.assert(
    fc.property(fc.string({ unit }), (text) =>
      [text.normalize(), fold(text).text].every((other) => keys(other) === keys(text)),
    ),
    { numRuns: 1000 },
  );
});

test('no key is wider than an index expects', () => {
  const widthOf = (character) => keysOf(character)[0].length;
  expect(repertoireOf(characters.join('')).widestKey).toBeLessThan(KEYS_PER_CHECKPOINT);
  const composed = characters.filter((character) => character.normalize('NFD') !== character);
  expect(Math.max(...composed.map(widthOf))).toBeLessThanOrEqual(repertoireOf('é').widestKey);
});

test('the keys are those that stored indexes were made with', () => {
  // Latin, Greek, Cyrillic, punctuation and kana, in blocks that have long been full.
  const settled = characters.filter((character) =>
    /[\0-\u024f\u0386-\u04ff\u2000-\u2064\u3041-\u3096\uff01-\uff9f]/.test(character),
  );
  expect(
    createHash('sha1')
      .update(JSON.stringify(keysOf(settled.join(''))))
      .digest('hex'),
  ).toMatchInlineSnapshot(`"45286406da77cfd0e2fd15d821086bf06194b614"`);
});

test('another version of Unicode matters only if it changes a key of the text', () => {
  const repertoire = { ...repertoireOf('éж中'), unicode: '1.0' };
  expect([hasSameKeys(repertoire), hasSameKeys({ ...repertoire, checksum: 1 })]).toEqual([true, false]);
});
