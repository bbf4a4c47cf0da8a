// `stralg map` and `stralg index` against bwa, as whole processes.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { findAll } from '@stralg/approx';
import { reverseComplement } from '@stralg/bio';
import {
  defineExperiment,
  findProgram,
  grid,
  type Measurement,
  runProgram,
  runStralg,
  scaled,
  sharedFile,
  time,
} from '../harness/index.js';
import { COLD, genome, genomeFile, readFiles, stralgIndex } from './map-inputs.js';

const FEW_READS = 300;
const READS = scaled(100_000, FEW_READS);
/** So many reads are also held against a scan of the genome. */
const SCANNED_READS = scaled(50, FEW_READS);

const bwa = (args: string[], output?: string): string =>
  runProgram(findProgram('bwa', 'bwa'), args, { output });

const readsFile = (count: number): string => readFiles(count)[0];

/** The least edits of the first reads, by a scan of the genome for each strand. Over k counts as infinitely many. */
function scannedDistances(reads: string, count: number, k: number): number[] {
  const text = Buffer.from(genome());
  const distanceOf = (read: string): number =>
    findAll(text, read, { maxErrors: k, report: 'best' })[0]?.distance ?? Infinity;
  return readFileSync(reads, 'latin1')
    .split('\n', 4 * count)
    .filter((_, line) => line % 4 === 1)
    .map((read) => Math.min(distanceOf(read), distanceOf(reverseComplement(read))));
}

const buildStralgIndex = (path: string): void => void runStralg(['index', genomeFile(), '-o', path]);
const buildBwaIndex = (prefix: string): void => void bwa(['index', '-p', prefix, genomeFile()]);

function bwaIndex(): string {
  const prefix = sharedFile('map-genome');
  sharedFile('map-genome.sa', () => buildBwaIndex(prefix));
  return prefix;
}

function mapWithBwa(index: string, reads: string, k: number, output: string): void {
  const intervals = sharedFile('map.sai');
  bwa(['aln', '-n', String(k), index, reads], intervals);
  bwa(['samse', index, intervals, reads], output);
}

/** The edits of each read, by the NM tag. An unmapped read has infinitely many. */
function distancesIn(samFile: string): number[] {
  const records = readFileSync(samFile, 'latin1').match(/^[^@\n].*/gm) ?? [];
  return records.map((line) => Number(/\tNM:i:(\d+)/.exec(line)?.[1] ?? Infinity));
}

const within = (distances: number[], k: number): number =>
  distances.filter((distance) => distance <= k).length;

const againstBwa = defineExperiment({
  name: 'map-reads',
  title: '`stralg map` against bwa',
  description:
    '100,000 reads of 100 bases from `wgsim`, with 1% errors, on E. coli: `stralg map -k K` against ' +
    '`bwa aln -n K` and `bwa samse`. Whole processes with prebuilt indexes and one thread, writing SAM to a file.',
  cases: grid({ k: [2, 4] }),
  input: ({ k }) => ({ reads: readsFile(READS), ours: sharedFile(`map-stralg-${k}.sam`) }),
  expected: () => READS,
  contenders: {
    async 'stralg map'({ reads, ours }, { k }) {
      const args = ['map', '-k', String(k), stralgIndex(), reads];
      const { ms } = await time(() => runStralg(args, { output: ours }), COLD);
      const distances = distancesIn(ours);
      const wrong = scannedDistances(reads, SCANNED_READS, k).findIndex((least, i) => least !== distances[i]);
      if (wrong >= 0) throw new Error(`Read ${wrong + 1} is not mapped at the distance that a scan finds`);
      return { ms, answer: distances.length, mapped: within(distances, k) };
    },
    // Its turns come second, so that it can be held against the records of the first.
    async bwa({ reads, ours }, { k }) {
      const [index, output] = [bwaIndex(), sharedFile('map-bwa.sam')];
      const { ms } = await time(() => mapWithBwa(index, reads, k, output), COLD);
      const distances = distancesIn(output);
      const figures = { ms, answer: distances.length, mapped: within(distances, k) };
      if (!existsSync(ours)) return figures;
      const missed = distancesIn(ours).filter((own, i) => distances[i] <= k && distances[i] < own).length;
      if (missed > 0) throw new Error(`bwa places ${missed} reads with fewer edits than stralg`);
      return { ...figures, missed };
    },
  },
  report: (results) => ({
    targets: [
      ...results.cases.map(({ k }) => ({
        what: `\`stralg map\` against \`bwa aln\` and \`samse\`, k = ${k}`,
        value: results.ratio('bwa', 'stralg map', { k }),
        unit: '× as fast',
        atLeast: 1.5,
      })),
      {
        what: 'Reads that bwa places within k edits, and `stralg map` with more or not at all',
        value: Math.max(...results.all('bwa', {}, 'missed')),
        unit: 'reads',
        atMost: 0,
      },
    ],
    tables: [
      { columns: { '× as fast': (where) => results.ratio('bwa', 'stralg map', where) } },
      { caption: 'Reads mapped within k edits', figure: 'mapped' },
    ],
    charts: [{ title: 'Time to map 100,000 reads', panel: ({ k }) => `k = ${k}` }],
  }),
});

/** The answer is a digest of the records, which the number of threads must not change. */
async function timeThreads(threads: number, reads: string): Promise<Measurement> {
  const args = ['map', '-t', String(threads), stralgIndex(), reads];
  // Each run writes a new file, or the time to free the last run's 300 MB would count.
  const outputs: string[] = [];
  const run = (): void => {
    outputs.push(sharedFile(`map-threads-${threads}-${outputs.length}.sam`));
    runStralg(args, { output: outputs.at(-1) });
  };
  const { ms } = await time(run, COLD);
  const sam = readFileSync(outputs[0]);
  for (const output of outputs) rmSync(output);
  const records = sam.subarray(sam.indexOf('\n', sam.indexOf('@PG')));
  return { ms, answer: createHash('sha1').update(records).digest('hex') };
}

const threads = defineExperiment({
  name: 'map-threads',
  title: '`stralg map` on two threads',
  description:
    'A million reads of 100 bases on E. coli with k = 2, as whole processes. The records must be the same.',
  cases: [{ reads: scaled(1_000_000, FEW_READS) }],
  input: ({ reads }) => readsFile(reads),
  contenders: {
    'one thread': (reads) => timeThreads(1, reads),
    'two threads': (reads) => timeThreads(2, reads),
  },
  report: (results) => ({
    targets: [
      {
        what: '`stralg map` on two threads against one, a million reads',
        value: results.ratio('one thread', 'two threads'),
        unit: '× as fast',
        atLeast: 1.6,
      },
    ],
  }),
});

const indexing = defineExperiment({
  name: 'map-index',
  title: '`stralg index` against `bwa index`',
  description: 'Indexing the FASTA file of E. coli, as whole processes.',
  cases: [{ genome: 'E. coli' }],
  input: () => ({ reads: readsFile(FEW_READS), output: sharedFile('map-check.sam') }),
  // The answer is how many of some reads the new index finds without an edit.
  expected: ({ reads }) => within(scannedDistances(reads, FEW_READS, 0), 0),
  contenders: {
    async 'stralg index'({ reads, output }) {
      const index = sharedFile('map-timed.idx');
      const { ms } = await time(() => buildStralgIndex(index), COLD);
      runStralg(['map', '-k', '0', index, reads], { output });
      return { ms, answer: within(distancesIn(output), 0), bytes: statSync(index).size };
    },
    async 'bwa index'({ reads, output }) {
      const index = sharedFile('map-timed');
      const { ms } = await time(() => buildBwaIndex(index), COLD);
      mapWithBwa(index, reads, 0, output);
      const sizes = ['amb', 'ann', 'bwt', 'pac', 'sa'].map((part) => statSync(`${index}.${part}`).size);
      return { ms, answer: within(distancesIn(output), 0), bytes: sizes.reduce((a, b) => a + b) };
    },
  },
  report: (results) => ({
    targets: [
      {
        what: '`stralg index` against `bwa index`, E. coli',
        value: results.ratio('bwa index', 'stralg index'),
        unit: '× as fast',
        atLeast: 1,
      },
    ],
    tables: [{}, { caption: 'Size of the index in bytes', figure: 'bytes' }],
  }),
});

export default [againstBwa, threads, indexing];
