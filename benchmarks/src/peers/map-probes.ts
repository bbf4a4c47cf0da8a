// `stralg search` for probes on both strands, against `seqkit locate`, as whole processes.
import { readFileSync } from 'node:fs';
import { reverseComplement } from '@stralg/bio';
import {
  defineExperiment,
  drawPatterns,
  findProgram,
  quick,
  runProgram,
  runStralg,
  scaled,
  seededRandom,
  sharedFile,
  time,
} from '../harness/index.js';
import { COLD, genome, genomeFile } from './map-inputs.js';

/** Pieces of either strand, of 20 to 30 bases, with up to `mismatches` changes. */
function probes(count: number, mismatches: number): string[] {
  const random = seededRandom(3);
  return drawPatterns(genome(), 30, count).map((piece) => {
    const bases = [...(random(2) ? piece : reverseComplement(piece)).slice(0, 20 + random(11))];
    for (let i = random(mismatches + 1); i > 0; i--) bases[random(bases.length)] = 'ACGT'[random(4)];
    return bases.join('');
  });
}

/** The sites in a BED file, without the scores, which seqkit does not give. */
const sitesIn = (bed: string): string[] =>
  (readFileSync(bed, 'latin1').match(/.+/g) ?? []).map((line) => line.replace(/\t\d+(\t.)$/, '$1')).sort();

/** The same by comparing each probe at each offset, which only a quick run has time for. */
function scannedSites(patterns: string[], mismatches: number): string[] {
  const text = genome();
  const sites: string[] = [];
  patterns.forEach((pattern, i) => {
    for (const [strand, bases] of [
      ['+', pattern],
      ['-', reverseComplement(pattern)],
    ]) {
      for (let start = 0, end = bases.length; end <= text.length; start++, end++) {
        let errors = 0;
        for (let j = 0; j < bases.length && errors <= mismatches; j++)
          if (bases[j] !== text[start + j]) errors++;
        if (errors <= mismatches) sites.push(`ecoli\t${start}\t${end}\tprobe${i}\t${strand}`);
      }
    }
  });
  return sites.sort();
}

export default defineExperiment({
  name: 'search-probes',
  title: '`stralg search` for probes against `seqkit locate`',
  description:
    'Every site of some probes of 20 to 30 bases on both strands of E. coli (5 MB), written as BED. ' +
    'Whole processes with one thread and no index.',
  cases: [
    { probes: 200, mismatches: 3 },
    { probes: 200, mismatches: 0 },
    { probes: 2, mismatches: 0 },
  ],
  input({ probes: count, mismatches }) {
    const patterns = probes(scaled(count, Math.min(count, 10)), mismatches);
    const records = patterns.map((bases, i) => `>probe${i}\n${bases}\n`);
    return {
      patterns,
      files: ['-f', sharedFile(`probes-${count}-${mismatches}.fa`, () => records.join('')), genomeFile()],
    };
  },
  expected: quick ? ({ patterns }, { mismatches }) => scannedSites(patterns, mismatches) : undefined,
  contenders: {
    'stralg search'({ files }, { mismatches }) {
      const output = sharedFile('probes-stralg.bed');
      const errors = mismatches > 0 ? ['-k', String(mismatches), '--metric', 'hamming'] : [];
      const args = ['search', '--both-strands', '--overlapping', '--bed', ...errors, ...files];
      return time(() => runStralg(args, { output }), { ...COLD, turns: 2, answer: () => sitesIn(output) });
    },
    'seqkit locate'({ files }, { mismatches }) {
      const [seqkit, output] = [findProgram('seqkit', 'seqkit'), sharedFile('probes-seqkit.bed')];
      const args = ['locate', '-j', '1', '--bed', '-m', String(mismatches), ...files];
      return time(() => runProgram(seqkit, args, { output }), {
        ...COLD,
        turns: 2,
        answer: () => sitesIn(output),
      });
    },
  },
  report: (results) => ({
    targets: [
      {
        what: '`stralg search` against `seqkit locate`, 200 probes with 3 mismatches on both strands of 5 MB',
        value: results.ratio('seqkit locate', 'stralg search', { mismatches: 3 }),
        unit: '× as fast',
        atLeast: 3,
      },
    ],
    tables: [{ columns: { '× as fast': (where) => results.ratio('seqkit locate', 'stralg search', where) } }],
  }),
});
