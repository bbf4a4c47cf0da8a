// Using an index once it is built: the ways of searching, and what each kind takes to store.
import {
  FmIndex,
  rangeByBounds,
  rangeByNarrowing,
  rangeByWidening,
  SuffixArray,
  suffixArray,
} from '@stralg/suffix-array';
import {
  corpus,
  corpusBytes,
  defineExperiment,
  drawPatterns,
  grid,
  type Measurement,
  scaled,
  time,
} from '../harness/index.js';

interface Queries {
  text: Uint8Array;
  patterns: Uint8Array[];
}
type Counter = (pattern: Uint8Array) => number;

/** A contender that builds its index untimed, once for all the pattern lengths on a text. */
function counting(prepare: (text: Uint8Array) => Counter): (queries: Queries) => Promise<Measurement> {
  let count: Counter | undefined;
  return ({ text, patterns }) => {
    const prepared = (count ??= prepare(text));
    return time(() => patterns.map(prepared), {
      warmUp: () => patterns.slice(0, 200).map(prepared),
    });
  };
}

const bySearch = (search: typeof rangeByBounds): ReturnType<typeof counting> =>
  counting((text) => {
    const suffixes = suffixArray(text);
    return (pattern) => {
      const { start, end } = search(text, suffixes, pattern);
      return end - start;
    };
  });

const byIndex = (Index: typeof SuffixArray | typeof FmIndex): ReturnType<typeof counting> =>
  counting((text) => {
    const index = new Index(text);
    return (pattern) => index.count(pattern);
  });

const searches = defineExperiment({
  name: 'suffix-array-searches',
  title: "Ways to find a pattern's range",
  description: 'Counting the occurrences of 10,000 patterns of m bytes, drawn from 5 MB of text.',
  cases: grid({ text: ['E. coli', 'English'], m: scaled([8, 32, 128], [8]) }),
  isolateBy: ['text'],
  input({ text: name, m }): Queries {
    const text = new Uint8Array(corpusBytes(name, scaled(5e6, 2e4)));
    return { text, patterns: drawPatterns(text, m, scaled(10_000, 100)) };
  },
  contenders: {
    rangeByWidening: bySearch(rangeByWidening),
    rangeByBounds: bySearch(rangeByBounds),
    rangeByNarrowing: bySearch(rangeByNarrowing),
    SuffixArray: byIndex(SuffixArray),
    FmIndex: byIndex(FmIndex),
  },
  report: () => ({
    tables: [{}],
    charts: [
      {
        title: 'Time for 10,000 patterns',
        x: { parameter: 'm', label: 'm (bytes)' },
        panel: ({ text }) => text,
      },
    ],
  }),
});

function storedSize(Index: typeof SuffixArray | typeof FmIndex, text: string): Measurement {
  const bytes = new Index(text).toBytes();
  const loaded = Index.fromBytes(bytes);
  const answer = drawPatterns(text, 12, 100).map((pattern) => loaded.findAll(pattern).length);
  return { bytesPerCharacter: bytes.length / text.length, answer };
}

const sizes = defineExperiment({
  name: 'suffix-array-stored',
  title: 'Sizes of stored indexes',
  description:
    'What `toBytes` gives with the default options, for up to 5 million characters, text included.',
  cases: grid({ text: ['E. coli', 'English', 'Chinese'] }),
  input: ({ text }) => corpus(text, scaled(5e6, 2e4)),
  contenders: {
    FmIndex: (text) => storedSize(FmIndex, text),
    SuffixArray: (text) => storedSize(SuffixArray, text),
  },
  report: (results) => ({
    targets: [
      {
        what: 'The default `FmIndex` of a genome, stored',
        value: results.get('FmIndex', { text: 'E. coli' }, 'bytesPerCharacter'),
        unit: 'bytes per base',
        atMost: 1,
      },
    ],
    tables: [{ caption: 'Bytes per character', figure: 'bytesPerCharacter' }],
  }),
});

export default [searches, sizes];
