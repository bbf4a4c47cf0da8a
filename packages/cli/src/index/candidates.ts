// The index only narrows the text down. What matches is then decided by the same code as in a search of files.
import { caseVariants } from '@stralg/core';
import type { Query } from '../matching/query.js';
import { type Store, TextStore } from './text-store.js';

/** Finding and searching one candidate takes about as long as scanning this many bytes for one plain pattern. */
const BYTES_PER_CANDIDATE = 8192;

/** Up to this many candidates are worth following in a text of any size. */
const FEW_CANDIDATES = 64;

/** From this length on, a scan for one plain pattern ends before an FM-index would have been opened. */
const LONG_TEXT = 1 << 20;

/** More than this many would take too much memory. */
const MAX_CANDIDATES = 1 << 22;

/** A piece is looked up only as far as it has at most this many spellings in the text. */
const MAX_SPELLINGS = 64;

/** A longer piece would hardly have fewer occurrences. */
const MAX_PIECE_LENGTH = 64;

/** Where a piece of a pattern occurs. */
export interface Candidate {
  offset: number;
  patternIndex: number;
}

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

/** How many candidates can be followed in the time that a scan of the whole text would take. */
function candidateLimit(store: Store, { patterns, ignoreCase, wholeWords, maxErrors }: Query): number {
  const length = store.starts.at(-1)!;
  const isPlain = patterns.length === 1 && !ignoreCase && !wholeWords && maxErrors === undefined;
  if (isPlain && length >= LONG_TEXT && store instanceof TextStore) return 0;
  // An automaton is a few times as slow as the plain scan, and errors take one such scan for each pattern.
  const scans = maxErrors !== undefined ? 2 * patterns.length : isPlain ? 1 : 4;
  return Math.min(MAX_CANDIDATES, FEW_CANDIDATES + Math.floor((scans * length) / BYTES_PER_CANDIDATE));
}

/** Candidates, ascending, such that every match holds one of its pattern; `undefined` if a scan is quicker. */
export function findCandidates(store: Store, query: Query): Candidate[] | undefined {
  const { patterns, ignoreCase, maxErrors = 0 } = query;
  const limit = candidateLimit(store, query);
  if (patterns.length > limit) return undefined;
  const candidates: Candidate[] = [];
  for (const [patternIndex, pattern] of patterns.entries()) {
    const pieces = piecesOf(pattern, maxErrors).flatMap((piece) =>
      ignoreCase ? casingsOf(piece, store) : piece.join(''),
    );
    for (const piece of pieces) {
      const offsets = store.candidates(Buffer.from(piece), limit - candidates.length);
      if (!offsets) return undefined;
      for (const offset of offsets) candidates.push({ offset, patternIndex });
    }
  }
  return candidates.sort((a, b) => a.offset - b.offset);
}
