import type { Sequence } from '@stralg/core';
import { type Automaton, patternsOf } from './automaton.js';
import { copyBytes, type KeywordKernel } from './kernel.js';
import { unitAt } from './symbols.js';

/** How many units from a start the filter reads: eight pairs. */
export const REACH = 9;

/** With more patterns than this, too many words of a text pass. */
const MAX_PATTERNS = 2000;

const tables = /* @__PURE__ */ new WeakMap<Automaton, Uint8Array | false>();

/** The table that the kernel holds. */
let loaded: Uint8Array | undefined;

/**
 * Patterns fall into eight buckets by length. For each pair of neighbouring units, hashed to 13 bits, the table has
 * eight bytes: bit b of byte 7 - k is clear if a pattern of bucket b may have that pair at offset k.
 */
function buildTable(automaton: Automaton): Uint8Array | false {
  if (automaton.lengths.length > MAX_PATTERNS) return false;
  const { classes } = automaton.symbols;
  const members: number[][] = [];
  for (const [character, id] of classes) (members[id] ??= []).push(character);
  // The cases of an astral letter differ in their second units, which the classes do not tell.
  if (members.some((cases) => cases[1] > 0xffff || cases.length > 4)) return false;
  const casesOf = (unit: number): number[] => members[classes.get(unit)!] ?? [unit];
  const anything = [...Array(32).keys()];

  // A bucket accepts any pair past the end of its patterns.
  const table = new Uint8Array(0x10000).map((_, i) => 0x7f80 >> (i & 7));
  for (const pattern of patternsOf(automaton)) {
    const length = Math.min(pattern.length, 8);
    for (let k = 0; k < length; k++) {
      const seconds = k + 1 < pattern.length ? casesOf(unitAt(pattern, k + 1)) : anything;
      for (const first of casesOf(unitAt(pattern, k))) {
        for (const second of seconds) {
          table[8 * (((second & 31) << 8) | (first & 255)) + 7 - k] &= ~(1 << (length - 1));
        }
      }
    }
  }
  return table;
}

/**
 * The offsets, ascending and counted from `from`, where a pattern may start. None is missed, except in the last
 * `REACH` units, where none is reported. The result is valid until the next call.
 *
 * @returns `false` if there is no filter for these patterns.
 */
export function findCandidates(
  kernel: KeywordKernel,
  automaton: Automaton,
  text: Sequence,
  from: number,
  to: number,
): Uint16Array | false {
  const table = tables.get(automaton) ?? buildTable(automaton);
  tables.set(automaton, table);
  if (!table) return false;
  if (loaded !== table) kernel.table.set((loaded = table));

  // The filter sees the low byte of each unit.
  const { bytes } = kernel;
  if (!copyBytes(bytes, text, from, to)) for (let i = from; i < to; i++) bytes[i - from] = unitAt(text, i);
  return kernel.offsets.subarray(0, kernel.filter(to - from - REACH));
}
