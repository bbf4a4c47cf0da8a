import { describe, expect, test } from 'vitest';
import * as library from '../src/index.js';

const { DocumentIndex, FmIndex, SuffixArray, suffixArray } = library;
const text = Buffer.from('one, two, one, two');
const documents = new DocumentIndex([text]);

/** Each option of a build or of repeats, with its default and a value that asks for something. */
const WORK = {
  build: [suffixArray, library.skew],
  table: ['compact', 'full'],
  sampleRate: [32, 4],
  reversed: [false, true],
  layout: [undefined, 'list'],
  utf8: [false, true],
  omitFirst: [false, true],
  maximal: [false, true],
  ignoreCase: [false, true],
  wholeWords: [false, true],
};

/** Each function, called with what follows its other arguments, and the options that it takes beside onProgress. */
const FUNCTIONS = {
  SuffixArray: [(...rest) => new SuffixArray(text, ...rest), ['build']],
  DocumentIndex: [(...rest) => new DocumentIndex([text], ...rest), ['build']],
  FmIndex: [(...rest) => new FmIndex(text, ...rest), ['build', 'table', 'sampleRate', 'reversed']],
  repeats: [(...rest) => library.repeats(text, 2, ...rest), ['utf8']],
  repeatedSpans: [(...rest) => library.repeatedSpans(text, 2, ...rest), ['utf8', 'omitFirst']],
  'DocumentIndex.repeats': [(...rest) => documents.repeats(2, ...rest), ['utf8']],
  'DocumentIndex.repeatedSpans': [(...rest) => documents.repeatedSpans(2, ...rest), ['utf8', 'omitFirst']],
};

/** The same for those whose options come second, so that `map` and `Array.from` pass an index in their place. */
const CALLBACKS = {
  suffixArray: [text, []],
  writeShard: [[text], ['build']],
  longestRepeat: [text, ['utf8']],
  longestCommonSubstring: [[text, text], ['utf8']],
};
const NAMED_CONSTRUCTIONS = ['sais', 'saisLowMemory', 'skew', 'prefixDoubling', 'comparisonSort'];
for (const name of NAMED_CONSTRUCTIONS) CALLBACKS[name] = [text, []];

describe.each([
  ...Object.entries(FUNCTIONS),
  ...Object.entries(CALLBACKS).map(([name, [input, takes]]) => [
    name,
    [(options) => library[name](input, options), takes],
  ]),
  [
    'longestCommonSubstring of one text',
    [(options) => library.longestCommonSubstring([text], options), ['utf8']],
  ],
])('%s', (name, [call, takes]) => {
  test('takes its own options, and refuses the others by name unless they ask for nothing', () => {
    call({ colour: 'red' });
    for (const [option, [standard, other]] of Object.entries(WORK)) {
      if (option !== 'build' || !NAMED_CONSTRUCTIONS.includes(name)) call({ [option]: standard });
      if (takes.includes(option)) call({ [option]: other });
      else expect(() => call({ [option]: other })).toThrow(`does not take the option ${option}`);
      expect(() => call({ [option]: 'bad' })).toThrow(new RegExp(option));
    }
  });

  test('reports progress that ascends to 1', () => {
    const fractions = [];
    call({ onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    expect(() => call({ onProgress: true })).toThrow(/onProgress must be a function/);
  });
});

test.each(Object.entries(FUNCTIONS))('%s refuses a number in the place of options', (_, [call]) => {
  expect(() => call(1)).toThrow(TypeError);
});

test.each(Object.entries(CALLBACKS))('%s works as a callback', (name, [input]) => {
  const expected = [library[name](input), library[name](input)];
  expect([input, input].map(library[name])).toEqual(expected);
  expect(Array.from([input, input], library[name])).toEqual(expected);
});

const QUERY = {
  from: [0, 1],
  overlapping: [true, false],
  ignoreCase: [false, true],
  wholeWords: [false, true],
  maxErrors: [0, 1],
  limit: [Infinity, 1],
};

test.each([new SuffixArray(text), new FmIndex(text), documents])(
  'the queries of index %# take no options',
  (index) => {
    const plain = (result) => (typeof result === 'object' ? [...result] : result);
    for (const query of ['findAll', 'matches', 'count', 'has', 'documentsWith'].filter(
      (name) => index[name],
    )) {
      const expected = plain(index[query]('one'));
      for (const [option, [standard, other]] of Object.entries(QUERY)) {
        expect(plain(index[query]('one', { [option]: standard, colour: 'red' }))).toEqual(expected);
        expect(() => index[query]('one', { [option]: other })).toThrow(
          `${query} does not take the option ${option}`,
        );
      }
      expect(() => index[query]('one', 1)).toThrow(TypeError);
      expect(['one', 'one'].map(index[query], index).map(plain)).toEqual([expected, expected]);
    }
  },
);

test('FormatError is the class that is thrown', () => {
  expect(() => SuffixArray.fromBytes(text)).toThrow(library.FormatError);
});
