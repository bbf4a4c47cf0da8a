import { unitAt } from '../units.js';
import { type Automaton, patternsOf } from './automaton.js';

/** How many units from a start the prefilter reads: eight overlapping triples. */
export const REACH = 10;

/** With more patterns than this, too many words of a text pass. */
const MAX_PATTERNS = 4000;

/**
 * Builds the table of the kernel's prefilter, or returns `false` if these patterns can have none.
 *
 * Patterns fall into eight buckets by length. For each triple of units, cut to its low 5, 5 and 3 bits, the table has eight
 * bytes: bit b of byte 7 - k is clear if a pattern of bucket b may have that triple at offset k. Bucket b is tested
 * at the offsets 0 to b, so its last triple reaches one unit past its patterns. Any unit may stand there.
 * The bits are not hashed, since the many triples of a short pattern would then collide with those of others.
 */
export function buildFilter(automaton: Automaton): Uint8Array | false {
  if (automaton.lengths.length > MAX_PATTERNS) return false;
  const { classes } = automaton.symbols;
  const members: number[][] = [];
  for (const [character, id] of classes) (members[id] ??= []).push(character);
  // The cases of an astral letter differ in their second units, which the classes do not tell.
  if (members.some((cases) => cases[1] > 0xffff || cases.length > 4)) return false;
  const anything = [...Array(32).keys()];

  const table = new Uint8Array(0x10000);
  for (let i = 0; i < table.length; i++) table[i] = 0x7f80 >> (i & 7);
  for (const pattern of patternsOf(automaton)) {
    const unitsAt = (k: number): number[] =>
      k < pattern.length ? (members[classes.get(unitAt(pattern, k))!] ?? [unitAt(pattern, k)]) : anything;
    // Patterns of one unit share the first bucket with those of two, and empty ones have none.
    const bucket = Math.min(pattern.length - (pattern.length > 1 ? 2 : 1), 7);
    for (let k = 0; k <= bucket; k++) {
      for (const first of unitsAt(k)) {
        for (const second of unitsAt(k + 1)) {
          for (const third of unitsAt(k + 2)) {
            const triple = (first & 31) | ((second & 31) << 8) | ((third & 7) << 5);
            table[8 * triple + 7 - k] &= ~(1 << bucket);
          }
        }
      }
    }
  }
  return table;
}
