import type { Sequence } from '@stralg/core';
import { type Automaton, FIELDS, OUTPUT, step } from './automaton.js';
import { copyBytes, type KeywordKernel } from './kernel.js';
import type { Symbols } from './symbols.js';

/** Keys below this are bytes of the text, and the others stand for symbols. Both kinds share the cache. */
const FIRST_SYMBOL_KEY = 0x100;

/** Every symbol must have a key below the number of slots in the cache. */
export const MAX_WIDTH = 0x1ff00;

/** Tells whose steps the cache holds, without keeping that automaton's tables alive. */
let owner: Symbols | undefined;

/**
 * Walks a window in the kernel, in several lanes at once. The kernel has no copy of the automaton. It asks for each
 * step that it has not seen, and keeps the answers in a cache: a text takes few of a large automaton's steps, and
 * those again and again.
 *
 * Afterwards `kernel.codes[i] >> 1` is the state after i units, and `kernel.offsets` lists each i with an output.
 *
 * @returns The length of that list, and how many steps were not in the cache.
 */
export function walkLanes(
  kernel: KeywordKernel,
  automaton: Automaton,
  state: number,
  text: Sequence,
  from: number,
  to: number,
): [hits: number, misses: number] {
  const { states, symbols, settings } = automaton;
  if (owner !== symbols) kernel.cache.fill(-1);
  owner = symbols;

  // Under `wholeWords`, a byte alone does not tell its symbol.
  const { keys } = kernel;
  if (!settings.wholeWords && copyBytes(kernel.bytes, text, from, to)) kernel.widen(to - from);
  else for (let i = from; i < to; i++) keys[i - from] = FIRST_SYMBOL_KEY + symbols.at(text, i);

  let misses = 0;
  kernel.resolve = (code, offset) => {
    misses++;
    const next = step(automaton, code >> 1, symbols.at(text, from + offset));
    return 2 * next + +(states[FIELDS * next + OUTPUT] >= 0);
  };
  kernel.codes[0] = 2 * state;
  const hits = kernel.walk(to - from);
  kernel.resolve = undefined;
  return [hits, misses];
}
