import { type Kernel, type Sequence, startKernel } from '@stralg/core';
import code from '../keywords.wasm.js';
import { unitAt } from '../units.js';
import { type Automaton, FIELDS, OUTPUT, step } from './automaton.js';
import { buildFilter, REACH } from './prefilter.js';
import type { Symbols } from './symbols.js';

/** The most units that the kernel takes at a time. */
export const WINDOW = 0x4000;

/** `walkLanes` needs fewer symbols than its cache has slots. */
export const CACHE_SLOTS = 0x20000;

// The kernel's memory in bytes, as kernels/keywords.ts lays it out. The prefilter's table is at 0.
const TEXT = 0x10000;
const BYTE_SYMBOLS = 0x17000;
const OFFSETS = 0x18000;
const SYMBOLS = 0x20000;
const CODES = 0x30800;
const CACHE = 0x50000;

declare const TextEncoder: new () => { encodeInto(text: string, bytes: Uint8Array): { read: number } };

interface Exports extends Kernel {
  filter(limit: number): number;
  spell(length: number): void;
  walk(length: number): number;
}

// One instance, of 1.4 MB, serves all automata. Its memory never grows, so the views stay valid.
let kernel: Exports;
let started: boolean | undefined;
let bytes: Uint8Array;
let words: Int32Array;

/** The prefilter's table that the kernel holds. */
let loadedFilter: Uint8Array | undefined;
/** Tells whose steps the cache holds, without keeping that automaton's tables alive. */
let cachedSymbols: Symbols | undefined;
/** During `walkLanes`, the automaton that answers the kernel. */
let walking: Automaton | undefined;

/** What the kernel calls for a step that is not in its cache. */
function resolve(code: number, symbol: number): number {
  const state = step(walking!, code >> 1, symbol);
  return 2 * state + +(walking!.states[FIELDS * state + OUTPUT] >= 0);
}

/** Starts the kernel on first use, and tells whether it runs. The functions below need it. */
export function hasKernel(): boolean {
  if (started === undefined) {
    kernel = startKernel<Exports>(code, 0, { keywords: { resolve } })!;
    started = !!kernel;
    if (started) {
      bytes = new Uint8Array(kernel.memory.buffer);
      words = new Int32Array(bytes.buffer);
    }
  }
  return started;
}

/** Copies a window into the kernel if the engine has a fast way to, and tells whether it did: ASCII, or bytes. */
function copyBytes(text: Sequence, from: number, to: number): boolean {
  const window = bytes.subarray(TEXT, TEXT + to - from);
  if (typeof text === 'string') {
    return new TextEncoder().encodeInto(text.slice(from, to), window).read === to - from;
  }
  if (text.BYTES_PER_ELEMENT > 1) return false;
  window.set(text.subarray(from, to));
  return true;
}

const offsets = (count: number): Uint16Array => new Uint16Array(bytes.buffer, OFFSETS, count);

/**
 * The offsets, ascending and counted from `from`, where a pattern may start. None is missed, except in the last
 * `REACH` units, where none is reported. The result is valid until the kernel is next used.
 *
 * @returns `false` if there is no prefilter for these patterns.
 */
export function findCandidates(
  automaton: Automaton,
  text: Sequence,
  from: number,
  to: number,
): Uint16Array | false {
  const filter = (automaton.filter ??= buildFilter(automaton));
  if (!filter) return false;
  if (loadedFilter !== filter) bytes.set((loadedFilter = filter));
  // The prefilter sees the low byte of each unit.
  if (!copyBytes(text, from, to)) for (let i = from; i < to; i++) bytes[TEXT + i - from] = unitAt(text, i);
  return offsets(kernel.filter(to - from - REACH));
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
    words.fill(-1, CACHE / 4);
    for (let byte = 0; byte < 256; byte++) words[BYTE_SYMBOLS / 4 + byte] = symbols.classes.get(byte) ?? 0;
  }
  // Under `wholeWords`, a byte alone does not tell its symbol.
  if (!automaton.settings.wholeWords && copyBytes(text, from, to)) kernel.spell(to - from);
  else for (let i = from; i < to; i++) words[SYMBOLS / 4 + i - from] = symbols.at(text, i);

  const codes = words.subarray(CODES / 4);
  codes[0] = 2 * state;
  walking = automaton;
  const hits = offsets(kernel.walk(to - from));
  walking = undefined;
  return [codes, hits];
}
