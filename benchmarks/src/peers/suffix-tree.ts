import {
  farach,
  LazySuffixTree,
  mccreight,
  SuffixTree,
  type SuffixTreeOptions,
  ukkonen,
  viaSuffixArray,
} from '@stralg/suffix-tree';
import {
  corpusBytes,
  defineExperiment,
  drawPatterns,
  findProgram,
  grid,
  type Measurement,
  retainedMemory,
  runProgram,
  scaled,
  sharedFile,
  syntheticText,
  type Target,
  time,
} from '../harness/index.js';

interface Search {
  text: Uint8Array;
  pattern: Uint8Array;
}

/** Times a build, and answers with the places of the pattern. */
function timeBuild(options: SuffixTreeOptions): (search: Search) => Promise<Measurement> {
  return ({ text, pattern }) =>
    time(() => new SuffixTree(text, options), {
      answer: (tree) => tree.findAll(pattern),
      warmUp: () => new SuffixTree(text.subarray(0, 20_000), options),
    });
}

function fasta(name: string, bases: Uint8Array): string {
  return sharedFile(`mummer-${name}.fa`, () => `>${name}\n${Buffer.from(bases).toString()}\n`);
}

const build = defineExperiment({
  name: 'suffix-tree-build',
  title: 'Building a suffix tree, against mummer',
  description:
    "The tree of the E. coli genome. mummer, which is McCreight's algorithm in C, is timed as a whole process " +
    'with one query of 100 bases; reading its input is under 1% of that.',
  cases: grid({ text: ['E. coli'] }),
  input({ text: name }) {
    const text = corpusBytes(name, scaled(Infinity, 50_000));
    return { text, pattern: drawPatterns(text, 100, 1)[0] };
  },
  contenders: {
    mummer({ text, pattern }) {
      const program = findProgram('mummer', 'mummer');
      const args = ['-maxmatch', '-l', `${pattern.length}`, fasta('genome', text), fasta('query', pattern)];
      return time(() => runProgram(program, args), {
        answer: (output) =>
          [...output.matchAll(/^ *(\d+)/gm)].map(([, start]) => +start - 1).sort((a, b) => a - b),
        warmUp: () => undefined,
      });
    },
    default: timeBuild({}),
    mccreight: timeBuild({ build: mccreight }),
    'mccreight, lists': timeBuild({ build: mccreight, layout: 'list' }),
    'mccreight, compact': timeBuild({ build: mccreight, layout: 'compact' }),
  },
  report: (results) => ({
    targets: [
      {
        what: 'Default suffix tree of a genome, against mummer',
        value: results.ratio('mummer', 'default'),
        unit: '× as fast',
        atLeast: 3,
      },
      {
        what: '`mccreight` on a genome, against mummer',
        value: results.ratio('mccreight', 'mummer'),
        unit: '× the time',
        atMost: 1.25,
      },
    ],
    tables: [{}],
    charts: [{ title: 'Time to build the suffix tree of E. coli' }],
  }),
});

interface Searches {
  text: Uint8Array;
  patterns: Uint8Array[];
}

function storedSize(options: SuffixTreeOptions): (searches: Searches) => Measurement {
  return ({ text, patterns }) => {
    const bytes = new SuffixTree(text, options).toBytes();
    const tree = SuffixTree.fromBytes(bytes);
    return {
      answer: patterns.map((pattern) => tree.count(pattern)),
      perCharacter: bytes.length / text.length,
    };
  };
}

const size = defineExperiment({
  name: 'suffix-tree-size',
  title: 'The size of suffix trees',
  description:
    'Trees of 5 MB, text included: the default and the compact one as stored, and the memory that the lazy tree ' +
    'holds after 10,000 patterns of 10 to 20 characters from the text.',
  cases: grid({ text: ['English', 'E. coli'] }),
  input({ text: name }) {
    const text = corpusBytes(name, scaled(5_000_000, 50_000));
    const longest = drawPatterns(text, 20, scaled(10_000, 100));
    return { text, patterns: longest.map((pattern, i) => pattern.subarray(0, 10 + (i % 11))) };
  },
  contenders: {
    default: storedSize({}),
    'mccreight, compact': storedSize({ build: mccreight, layout: 'compact' }),
    lazy({ text, patterns }) {
      const { bytes, result } = retainedMemory(() => {
        const tree = new LazySuffixTree(new Uint8Array(text));
        return { tree, counts: patterns.map((pattern) => tree.count(pattern)) };
      });
      return { answer: result.counts, perCharacter: bytes / text.length };
    },
  },
  report(results) {
    const target = (what: string, contender: string, atMost: number): Target => ({
      what,
      value: results.get(contender, { text: 'English' }, 'perCharacter'),
      unit: 'bytes per character',
      atMost,
    });
    return {
      targets: [
        target('Default suffix tree of English, stored with its text', 'default', 20),
        target('Compact McCreight tree of English, stored with its text', 'mccreight, compact', 16),
        target('Lazy suffix tree of English after 10,000 patterns', 'lazy', 12),
      ],
      tables: [{ caption: 'Bytes per character', figure: 'perCharacter' }],
    };
  },
});

const LINEAR = [viaSuffixArray, mccreight, ukkonen, farach];
const [SHORT, LONG] = scaled([250_000, 1_000_000], [2500, 10_000]);

const equal = defineExperiment({
  name: 'suffix-tree-equal',
  title: 'Suffix trees of one repeated letter',
  description:
    'The deepest tree there is. On four times the text, a linear construction takes about 4 times as long, and ' +
    'a quadratic one 16 times.',
  cases: grid({ n: [SHORT, LONG] }),
  interleaveCases: true,
  input({ n }) {
    const text = syntheticText('EQUAL', n);
    return { text, pattern: text.subarray(2) };
  },
  expected: () => [0, 1, 2],
  contenders: Object.fromEntries(LINEAR.map((build) => [build.name, timeBuild({ build })])),
  report: (results) => ({
    targets: [
      {
        what: 'Linear suffix tree builders on four times as many copies of a letter, at worst',
        value: Math.max(
          ...LINEAR.map(({ name }) => results.get(name, { n: LONG }) / results.get(name, { n: SHORT })),
        ),
        unit: '× the time',
        atMost: 8,
      },
    ],
    tables: [{}],
  }),
});

export default [build, size, equal];
