// The cases that every runtime must pass. The texts are long enough to reach the kernels.
import * as approx from '@stralg/approx';
import { Mapper, RecordParser, Reference, reverseComplement, SamWriter, SiteFinder } from '@stralg/bio';
import { FormatError, utf8 } from '@stralg/core';
import { AhoCorasick, boyerMoore, createScanner, findAll, kmp, Trie } from '@stralg/exact';
import { comparisonSort, DocumentIndex, FmIndex, SuffixArray, suffixArray } from '@stralg/suffix-array';
import { farach, LazySuffixTree, SuffixTree, ukkonen } from '@stralg/suffix-tree';
import { Finder, findQuote } from '@stralg/text';
import { occurrences, randomString } from './testing.js';

const dna = randomString('ACGT', 100_000);
const mixed = randomString('abé中🦊', 50_000);
const bytes = utf8(mixed);
const tokens = Uint32Array.from(dna, (base) => base.charCodeAt(0) * 0x1010101);
const searches = [
  [dna, 'GATTAC'],
  [mixed, 'é🦊中'],
  [dna.replace(/AAAAAA[AC]/g, 'é').replace(/TTTTTTT/g, '\ud83e'), 'GATTAC'],
  [dna, dna.slice(70_000, 70_040)],
  [bytes, bytes.slice(9, 18)],
  [tokens, tokens.slice(50, 56)],
];
const spans = (matches) => matches.map(({ start, end }) => [start, end]);

/** Holds a search against brute force on each kind of text. */
const onEveryKind = (search) => () => [
  searches.map(([text, pattern]) => search(text, pattern)),
  searches.map(([text, pattern]) => occurrences(text, pattern)),
];
const reloaded = (Index) =>
  onEveryKind((text, pattern) => Index.fromBytes(new Index(text).toBytes()).findAll(pattern));

/** Each returns what was found, and what should have been. */
const cases = {
  findAll: onEveryKind(findAll),
  kmp: onEveryKind((text, pattern) => kmp(pattern).findAll(text)),
  boyerMoore: onEveryKind((text, pattern) => boyerMoore(pattern).findAll(text)),
  AhoCorasick: onEveryKind((text, pattern) =>
    new AhoCorasick([pattern]).findAll(text).map(({ start }) => start),
  ),
  SuffixArray: reloaded(SuffixArray),
  FmIndex: reloaded(FmIndex),
  SuffixTree: reloaded(SuffixTree),
  ukkonen: onEveryKind((text, pattern) => new SuffixTree(text, { build: ukkonen }).findAll(pattern)),
  farach: onEveryKind((text, pattern) => new SuffixTree(text, { build: farach }).findAll(pattern)),
  LazySuffixTree: onEveryKind((text, pattern) => new LazySuffixTree(text).findAll(pattern)),
  suffixArray: () => [[...suffixArray(mixed)], [...comparisonSort(mixed)]],
  DocumentIndex: () => [
    new DocumentIndex(['', 'ox', 'box']).findAll('ox').map(({ document, start }) => [document, start]),
    [
      [1, 0],
      [2, 1],
    ],
  ],
  SiteFinder: () => [
    new SiteFinder('GATTRC', { bothStrands: false }).findAll(dna).map(({ start }) => start),
    [...occurrences(dna, 'GATTAC'), ...occurrences(dna, 'GATTGC')].sort((a, b) => a - b),
  ],
  'from FASTA to SAM': () => {
    const records = [];
    const parser = new RecordParser({
      start: (name) => records.push({ name: String.fromCharCode(...name), sequence: '' }),
      sequence: (letters) =>
        letters.forEach((letter) => (records[0].sequence += String.fromCharCode(letter))),
    });
    parser.push(`>chr\n${dna}\n`);
    parser.end();
    const reference = Reference.fromBytes(new Reference(records).toBytes());
    const mates = [dna.slice(500, 600), reverseComplement(dna.slice(800, 900))];
    const [first, second] = mates.map((sequence) => ({ name: 'pair', sequence }));
    const sam = new SamWriter(reference);
    sam.addPair(first, second, new Mapper(reference).mapPair(...mates));
    return [sam.takeText().split('\t', 9).join(' '), 'pair 99 chr 501 60 100M = 801 400'];
  },
  Trie: () => [[...new Trie().set('tea', 1).set('__proto__', 2).keys('_')], ['__proto__']],
  'case and whole words': () => [
    spans(
      new AhoCorasick(['port', 'σ', '𐐨'], { ignoreCase: true, wholeWords: true }).findAll(
        'İZMİR Port ports ς 𐐀',
      ),
    ),
    [
      [6, 10],
      [17, 18],
      [19, 21],
    ],
  ],
  'one pattern in any case': () => [
    findAll(mixed.toUpperCase(), 'é🦊中a', { ignoreCase: true }),
    occurrences(mixed, 'é🦊中a'),
  ],
  'a string in bytes': () => [findAll(bytes, 'é🦊中'), occurrences(bytes, utf8('é🦊中'))],
  'text as people write it': () => [
    spans([
      ...new Finder(['cafe', "can't", 'strasse']).findAll(`${dna} Cafe\u0301 can’t Straße`),
      findQuote('so the ﬁrst\n   oﬃce opened', 'the frist office'),
    ]),
    [
      [100_001, 100_006],
      [100_007, 100_012],
      [100_013, 100_019],
      [3, 19],
    ],
  ],
  scanner() {
    const scanner = createScanner(new AhoCorasick(['topaz']));
    const found = ['....to', 'p', 'az..topa', 'z'].flatMap((chunk) => scanner.push(chunk));
    return [
      spans([...found, ...scanner.end()]),
      [
        [4, 9],
        [11, 16],
      ],
    ];
  },
  'approximate search'() {
    const pattern = `${dna.slice(70_000, 70_020)}N${dna.slice(70_021, 70_040)}`;
    const found = [2, 12].map((maxErrors) => approx.findAll(dna, pattern, { maxErrors, report: 'best' }));
    found.push(approx.searchIndex(new FmIndex(dna), pattern, { maxErrors: 2 }));
    return [
      found.map(([{ start, distance, cigar }]) => [start, distance, cigar]),
      Array(3).fill([70_000, 1, '40M']),
    ];
  },
  editDistance: () => [
    approx.editDistance(`🐱${dna.slice(0, 999)}`, dna.slice(0, 1000).replace(/.$/, '')),
    1,
  ],
  'damaged bytes'() {
    try {
      return [SuffixArray.fromBytes(new SuffixArray(dna).toBytes().subarray(0, 99)), 'an error'];
    } catch (error) {
      return [error instanceof FormatError, true];
    }
  },
};

/** Returns the cases that failed, and whether any WebAssembly ran. */
export function runCases() {
  let usedWasm = false;
  let compiledAll = true;
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct(Module, [code]) {
      compiledAll &&= WebAssembly.validate(code);
      return new Module(code);
    },
  });
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, args) {
      const instance = new Instance(...args);
      usedWasm = true;
      return instance;
    },
  });
  const failed = Object.entries(cases).flatMap(([name, run]) => {
    try {
      const [actual, expected] = run().map((value) => JSON.stringify(value));
      return actual === expected ? [] : [`${name}: ${actual.slice(0, 200)}`];
    } catch (error) {
      return [`${name}: ${error}`];
    }
  });
  return { failed: compiledAll ? failed : [...failed, 'a kernel is not valid'], usedWasm };
}
