import { DocumentIndex, FmIndex, SuffixArray } from '../src/index.js';

const text = 'the fox 🦊 and the ox, the box and the fox';

/** By the name of its fixture, each index that is stored there. */
export const storedIndexes = {
  'SuffixArray-v1': () => new SuffixArray(text),
  'FmIndex-v1': () => new FmIndex(text, { sampleRate: 4, reversed: true }),
  'FmIndex-full-v1': () => new FmIndex(Buffer.from('fox ox box'), { table: 'full', sampleRate: 2 }),
  'DocumentIndex-v1': () => new DocumentIndex(['fox', '', text]),
};
