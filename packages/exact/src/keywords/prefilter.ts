import { type Kernel, type Sequence, startKernel } from '@stralg/core';
import code from '../keywords.wasm.js';
import { type Automaton, patternsOf } from './automaton.js';
import { unitAt } from './symbols.js';

/** The most units that one call looks at. */
export const WINDOW = 0x4000;

/** How many units from a start the filter reads: eight pairs. */
export const REACH = 9;

/** With more patterns than this, nearly every word of a text passes. */
const MAX_PATTERNS = 8000;

// The kernel's memory: the table, the window, the candidates. kernels/keywords.ts has the same layout.
const TEXT = 0x10000;
const CANDIDATES = 0x18000;

interface FilterKernel extends Kernel {
  filter(length: number): number;
}

declare const TextEncoder: new () => { encodeInto(text: string, bytes: Uint8Array): { read: number } };

/** One kernel serves all automata, and holds the table of the last one to use it. */
let kernel: FilterKernel | false | undefined;
let loaded: Uint8Array | undefined;
const tables = /* @__PURE__ */ new WeakMap<Automaton, Uint8Array | false>();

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
  const table = new Uint8Array(TEXT).map((_, i) => 0x7f80 >> (i & 7));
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
 * @returns `false` if there is no filter for these patterns, or no WebAssembly.
 */
export function findCandidates(
  automaton: Automaton,
  text: Sequence,
  from: number,
  to: number,
): Uint16Array | false {
  kernel ??= startKernel<FilterKernel>(code, 2 * TEXT) ?? false;
  if (!kernel) return false;
  const table = tables.get(automaton) ?? buildTable(automaton);
  tables.set(automaton, table);
  if (!table) return false;

  const { buffer } = kernel.memory;
  if (loaded !== table) new Uint8Array(buffer).set((loaded = table));
  // The filter sees the low byte of each unit. Only ASCII fits the window as UTF-8, and that copy is fastest.
  const length = to - from;
  const window = new Uint8Array(buffer, TEXT, length);
  if (typeof text !== 'string') window.set(text.subarray(from, to));
  else if (new TextEncoder().encodeInto(text.slice(from, to), window).read < length) {
    for (let i = 0; i < length; i++) window[i] = unitAt(text, from + i);
  }
  return new Uint16Array(buffer, CANDIDATES, kernel.filter(length - REACH));
}
