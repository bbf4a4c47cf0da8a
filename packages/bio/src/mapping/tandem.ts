// A read that nearly fits a tandem repeat, such as a run of A, has seeds all along it and an alignment nowhere.
// The inside of the repeat is the same throughout, so one look at it will do, and only its two ends remain.
import { has } from '@stralg/approx';
import type { SuffixArray } from '@stralg/suffix-array';
import { FOLDED_LETTERS } from '../letters/bases.js';
import { BLOCK_BITS, type Seed, seedAt } from './seeds.js';

/** Finding where a repeat begins takes a search for each base of its unit and each letter. */
const MAX_PERIOD = 16;

/** The shortest unit that the bases from `start` on repeat for `length` more bases, if it is short. */
function unitAt(bases: Uint8Array, start: number, length: number): Uint8Array | undefined {
  for (let period = 1; period <= MAX_PERIOD && start + period + length <= bases.length; period++) {
    let i = 0;
    while (i < length && bases[start + i] === bases[start + period + i]) i++;
    if (i === length) return bases.subarray(start, start + period);
  }
  return undefined;
}

/**
 * Seeds that lead a sweep to every alignment that `seed` does, leaving out the inside of a tandem repeat if most
 * of its occurrences lie there and the read does not fit it.
 */
export function aroundTandem(index: SuffixArray, read: Uint8Array, seed: Seed, maxErrors: number): Seed[] {
  const { offset, rank, occurrences } = seed;
  const span = read.length + maxErrors;
  const unit = unitAt(index.units as Uint8Array, index.suffixes[rank + (occurrences >>> 1)], span);
  if (!unit) return [seed];
  const length = unit.length + span;
  const repeat = new Uint8Array(unit.length + 1 + length);
  for (let i = 0; i < repeat.length; i++) repeat[i] = unit[i % unit.length];
  const inside = seedAt(index, repeat, 0, length);
  if (2 * inside.occurrences <= occurrences || has(repeat, read, { maxErrors })) return [seed];

  // An occurrence near the right end of the repeat ranks before or after all those that are far from it.
  const after = inside.rank + inside.occurrences;
  const seeds: Seed[] = [
    { offset, rank, occurrences: inside.rank - rank },
    { offset, rank: after, occurrences: rank + occurrences - after },
  ];

  // At the left end, some other letter stands before the repeat. It may lie anywhere before the seed in the read.
  for (let phase = 0; phase < unit.length; phase++) {
    const opening = Uint8Array.from(repeat.subarray(phase, phase + 1 + length));
    for (const letter of FOLDED_LETTERS) {
      opening[0] = letter.charCodeAt(0);
      if (opening[0] === unit[phase]) continue;
      const edge = seedAt(index, opening, 0, opening.length);
      if (edge.occurrences === 0) continue;
      for (let at = offset; at > -maxErrors; at -= 1 << BLOCK_BITS)
        seeds.push({ ...edge, offset: at, isRough: true });
      seeds.push({ ...edge, offset: -maxErrors, isRough: true });
    }
  }
  return seeds;
}
