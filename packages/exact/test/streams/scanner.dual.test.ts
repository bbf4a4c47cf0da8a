import { occurrences } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AhoCorasick, compile, createReplacer, createScanner, createSplitter } from '../../src/index.js';
import { ALGORITHMS, cutUp, feed, KINDS, withoutOverlaps } from '../inputs.js';

const stringOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });
const lengths = fc.array(fc.nat(12), { maxLength: 5 }).map((lengths) => [...lengths, 1]);
const kinds = fc.constantFrom(...KINDS.map(([, convert]) => convert));
const PROSE = ['a', 'a', 'b', 'A', ' ', 'é', '🦊'];
const automata = fc
  .tuple(
    fc.array(stringOf(PROSE, 3), { maxLength: 5 }),
    fc.record({
      mode: fc.constantFrom('overlapping', 'leftmost-longest', 'leftmost-first'),
      ignoreCase: fc.boolean(),
      wholeWords: fc.boolean(),
    }),
    fc.boolean(),
  )
  .map(([patterns, options, bytes]) => ({
    automaton: new AhoCorasick(patterns, bytes ? { mode: options.mode } : options),
    convert: (text) => (bytes ? Buffer.from(text) : text),
  }));

const listUnits = (chunks) =>
  chunks.flatMap((chunk) => (typeof chunk === 'string' ? chunk.split('') : [...chunk]));

/** The parts of a stream, each as a list of units. */
function split(splitter, chunks) {
  const parts = [[]];
  for (const { units, delimited } of feed(splitter, chunks, (piece) => ({
    ...piece,
    units: listUnits([piece.data]),
  }))) {
    expect(delimited || units.length > 0).toBe(true);
    parts.at(-1).push(...units);
    if (delimited) parts.push([]);
  }
  return parts;
}

describe('createScanner', () => {
  test.each(ALGORITHMS)('with %s finds what is in the whole, however it is cut', (_name, prepare) => {
    const inputs = [stringOf('aab', 80), stringOf('aab', 6), lengths, kinds, fc.boolean()];
    fc.assert(
      fc.property(...inputs, (text, pattern, lengths, convert, overlapping) => {
        const all = occurrences(text, pattern);
        const scanner = createScanner(prepare(convert(pattern)), { overlapping });
        expect(feed(scanner, cutUp(convert(text), lengths))).toEqual(
          overlapping ? all : withoutOverlaps(all, pattern.length),
        );
      }),
    );
  });

  test('finds a match across chunks for every way of cutting', () => {
    const text = '....topaz..topaz';
    const matcher = compile('topaz');
    const answers = new Set();
    for (let cuts = 0; cuts < 2 ** 15; cuts++) {
      const chunks = [''];
      for (let i = 0; i < text.length; i++) {
        chunks[chunks.length - 1] += text[i];
        if (cuts & (1 << i)) chunks.push('');
      }
      answers.add(feed(createScanner(matcher), chunks).join());
    }
    expect([...answers]).toEqual(['4,11']);
  });

  test('takes cuts inside a surrogate pair or a UTF-8 sequence', () => {
    expect(feed(createScanner(compile('🦊')), cutUp('🦊é🦊', [1]))).toEqual([0, 3]);
    expect(feed(createScanner(compile('🦊')), cutUp(Buffer.from('🦊é🦊'), [1]))).toEqual([0, 6]);
  });

  test('with an automaton finds what is in the whole, in every mode', () => {
    fc.assert(
      fc.property(automata, stringOf(PROSE, 60), lengths, ({ automaton, convert }, text, lengths) => {
        expect(feed(createScanner(automaton), cutUp(convert(text), lengths))).toEqual(
          automaton.findAll(convert(text)),
        );
      }),
    );
  });

  test('refuses a chunk of the wrong kind, and goes on', () => {
    for (const searcher of [compile('ab'), new AhoCorasick(['ab'])]) {
      const scanner = createScanner(searcher);
      expect(() => scanner.push(new Uint16Array(1))).toThrow(/Uint16Array/);
      scanner.push('a');
      expect(() => scanner.push(Buffer.from('b'))).toThrow(/Uint8Array cannot follow .* string/);
      expect(() => scanner.push(undefined)).toThrow(/chunk must be/);
      expect(scanner.push('b')).toHaveLength(1);
      scanner.end();
      expect(() => scanner.push('a')).toThrow(/ended/);
      expect(() => scanner.end()).toThrow(/ended/);
    }
  });

  test('refuses bad arguments', () => {
    for (const searcher of [7, undefined, {}])
      expect(() => createScanner(searcher)).toThrow(/a pattern, a Matcher/);
    expect(() => createScanner(compile('a'), { overlapping: 1 })).toThrow(RangeError);
    expect(() => createScanner(new AhoCorasick(['a']), { overlapping: false })).toThrow(/mode/);
  });
});

describe('createSplitter', () => {
  test('splits as the whole would be split', () => {
    fc.assert(
      fc.property(
        stringOf('aabc', 80),
        stringOf('aabc', 4),
        lengths,
        kinds,
        (text, delimiter, lengths, convert) => {
          const parts = delimiter === '' ? [text] : text.split(delimiter);
          expect(split(createSplitter(convert(delimiter)), cutUp(convert(text), lengths))).toEqual(
            parts.map((part) => listUnits([convert(part)])),
          );
        },
      ),
    );
  });

  test('loses nothing that it held back', () => {
    expect(split(createSplitter('##>'), ['log##', '#>end'])).toEqual([[...'log#'], [...'end']]);
    expect(split(createSplitter('##>'), ['log##'])).toEqual([[...'log##']]);
  });

  test('takes several delimiters', () => {
    const lines = createSplitter(new AhoCorasick(['\r', '\n', '\r\n']));
    expect(split(lines, ['a\r', '\nb\r', 'c\n'])).toEqual([['a'], ['b'], ['c'], []]);
  });

  test('gives Buffers for Buffers, across seams too', () => {
    const pieces = feed(
      createSplitter('##>'),
      ['a#', '#b#'].map((chunk) => Buffer.from(chunk)),
      ({ data }) => `${data}`,
    );
    expect(pieces).toEqual(['a', '##b', '#']);
  });
});

describe('createReplacer', () => {
  test('replaces one pattern as replaceAll does', () => {
    fc.assert(
      fc.property(
        stringOf('aabc', 80),
        stringOf('aabc', 4),
        stringOf('ad', 2),
        lengths,
        kinds,
        (text, pattern, put, lengths, convert) => {
          const output = feed(createReplacer(convert(pattern), convert(put)), cutUp(convert(text), lengths));
          expect(listUnits(output)).toEqual(
            listUnits([convert(pattern === '' ? text : text.replaceAll(pattern, put))]),
          );
        },
      ),
    );
  });

  test('replaces as an automaton does, and splits no surrogate pair', () => {
    const mark = (matched, { start, end, patternIndex }) => `<$&${matched} ${start} ${end} ${patternIndex}>`;
    fc.assert(
      fc.property(automata, stringOf(PROSE, 60), lengths, ({ automaton, convert }, text, lengths) => {
        const output = feed(createReplacer(automaton, mark), cutUp(convert(text), lengths));
        const encoded = Buffer.concat(output.map((chunk) => Buffer.from(chunk)));
        expect(encoded).toEqual(Buffer.from(automaton.replace(convert(text), mark)));
      }),
    );
  });

  test('turns a chunk of any length into one chunk', () => {
    const text = 'a secret 🦊 '.repeat(25_000);
    for (const search of ['secret 🦊', new AhoCorasick(['secret 🦊'])]) {
      for (const chunk of [text, Buffer.from(text)]) {
        const output = createReplacer(search, '*').push(chunk);
        expect(output.map((replaced) => `${replaced}` === 'a * '.repeat(25_000))).toEqual([true]);
      }
    }
  });

  test('takes one literal per pattern', () => {
    const escape = createReplacer(new AhoCorasick(['<', '&']), ['&lt;', '&amp;']);
    expect(feed(escape, ['a<', '&']).join('')).toBe('a&lt;&amp;');
    expect(() => createReplacer('a', ['b', 'c']).push('')).toThrow(RangeError);
    expect(() => createReplacer('a', Uint8Array.of(1)).push('a')).toThrow(TypeError);
  });

  test('lets nothing through after a replacement has thrown', () => {
    const replacer = createReplacer('secret', () => {
      throw new Error('no stand-in');
    });
    expect(() => replacer.push('secret secret')).toThrow('no stand-in');
    expect(() => replacer.push('.')).toThrow(/failed/);
    expect(() => replacer.end()).toThrow(/failed/);
  });
});

test('one-unit chunks under a long pattern that keeps almost matching take linear time', () => {
  const pattern = `${'a'.repeat(50_000)}b`;
  for (const search of [compile(pattern), new AhoCorasick([pattern], { mode: 'leftmost-longest' })]) {
    const chunks = cutUp(Buffer.from('a'.repeat(60_000) + pattern), [1]);
    expect(feed(createScanner(search), chunks)).toHaveLength(1);
    expect(Buffer.concat(feed(createReplacer(search, '!'), chunks)).toString()).toBe(
      `${'a'.repeat(60_000)}!`,
    );
  }
});

test('a stream may have no chunks', () => {
  for (const search of [compile('a'), new AhoCorasick(['a'])]) {
    expect(
      [createScanner(search), createSplitter(search), createReplacer(search, 'b')].flatMap((scanner) =>
        scanner.end(),
      ),
    ).toEqual([]);
  }
});
