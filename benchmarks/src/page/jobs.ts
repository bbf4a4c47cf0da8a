// The rows of the summary: each job against the strongest peer that is measured for it, whoever wins.
import type { Case } from '../harness/results.js';

/** A job, and the measurements that stand for it. */
export interface Job {
  what: string;
  against: string;
  experiment: string;
  /** Our contender, and then the peer. */
  contenders: [string, string];
  /** Only the cases that fit this. */
  where?: Case;
}

const inBothEngines = (job: Job): Job[] =>
  ['Node', 'Chromium'].map((engine) => ({
    ...job,
    what: `${job.what}, ${engine}`,
    where: { ...job.where, engine },
  }));

export const JOBS: Job[] = [
  ...inBothEngines({
    what: 'One pattern in strings of five kinds of prose',
    against: 'a loop over `indexOf`',
    experiment: 'exact-strings',
    contenders: ['findAll', 'indexOf'],
  }),
  ...inBothEngines({
    what: '`ERROR`, whose first letter is rare',
    against: 'a loop over `indexOf`',
    experiment: 'exact-rare-first',
    where: { pattern: 'ERROR' },
    contenders: ['findAll', 'indexOf'],
  }),
  ...inBothEngines({
    what: 'One pattern in any case, in typeset English and Russian',
    against: 'a RegExp',
    experiment: 'exact-ignore-case',
    contenders: ['findAll', 'RegExp'],
  }),
  {
    what: 'One pattern in single lines',
    against: '`indexOf`',
    experiment: 'exact-lines',
    contenders: ['findAll', 'indexOf'],
  },
  {
    what: 'One pattern in bytes',
    against: 'a loop over `Buffer.indexOf`',
    experiment: 'exact-bytes',
    contenders: ['findAll', 'Buffer.indexOf'],
  },
  {
    what: 'Counting one pattern in bytes',
    against: 'ripgrep (Rust)',
    experiment: 'exact-ripgrep',
    contenders: ['count', 'ripgrep'],
  },
  {
    what: 'A delimiter in a stream',
    against: 'streamsearch',
    experiment: 'exact-chunks',
    contenders: ['createScanner', 'streamsearch'],
  },
  ...inBothEngines({
    what: '20 and 1,000 keywords in typeset English',
    against: 'a RegExp',
    experiment: 'keywords-typeset',
    contenders: ['stralg', 'RegExp'],
  }),
  {
    what: 'Counting 10 to 50,000 keywords in bytes',
    against: 'Vectorscan (C)',
    experiment: 'keywords-vectorscan',
    contenders: ['stralg', 'Vectorscan'],
  },
  ...inBothEngines({
    what: 'A term in five kinds of prose, blind to case and accents',
    against: '`normalize` and `indexOf`',
    experiment: 'text-one-term',
    contenders: ['Finder', 'recipe'],
  }),
  ...inBothEngines({
    what: 'The same in 10 KB, with a new `Finder`',
    against: '`normalize` and `indexOf`',
    experiment: 'text-keystroke',
    contenders: ['Finder', 'recipe'],
  }),
  {
    what: 'Finding a changed quote',
    against: 'approx-string-match',
    experiment: 'text-quote',
    contenders: ['findQuote', 'approx-string-match'],
  },
  {
    what: 'Suggestions from 64,000 words',
    against: "mnemonist's SymSpell",
    experiment: 'text-suggest',
    contenders: ['Suggester', 'SymSpell'],
  },
  {
    what: 'The closest word in an array',
    against: 'fastest-levenshtein',
    experiment: 'text-closest',
    contenders: ['closest', 'fastest-levenshtein'],
  },
  {
    what: 'Searching 50,000 lines with typos',
    against: 'uFuzzy',
    experiment: 'text-list',
    contenders: ['ListSearch', 'uFuzzy'],
  },
  {
    what: 'Search with errors, English and a genome',
    against: 'edlib (C++)',
    experiment: 'approx-scan',
    contenders: ['findAll', 'libedlib'],
  },
  {
    what: 'Edit distance',
    against: 'fastest-levenshtein',
    experiment: 'approx-distance',
    contenders: ['editDistance', 'fastest-levenshtein'],
  },
  {
    what: 'The suffix array of a genome',
    against: 'libdivsufsort (C)',
    experiment: 'suffix-array-divsufsort',
    contenders: ['suffixArray', 'libdivsufsort'],
    where: { text: 'E. coli' },
  },
  {
    what: 'The suffix array of English',
    against: 'libdivsufsort (C)',
    experiment: 'suffix-array-divsufsort',
    contenders: ['suffixArray', 'libdivsufsort'],
    where: { text: 'English' },
  },
  {
    what: 'The suffix tree of a genome',
    against: 'mummer (C)',
    experiment: 'suffix-tree-build',
    contenders: ['default', 'mummer'],
  },
  {
    what: '`stralg search` for a word in 1 GB',
    against: 'ripgrep (Rust)',
    experiment: 'command-ripgrep',
    contenders: ['stralg search', 'ripgrep'],
  },
  {
    what: '`stralg search` in 10,000 files',
    against: 'GNU grep (C)',
    experiment: 'command-tree',
    contenders: ['stralg search -c', 'grep -rcF'],
  },
  {
    what: '`stralg search` with one error',
    against: 'ugrep (C++)',
    experiment: 'command-ugrep',
    contenders: ['stralg search -k 1', 'ugrep -Z1'],
  },
  {
    what: '`stralg index` of 200 MB, on two cores',
    against: 'libdivsufsort (C), on one',
    experiment: 'index-build',
    contenders: ['stralg index', 'libdivsufsort'],
  },
  {
    what: '`stralg search --index` for a rare word in 2 GB',
    against: "ripgrep's scan, from the cache",
    experiment: 'index-large',
    contenders: ['search --index', 'ripgrep'],
    where: { text: '2 GB', flags: 'none' },
  },
  {
    what: '200 probes with 3 mismatches',
    against: '`seqkit locate` (Go)',
    experiment: 'search-probes',
    contenders: ['stralg search', 'seqkit locate'],
    where: { mismatches: 3 },
  },
  {
    what: 'Mapping reads and pairs to E. coli',
    against: 'Yara (C++), which misses nothing either',
    experiment: 'map-yara',
    contenders: ['stralg map', 'Yara'],
  },
  {
    what: 'The same',
    against: 'minimap2 (C)',
    experiment: 'map-yara',
    contenders: ['stralg map', 'minimap2'],
  },
  {
    what: 'Mapping pairs to 50 MB with many repeats',
    against: 'minimap2 (C)',
    experiment: 'map-accuracy',
    contenders: ['stralg map', 'minimap2'],
    where: { genome: 'ten times as large, with repeats' },
  },
];
