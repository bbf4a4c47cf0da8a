// `stralg map` on single and paired reads, against Yara and minimap2, as whole processes.
import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import {
  defineExperiment,
  findProgram,
  grid,
  meanOverTurns,
  type Measurement,
  runProgram,
  runStralg,
  scaled,
  sharedFile,
  type Target,
} from '../harness/index.js';
import { genomeFile, readFiles, repetitiveGenomeFile, stralgIndex } from './map-inputs.js';

const READS = scaled(400_000, 300);
const K = 4;

/** What matters here of a primary SAM record. An unmapped read has infinitely many edits. */
interface Primary {
  name: string;
  flag: number;
  position: number;
  quality: number;
  insert: number;
  edits: number;
}

/** The primary records, in the order of the reads. */
function primariesIn(samFile: string): Primary[] {
  const records = (readFileSync(samFile, 'latin1').match(/^[^@\n].*/gm) ?? []).map((line) => {
    const [name, flag, , position, quality, , , , insert] = line.split('\t', 9);
    const edits = Number(flag) & 4 ? Infinity : Number(/\tNM:i:(\d+)/.exec(line)![1]);
    return {
      name,
      flag: Number(flag),
      position: Number(position),
      quality: Number(quality),
      insert: Math.abs(Number(insert)),
      edits,
    };
  });
  return records.filter(({ flag }) => (flag & 0x900) === 0);
}

const percent = (records: Primary[], holds: (record: Primary) => unknown): number =>
  (100 * records.filter(holds).length) / records.length;

/** `wgsim` puts the ends of the fragment into the name. An indel may shift a read by a few bases. */
function isAtOrigin({ name, flag, position }: Primary): boolean {
  const [, first, last] = name.split('_').map(Number);
  return Math.abs(position - (flag & 16 ? last - 99 : first)) <= 10;
}

/** Times a mapper, and judges what it wrote. The old output is removed first, since freeing it takes time. */
async function timeMapper(output: string, turns: number, run: () => unknown): Promise<Measurement> {
  const { ms } = await meanOverTurns(scaled(turns, 1), () => {
    rmSync(output, { force: true });
    const start = performance.now();
    run();
    return { ms: performance.now() - start };
  });
  const records = primariesIn(output);
  const sure = records.filter(({ quality }) => quality >= 20);
  return {
    ms,
    answer: records.length,
    mapped: percent(records, ({ edits }) => edits < Infinity),
    proper: percent(records, ({ flag }) => flag & 2),
    sure: (100 * sure.length) / records.length,
    right: percent(sure, isAtOrigin),
  };
}

/**
 * The reads that a peer has placed better within the limit. A proper pair is better than any other, and two proper
 * pairs are compared by the edits of both mates.
 */
function placedWorse(ours: Primary[], theirs: Primary[]): number {
  const keyOf = ({ name, flag }: Primary): string => name.replace(/\/[12]$/, '') + (flag & 128);
  const peers = new Map(theirs.map((record) => [keyOf(record), record]));
  return ours.filter((own, i) => {
    const peer = peers.get(keyOf(own))!;
    const ownMate = ours[i ^ 1];
    const mate = own.flag & 1 ? peers.get(keyOf(ownMate))! : undefined;
    if (mate && peer.flag & 2 && peer.insert <= 1000 && Math.max(peer.edits, mate.edits) <= K)
      return !(own.flag & 2) || own.edits + ownMate.edits > peer.edits + mate.edits;
    return !(own.flag & 2) && peer.edits <= K && peer.edits < own.edits;
  }).length;
}

function mapWithStralg(
  fasta: string,
  limit: string,
  reads: string[],
  output: string,
  turns: number,
): Promise<Measurement> {
  const args = ['map', '-k', limit, stralgIndex(fasta), ...reads];
  return timeMapper(output, turns, () => runStralg(args, { output }));
}

function mapWithMinimap2(fasta: string, reads: string[], turns: number): Promise<Measurement> {
  const minimap2 = findProgram('minimap2', 'minimap2');
  const index = `${fasta}.mmi`;
  if (!existsSync(index)) runProgram(minimap2, ['-x', 'sr', '-d', index, fasta]);
  const output = sharedFile('map-minimap2.sam');
  return timeMapper(output, turns, () =>
    runProgram(minimap2, ['-t', '1', '-ax', 'sr', index, ...reads], { output }),
  );
}

const QUALITY_TABLES = [
  { caption: 'Reads mapped, in %', figure: 'mapped' },
  { caption: 'Reads in proper pairs, in %', figure: 'proper' },
  { caption: 'Reads with MAPQ 20 or more, in %', figure: 'sure' },
  { caption: 'Of those, at their origin, in %', figure: 'right' },
];

const againstPeers = defineExperiment({
  name: 'map-yara',
  title: '`stralg map` against Yara and minimap2',
  description:
    '400,000 reads of 100 bases from `wgsim`, with 1% errors, on E. coli: `stralg map -k 4` against ' +
    '`yara_mapper -e 4 -y full`, which misses nothing either, and `minimap2 -ax sr`, which is a heuristic and may ' +
    'clip reads. Whole processes with prebuilt indexes and one thread, writing SAM to a file.',
  cases: grid({ reads: ['single', 'paired'] }),
  input: ({ reads }) => ({
    files: reads === 'paired' ? readFiles(READS / 2) : readFiles(READS).slice(0, 1),
    ours: sharedFile(`map-stralg-${reads}.sam`),
  }),
  expected: () => READS,
  contenders: {
    'stralg map': ({ files, ours }) => mapWithStralg(genomeFile(), String(K), files, ours, 2),
    // Its turns come second, so that it can be held against the records of the first.
    async Yara({ files, ours }) {
      const [indexer, mapper] = ['yara_indexer', 'yara_mapper'].map((name) =>
        findProgram(name, 'seqan-apps'),
      );
      const [index, output] = [sharedFile('map-yara'), sharedFile('map-yara.sam')];
      sharedFile('map-yara.txt.size', () => void runProgram(indexer, [genomeFile(), '-o', index]));
      const args = ['-e', String(K), '-y', 'full', '-t', '1', '-o', output, index, ...files];
      const figures = await timeMapper(output, 2, () => runProgram(mapper, args));
      return existsSync(ours)
        ? { ...figures, worse: placedWorse(primariesIn(ours), primariesIn(output)) }
        : figures;
    },
    minimap2: ({ files }) => mapWithMinimap2(genomeFile(), files, 2),
  },
  report: (results) => ({
    targets: [
      ...Object.entries({ Yara: 1.5, minimap2: 1.2 }).flatMap(([peer, atLeast]) =>
        results.cases.map((where): Target => ({
          what: `\`stralg map -k 4\` against ${peer}, ${where.reads} reads`,
          value: results.ratio(peer, 'stralg map', where),
          unit: '× as fast',
          atLeast,
        })),
      ),
      {
        what: 'Reads that Yara places better than `stralg map`, within 4 edits',
        value: Math.max(...results.all('Yara', {}, 'worse')),
        unit: 'reads',
        atMost: 0,
      },
    ],
    tables: [{}, ...QUALITY_TABLES],
  }),
});

const GENOMES = { 'E. coli': genomeFile, 'ten times as large, with repeats': repetitiveGenomeFile };

const accuracy = defineExperiment({
  name: 'map-accuracy',
  title: 'Simulated pairs, on a bacterium and on a larger genome',
  description:
    '50,000 pairs of 100 bases from `wgsim`, with 1% errors: `stralg map -k 5%` and `minimap2 -ax sr`, as whole ' +
    'processes with one thread. The larger genome has 50 million random bases, of which about a third are ' +
    'overwritten by repeats like the human ones: Alu, LINE-1, satellites and segmental duplications.',
  cases: Object.keys(GENOMES).map((genome) => ({ genome: genome as keyof typeof GENOMES })),
  input: ({ genome }) => ({
    fasta: GENOMES[genome](),
    files: readFiles(scaled(50_000, 150), GENOMES[genome]()),
  }),
  expected: () => scaled(100_000, 300),
  contenders: {
    'stralg map': async ({ fasta, files }) => ({
      ...(await mapWithStralg(fasta, '5%', files, sharedFile('map-accuracy.sam'), 1)),
      bytes: statSync(stralgIndex(fasta)).size,
    }),
    minimap2: async ({ fasta, files }) => ({
      ...(await mapWithMinimap2(fasta, files, 1)),
      bytes: statSync(`${fasta}.mmi`).size,
    }),
  },
  report: (results) => ({
    targets: [
      {
        what: 'Simulated reads of E. coli that `stralg map -k 5%` puts in proper pairs',
        value: results.get('stralg map', { genome: 'E. coli' }, 'proper'),
        unit: '%',
        atLeast: 98,
      },
      {
        what: 'Of those with MAPQ 20 or more, the reads at their origin',
        value: results.get('stralg map', { genome: 'E. coli' }, 'right'),
        unit: '%',
        atLeast: 99.9,
      },
    ],
    tables: [{}, ...QUALITY_TABLES, { caption: 'Size of the index in bytes', figure: 'bytes' }],
  }),
});

export default [againstPeers, accuracy];
