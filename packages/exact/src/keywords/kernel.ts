// The TypeScript side of kernels/keywords.ts.
import { type Kernel, type Sequence, startKernel } from '@stralg/core';
import { copyLowBytes, copyUnits } from '@stralg/internal/string-window';
import code from '../keywords.wasm.js';
import { type Automaton, FIELDS, OUTPUT, step } from './automaton.js';
import { buildPrefilter, type Prefilter, REACH } from './prefilter.js';
import type { Symbols } from './symbols.js';

/** The most units that the kernel is given at a time. */
export const WINDOW = 0x4000;

/** The first stages of the prefilter, from the quickest to the most thorough. */
export const NIBBLES = 0;
export const EVERY_SECOND_TRIPLE = 1;
export const EVERY_TRIPLE = 2;

type Address =
  'TEXT' | 'OFFSETS' | 'NIBBLES' | 'TRIPLES' | 'PREFIXES' | 'SYMBOL_TABLE' | 'SYMBOLS' | 'CODES' | 'CACHE';
type Size = 'WINDOW' | 'PREFIX_BYTES' | 'CACHE_SLOTS';

/** The kernel exports its memory map as constants. */
interface Exports extends Kernel, Record<Address | Size, { value: number }> {
  markByNibbles(limit: number, lengths: number): void;
  markByTriples(limit: number, lengths: number, stride: number): void;
  listMarked(limit: number): number;
  keepPrefixes(listed: number, byteBits: number, shift: number): number;
  spell(length: number, width: number): void;
  walk(length: number): number;
}

// One instance, of 1.9 MB, serves all automata. Its memory never grows, so the views stay valid.
let kernel: Exports;
let started: boolean | undefined;
let textBytes: Uint8Array;
let offsets: Uint16Array;

/** The prefilter whose tables the kernel holds. */
let loadedFilter: Prefilter | undefined;
/** Tells whose steps the cache holds, without keeping that automaton's tables alive. */
let cachedSymbols: Symbols | undefined;
/** During `walkLanes`, the automaton that answers the kernel. */
let walking: Automaton | undefined;

const bytesAt = (address: Address): Uint8Array => new Uint8Array(kernel.memory.buffer, kernel[address].value);
const wordsAt = (address: Address, length: number): Int32Array =>
  new Int32Array(kernel.memory.buffer, kernel[address].value, length);

/** What the kernel calls for a step that is not in its cache. */
function resolve(code: number, symbol: number): number {
  const state = step(walking!, code >> 1, symbol);
  return 2 * state + (walking!.states[FIELDS * state + OUTPUT] >= 0 ? 1 : 0);
}

/** Starts the kernel on first use, and tells whether it runs. The functions below need it. */
export function hasKernel(): boolean {
  if (started === undefined) {
    kernel = startKernel<Exports>(code, 0, { lanes: { resolve } })!;
    started = !!kernel;
    if (started) {
      if (kernel.WINDOW.value < WINDOW) throw new Error('A window does not fit the kernel');
      textBytes = bytesAt('TEXT');
      offsets = new Uint16Array(kernel.memory.buffer, kernel.OFFSETS.value);
    }
  }
  return started;
}

/** The automaton's prefilter, made on first use, or `false` if there can be none. */
export function prefilterOf(automaton: Automaton): Prefilter | false {
  return (automaton.filter ??= buildPrefilter(automaton, kernel.PREFIX_BYTES.value));
}

/**
 * Runs a first stage of the prefilter on a window, and returns the number of starts that pass. No pattern's start is
 * missed, except in the last `REACH` units, where none passes.
 */
export function markStarts(
  filter: Prefilter,
  stage: number,
  text: Sequence,
  from: number,
  to: number,
): number {
  if (loadedFilter !== filter) {
    loadedFilter = filter;
    bytesAt('NIBBLES').set(filter.nibbles ?? []);
    bytesAt('TRIPLES').set(filter.triples);
    bytesAt('PREFIXES').set(filter.prefixes);
  }
  if (typeof text === 'string') copyLowBytes(text, from, to, textBytes, 0);
  else textBytes.set(text.subarray(from, to));

  const limit = to - from - REACH;
  if (stage === NIBBLES) kernel.markByNibbles(limit, filter.lengths);
  else kernel.markByTriples(limit, filter.lengths, stage === EVERY_TRIPLE ? 1 : 2);
  return kernel.listMarked(limit);
}

/**
 * Of the starts that `markStarts` has just counted, those that pass the second stage too, as ascending offsets in
 * the window. The result is valid until the kernel is next used.
 */
export function confirmStarts({ byteBits, shift }: Prefilter, marked: number): Uint16Array {
  return offsets.subarray(0, kernel.keepPrefixes(marked, byteBits, shift));
}

/** Whether `walkLanes` can take an automaton: it needs fewer symbols than the cache has slots. */
export function fitsLanes({ symbols }: Automaton): boolean {
  return symbols.width <= kernel.CACHE_SLOTS.value;
}

/** Writes a window's symbols. The kernel can do that where each unit alone tells its symbol. */
function spell(symbols: Symbols, text: Sequence, from: number, to: number): void {
  if (typeof text === 'string' && symbols.isByUnit) {
    copyUnits(text, from, to, textBytes, 0);
    kernel.spell(to - from, 2);
  } else if (typeof text !== 'string' && text.BYTES_PER_ELEMENT === 1) {
    textBytes.set(text.subarray(from, to));
    kernel.spell(to - from, 1);
  } else {
    const spelled = wordsAt('SYMBOLS', to - from);
    for (let i = from; i < to; i++) spelled[i - from] = symbols.at(text, i);
  }
}

/**
 * Walks a window in several lanes at once. The kernel has no copy of the automaton. It asks for each step that it
 * has not seen, and keeps the answers in a cache: a text takes few of a large automaton's steps, again and again.
 *
 * @returns Valid until the kernel is next used: `codes`, where `codes[i] >> 1` is the state after i units, and
 * `hits`, each i at which that state has an output.
 */
export function walkLanes(
  automaton: Automaton,
  state: number,
  text: Sequence,
  from: number,
  to: number,
): [codes: Int32Array, hits: Uint16Array] {
  const { symbols } = automaton;
  if (cachedSymbols !== symbols) {
    cachedSymbols = symbols;
    wordsAt('CACHE', 2 * kernel.CACHE_SLOTS.value).fill(-1);
    wordsAt('SYMBOL_TABLE', 0x1_0000).fill(0).set(symbols.table);
  }
  spell(symbols, text, from, to);

  const codes = wordsAt('CODES', to - from + 1);
  codes[0] = 2 * state;
  walking = automaton;
  const hits = offsets.subarray(0, kernel.walk(to - from));
  walking = undefined;
  return [codes, hits];
}
