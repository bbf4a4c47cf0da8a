// The index only narrows the text down. What matches is then decided by the same code as in a search of files.
import { caseVariants } from '@stralg/core';
import type { Query } from '../search/finder.js';
import type { Store } from './text-store.js';

/** Finding and searching one candidate takes about as long as scanning this many bytes for one plain pattern. */
const BYTES_PER_CANDIDATE = 8192;

/** Up to this many candidates are worth following in a text of any size. */
const FEW_CANDIDATES = 64;

/** A piece is looked up only as far as it has at most this many spellings in the text. */
const MAX_SPELLINGS = 64;

/** A longer piece would hardly have fewer occurrences. */
const MAX_PIECE_LENGTH = 64;

/** Cuts a pattern into one piece more than there may be errors: every match holds one of them unchanged. */
function piecesOf(pattern: string, maxErrors: number): string[][] {
  const characters = [...pattern];
  const count = Math.min(maxErrors + 1, characters.length);
  const cut = (piece: number): number => Math.floor((piece * characters.length) / count);
  return Array.from({ length: count }, (_, piece) =>
    characters.slice(cut(piece), cut(piece + 1)).slice(0, MAX_PIECE_LENGTH),
  );
}

/** The ways in which the text spells the start of a piece. The store ignores the case of A to Z by itself. */
function casingsOf(piece: string[], store: Store): string[] {
  let spellings = [''];
  for (const character of piece) {
    const variants = caseVariants(character.codePointAt(0)!)
      .map((variant) => String.fromCodePoint(variant))
      .filter((variant) => !/[A-Z]/.test(variant));
    let longer = spellings.flatMap((spelling) => variants.map((variant) => spelling + variant));
    if (variants.length > 1)
      longer = longer.filter((spelling) => !store.candidates(Buffer.from(spelling), 0));
    if (longer.length > MAX_SPELLINGS) break;
    spellings = longer;
  }
  return spellings;
}

/** Ascending offsets such that every match holds one; `undefined` if scanning the whole text is quicker. */
export function findCandidates(store: Store, query: Query): Uint32Array | undefined {
  const { patterns, ignoreCase, wholeWords, maxErrors } = query;
  const slowness = maxErrors !== undefined || ignoreCase || wholeWords || patterns.length > 1 ? 4 : 1;
  const limit = FEW_CANDIDATES + Math.floor((slowness * store.starts.at(-1)!) / BYTES_PER_CANDIDATE);
  if (patterns.length > limit) return undefined;
  const offsets: number[] = [];
  for (const piece of patterns.flatMap((pattern) => piecesOf(pattern, maxErrors ?? 0))) {
    for (const spelling of ignoreCase ? casingsOf(piece, store) : [piece.join('')]) {
      const found = store.candidates(Buffer.from(spelling), limit - offsets.length);
      if (!found) return undefined;
      for (const offset of found) offsets.push(offset);
    }
  }
  return Uint32Array.from(offsets).sort();
}
