import { AhoCorasick, createReplacer, createScanner, createSplitter } from '@stralg/exact';
import { randomString } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Finder, fold } from '../src/index.js';
import { cut, foldingOf, searches } from './inputs.js';
import { allMatches, leftmostLongest } from './oracle.js';

const found = (terms, text, options) =>
  new Finder(terms, options).findAll(text).map(({ start, end }) => text.slice(start, end));
const streamed = (scanner, chunks) => [...chunks.flatMap((chunk) => scanner.push(chunk)), ...scanner.end()];

describe('text as people write it', () => {
  const wholeWords = { wholeWords: true };

  test.each([
    ['cafe', 'Café'],
    ['cafe', 'Cafe\u0301'],
    ['strasse', 'Straße'],
    ['office', 'oﬃce'],
    ['καλημερα', 'Καλημέρα'],
    ['еж', 'ёж'],
    ['замок', 'за\u0301мок'],
    ['ガ', 'ｶﾞ'],
    ['Việt', 'Viê\u0323t', { ignoreAccents: false }],
    ['spam', 'ｓｐａｍ'],
    ['spam', 'sp\u200bam'],
    ["can't", 'can’t'],
    ['e-mail', 'e\u2011mail'],
    ['new york', 'New\n   York'],
    ['new york', 'New\xa0York'],
    ['❤', '❤️'],
    ['שלום', 'שָׁלוֹם'],
    ['محمد', 'مُحَـمَّد'],
    ['lodz oeuvre', 'Łódź Œuvre'],
    ['mueller', 'MÜLLER', { equivalents: { ü: 'ue' } }],
    ['år', 'A\u030aR', { keep: 'åäö' }],
  ])('%s matches all of %s', (term, text, options) => {
    expect(found(term, `(${text})`, options)).toEqual([text]);
  });

  test.each([
    ['s', 'ß'],
    ['of', 'oﬃce'],
    ['мои', 'мой'],
    ['か', 'が'],
    ['か', 'か\u3099'],
    ['कल', 'कुल'],
    ['바다', '바닥'],
    ['바다', '바닥'.normalize('NFD')],
    ['👩', '👩‍🚀'],
    ['🇪🇸', '🇩🇪🇸🇪'],
    ['=', '≠'],
    ['ab', 'a b'],
    ['🏴󠁧󠁢󠁳󠁣󠁴󠁿', '🏴󠁧󠁢󠁷󠁬󠁳󠁿'],
    ['cat', 'cat\xadegory', wholeWords],
    ['cat', 'cat\xadegory', { wholeWords: true, ignoreForms: false }],
    ['ar', 'År', { keep: 'åäö' }],
    ['', 'text'],
    ['\u200b', 'a\u200bb'],
  ])('%s is not in %s', (term, text, options) => {
    expect(found(term, text, options)).toEqual([]);
  });

  test.each([
    [['izmir', 'isik'], 'İZMİR ışık', {}, ['İZMİR', 'ışık']],
    [['天气', 'iphone'], '今天天气很好，我的iPhone坏了', wholeWords, ['天气', 'iPhone']],
    [['💩', 'C++'], 'nice💩 C++17', wholeWords, ['💩', 'C++']],
    [['sale', 'acme'], '❤️sale 1️⃣sale Acme™', wholeWords, ['sale', 'sale', 'Acme']],
    ['rat', 'cr@te r@t', { except: ['crate'], equivalents: { '@': 'a' } }, ['r@t']],
    ['ill', 'ill! !ll w!ll', { wholeWords: true, equivalents: { '!': 'i' } }, ['ill', '!ll']],
    ['ırmak', 'IRMAK irmak', { ignoreAccents: false, equivalents: { I: 'ı', İ: 'i' } }, ['IRMAK']],
  ])('%s in %s', (terms, text, options, expected) => {
    expect(found(terms, text, options)).toEqual(expected);
  });
});

describe('against brute force', () => {
  test('the queries', () => {
    fc.assert(
      fc.property(searches, ({ text, terms, options }) => {
        const finder = new Finder(terms, options);
        const expected = leftmostLongest(text, terms, options);
        expect(finder.findAll(text)).toEqual(expected);
        expect([...finder.matches(text)]).toEqual(expected);
        expect(finder.findFirst(text)).toEqual(expected[0]);
        expect([finder.count(text), finder.has(text)]).toEqual([expected.length, expected.length > 0]);
        for (const { start, end, patternIndex } of expected) {
          const folding = foldingOf(options);
          expect(fold(text.slice(start, end), folding).text).toBe(fold(terms[patternIndex], folding).text);
        }
      }),
    );
  });

  test('segments join back to the text, and mark the union of all matches', () => {
    fc.assert(
      fc.property(searches, ({ text, terms, options }) => {
        const segments = new Finder(terms, options).segments(text);
        const covered = new Array(text.length).fill(false);
        for (const { start, end } of allMatches(text, terms, options)) covered.fill(true, start, end);
        expect(segments.map((segment) => segment.text).join('')).toBe(text);
        expect(segments.flatMap((segment) => new Array(segment.text.length).fill(segment.matched))).toEqual(
          covered,
        );
        expect(
          segments.every((segment, i) => segment.text && segment.matched !== segments[i - 1]?.matched),
        ).toBe(true);
      }),
    );
  });

  test('composed and decomposed texts have the same matches', () => {
    fc.assert(
      fc.property(searches, ({ text, terms, options }) => {
        const inForm = (form) =>
          found(
            terms.map((term) => term.normalize(form)),
            text.normalize(form),
            options,
          ).map((match) => match.normalize());
        expect(inForm('NFD')).toEqual(inForm('NFC'));
      }),
    );
  });

  test('streams, however they are cut', () => {
    const lengths = fc.array(fc.constantFrom(1, 1, 2, 3, 7, 60), { minLength: 1 });
    fc.assert(
      fc.property(searches, lengths, ({ text, terms, options }, lengths) => {
        const finder = new Finder(terms, options);
        const chunks = cut(text, lengths);
        const bracket = (matched) => `<${matched}>`;
        expect(streamed(createScanner(finder), chunks)).toEqual(leftmostLongest(text, terms, options));
        expect(streamed(createReplacer(finder, bracket), chunks).join('')).toBe(
          finder.replace(text, bracket),
        );
        const pieces = streamed(createSplitter(finder), chunks);
        expect(pieces.map(({ data, delimited }) => data + (delimited ? '|' : '')).join('')).toBe(
          finder.replace(text, '|'),
        );
      }),
    );
  });

  test('more states than the table of steps has rows', () => {
    const letters = Array.from({ length: 2000 }, (_, i) => String.fromCharCode(0x4e00 + i));
    const text = randomString('abc', 6000);
    const terms = [
      letters.join(''),
      ...Array.from({ length: 400 }, (_, i) => text.slice(11 * i, 11 * i + 6 + (i % 9))),
    ];
    const distinct = [...new Set(terms)];
    const expected = new AhoCorasick(distinct, { mode: 'leftmost-longest' }).findAll(text + terms[0]);
    expect(new Finder(distinct).findAll(text + terms[0])).toEqual(expected);
  });

  test('texts of many windows', () => {
    for (const { text, terms, options } of fc.sample(searches, 30)) {
      // No term has the character between the copies, which joins no cluster and no word.
      const copy = `${text}\x02`;
      const copies = Math.ceil(40_000 / copy.length);
      const once = leftmostLongest(copy, terms, options);
      const expected = Array.from({ length: copies }, (_, i) =>
        once.map(({ start, end }) => [start + i * copy.length, end + i * copy.length]),
      );
      const actual = new Finder(terms, options).findAll(copy.repeat(copies));
      expect(actual.map(({ start, end }) => [start, end]).join()).toBe(expected.flat().join());
    }
  });
});

describe('a stream holds back little', () => {
  test.each([
    ['my sec', 'my '],
    ['the sea', 'the sea'],
    ['hello  ', 'hello  '],
    ['a secret', 'a '],
    ['a secret.', 'a #.'],
    ['top \n', ''],
    ['top h', 'top h'],
    ['unsec', 'unsec', { wholeWords: true }],
    ['a secret\xad', 'a ', { wholeWords: true }],
    ['a secret ', 'a # ', { wholeWords: true }],
  ])('%j lets %j through', (chunk, passed, options) => {
    const replacer = createReplacer(new Finder(['secret', 'top secret'], options), '#');
    expect(replacer.push(chunk).join('')).toBe(passed);
  });

  test('and refuses to hold back more than its limit', () => {
    const scanner = createScanner(new Finder('a b'));
    const spaces = ' '.repeat(2 ** 24);
    expect(scanner.push(`a${spaces}`)).toEqual([]);
    expect(() => scanner.push(' ')).toThrow(/holds back at most 16777216 units/);
  });
});

describe('hostile text', () => {
  const marks = '\u0301\u0323'.repeat(50_000);

  test.each([
    ['marks', 'ab', `a${marks}b`, {}],
    [
      'marks that count',
      `a${'\u0323'.repeat(50_000)}${'\u0301'.repeat(50_000)}`,
      `a${marks}`,
      { ignoreAccents: false },
    ],
    ['spaces', 'a b', `a${' \n'.repeat(500_000)}b`, {}],
    ['zero-width spaces', 'ab', `a${'\u200b'.repeat(1_000_000)}b`, { wholeWords: true }],
    ['both', 'a b', `a${' \u200b'.repeat(100_000)}b`, {}],
    ['lone surrogates', '\ud800'.repeat(50_000), '\ud800'.repeat(50_000), {}],
  ])('%s, whole and in short chunks', (_, term, text, options) => {
    const finder = new Finder(term, options);
    const expected = [{ start: 1, end: text.length + 1, patternIndex: 0 }];
    expect(finder.findAll(`(${text})`)).toEqual(expected);
    expect(streamed(createScanner(finder), cut(`(${text})`, [7]))).toEqual(expected);
  });

  test('many matches in one gap between words', () => {
    const finder = new Finder('\u200b', { ignoreForms: false, wholeWords: true });
    const gap = '\u200b'.repeat(100_000);
    expect(finder.count(`a${gap}b${gap} `)).toBe(100_000);
    expect(streamed(createScanner(finder), cut(`a${gap}b${gap} `, [3]))).toHaveLength(100_000);
  });
});

test('searches that take turns do not disturb each other', () => {
  const text = 'Été, ete. '.repeat(5000);
  const [loose, strict] = [{}, { ignoreAccents: false }].map((options) => new Finder('ete', options));
  let count = 0;
  for (const { start } of loose.matches(text)) count += strict.count(text.slice(start, start + 60)) > 0;
  expect(count).toBe(10_000);
});

test('replace takes a string, an array or a function', () => {
  const finder = new Finder(['a', 'b']);
  expect(finder.replace('Á-b', '$&')).toBe('$&-$&');
  expect(finder.replace('Á-b', ['1', '2'])).toBe('1-2');
  expect(finder.replace('Á-b'.repeat(9000), (matched, { patternIndex }) => matched + patternIndex)).toBe(
    'Á0-b1'.repeat(9000),
  );
});

test.each([
  [() => new Finder(7), TypeError, 'The terms must be a list, not number'],
  [() => new Finder(['a', null]), TypeError, 'A term must be a string, not null'],
  [() => new Finder('a', 1), TypeError, 'The options must be an object'],
  [() => new Finder('a', { except: 'ab' }), TypeError, 'except must be a list, not string'],
  [() => new Finder('a', { ignoreCase: 'no' }), RangeError, 'ignoreCase must be true or false'],
  [() => new Finder('a', { maxErrors: 1 }), RangeError, 'Finder does not take the option maxErrors'],
  [() => new Finder('a', { equivalents: { ph: 'f' } }), RangeError, "must be one character, not 'ph'"],
  [() => new Finder('a', { equivalents: { o: 0 } }), TypeError, "The equivalent of 'o' must be a string"],
  [() => new Finder('a', { equivalents: new Map() }), TypeError, 'equivalents must be a plain object'],
  [() => new Finder('a').findAll(new Uint8Array(1)), TypeError, 'The text must be a string, not Uint8Array'],
  [() => new Finder('a').replace('b', ['1', '2']), RangeError, 'The number of replacements'],
  [() => new Finder('a').replace('a', () => 1), TypeError, 'A replacement must be a string, not number'],
  [() => createScanner(new Finder('a')).push(new Uint8Array(1)), TypeError, 'chunk must be a string'],
])('%s is refused', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});
