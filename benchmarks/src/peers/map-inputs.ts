// The genomes and reads of the experiments on DNA.
import { readFileSync, writeFileSync } from 'node:fs';
import { reverseComplement } from '@stralg/bio';
import {
  corpus,
  findProgram,
  quick,
  randomBytes,
  runProgram,
  runStralg,
  scaled,
  seededRandom,
  sharedFile,
} from '../harness/index.js';

/** A new process gains nothing from an earlier one, and its files were written just before. */
export const COLD = { warmUp: () => {}, duration: 0 };

export const genome = (): string => corpus('E. coli', scaled(Infinity, 50_000));

const fasta = (name: string, bases: string): string => `>${name}\n${bases.replace(/.{1,70}/g, '$&\n')}`;

export const genomeFile = (): string => sharedFile('map-genome.fa', () => fasta('ecoli', genome()));

/** The index of a FASTA file, which is built once in a run. */
export function stralgIndex(file = genomeFile()): string {
  return sharedFile(`${file.split('/').at(-1)}.idx`, (path) => void runStralg(['index', file, '-o', path]));
}

/** The kinds of repeat in the human genome: the length of a copy, its share of all bases, and its divergence in %. */
const REPEATS = [
  { length: 300, share: 0.1, divergence: [5, 15], run: 1 }, // Alu
  { length: 3000, share: 0.17, divergence: [2, 20], run: 1 }, // LINE-1
  { length: 171, share: 0.03, divergence: [1, 5], run: 100 }, // alpha satellite
  { length: 2, share: 0.01, divergence: [0, 3], run: 20 }, // microsatellites
];
const DUPLICATIONS = { length: 10_000, share: 0.05, divergence: [0, 3] };

/** Random bases, ten times as many as E. coli has, overwritten by those repeats and then by duplications. */
export function repetitiveGenomeFile(): string {
  return sharedFile('map-repetitive.fa', () => {
    const random = seededRandom(5);
    const bases = Buffer.from(randomBytes('ACGT', scaled(50_000_000, 100_000)));
    const stretch = (length: number): Buffer =>
      bases.subarray(random(bases.length - length)).subarray(0, length);
    const insert = (copy: Uint8Array, [least, most]: number[]): void => {
      const changes = (copy.length * (least + random(most - least + 1))) / 100;
      const target = stretch(copy.length);
      target.set(random(2) ? copy : reverseComplement(copy));
      for (let i = 0; i < changes; i++) target[random(target.length)] = 'ACGT'.charCodeAt(random(4));
    };
    for (const { length, share, divergence, run } of REPEATS) {
      const copy = Buffer.alloc(length * run, length > 2 ? stretch(length) : 'CA');
      for (let total = 0; total < share * bases.length; total += copy.length) insert(copy, divergence);
    }
    for (let total = 0; total < DUPLICATIONS.share * bases.length; total += DUPLICATIONS.length)
      insert(Buffer.from(stretch(DUPLICATIONS.length)), DUPLICATIONS.divergence);
    return fasta('repetitive', bases.toString('latin1'));
  });
}

/** For a quick run, which must need no peer: pairs with up to five edits in a read, named as `wgsim` does. */
function generatePairs(text: string, count: number): string[] {
  const random = seededRandom(2);
  const files = ['', ''];
  for (let pair = 0; pair < count; pair++) {
    const start = random(text.length - 500);
    const fragment = text.slice(start, start + 500);
    const sides = [fragment, reverseComplement(fragment)];
    (random(2) ? sides : sides.reverse()).forEach((side, mate) => {
      const bases = [...side.slice(0, 105)];
      for (let edits = random(6); edits > 0; edits--)
        bases.splice(random(100), random(4) ? 1 : 0, ...(random(4) ? ['ACGT'[random(4)]] : []));
      const name = `genome_${start + 1}_${start + 500}_${pair}/${mate + 1}`;
      files[mate] += `@${name}\n${bases.slice(0, 100).join('')}\n+\n${'I'.repeat(100)}\n`;
    });
  }
  return files;
}

/** Two FASTQ files of mates, with 100 bases and 1% errors. The first alone serves as single reads. */
export function readFiles(pairs: number, file = genomeFile()): string[] {
  const stem = `${file.split('/').at(-1)}-${pairs}`;
  const second = sharedFile(`${stem}-2.fq`);
  const first = sharedFile(`${stem}-1.fq`, (path) => {
    if (quick) {
      const files = generatePairs(readFileSync(file, 'latin1').replace(/^>.*|\n/g, ''), pairs);
      writeFileSync(second, files[1]);
      return files[0];
    }
    const args = ['-S', '1', '-e', '0.01', '-N', String(pairs), '-1', '100', '-2', '100', file, path, second];
    return void runProgram(findProgram('wgsim', 'samtools'), args);
  });
  return [first, second];
}
