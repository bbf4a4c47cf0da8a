// What users write, and every supported version of TypeScript must accept.
import { align, type AlignOptions } from '@stralg/approx';
import { readRecords, Reference } from '@stralg/bio';
import { AhoCorasick, compile, createReplacer, createScanner, scanChunks } from '@stralg/exact';
import { DocumentIndex, FmIndex, SuffixArray } from '@stralg/suffix-array';
import { SuffixTree } from '@stralg/suffix-tree';
import { Finder } from '@stralg/text';

const stored = [
  new AhoCorasick(['a']),
  new SuffixArray('a'),
  new FmIndex('a'),
  new DocumentIndex(['a']),
  new SuffixTree('a'),
  new Reference([{ name: 'a', sequence: 'A' }]),
];
export const blobs = stored.map((item) => new Blob([item.toBytes()]));

export const records = readRecords(new Blob(['>a']).stream());

export const piece: string = createReplacer('a', 'b').push('x')[0];
export const bytes: Uint8Array[] = createReplacer<Uint8Array>('a', 'b').push(new Uint8Array(1));
export const shouted: string[] = createReplacer('a', (matched: string) => matched.toUpperCase()).end();
export const replaced: AsyncIterable<string> = scanChunks(['a'], createReplacer<string>('a', 'b'));

export const starts: number[] = createScanner('a').push('a');
export const ends: number[] = createScanner(new Finder('a'))
  .end()
  .map(({ end }) => end);
export const matchers = ['a', 'b'].map(compile);
export const kept: string[] = ['a'].filter(AhoCorasick.prototype.has, new AhoCorasick(['a']));

export const found: string[] = ['a', 'b'].filter(compile('a').has);
export const cigarOf = (options: Omit<AlignOptions, 'maxErrors'>): string => align('a', 'b', options).cigar;
