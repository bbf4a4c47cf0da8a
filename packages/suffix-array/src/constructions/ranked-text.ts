import { Alphabet, type Sequence, type Units } from '@stralg/core';
import { unitsOf } from '../checks.js';

/** A text whose symbols are all below `alphabetSize`, which is small enough for a table of buckets. */
export interface RankedText {
  symbols: Units;
  alphabetSize: number;
}

/** Checks a text and, only if its symbols are too sparse to index buckets, replaces them by their ranks. */
export function rankText(text: Sequence): RankedText {
  const symbols = unitsOf(text);
  if (symbols.BYTES_PER_ELEMENT === 1) return { symbols, alphabetSize: 256 };
  let largest = 0;
  for (let i = 0; i < symbols.length; i++) if (symbols[i] > largest) largest = symbols[i];
  if (largest < Math.max(256, symbols.length)) return { symbols, alphabetSize: largest + 1 };
  const alphabet = new Alphabet(symbols);
  return { symbols: alphabet.remap(symbols)!, alphabetSize: alphabet.size };
}
