import { arrayFor, kindOf, type Sequence } from '@stralg/core';
import type { Pattern } from '../pattern.js';
import type { Piece } from '../pieces.js';
import type { Budget } from './budget.js';
import type { Corpus } from './corpus.js';

/** A longer beginning of a piece is no rarer, and each further letter would cost look-ups. */
const MAX_SPELLED = 24;

/**
 * The sequences to look up for a piece without wildcards: one, unless it has classes or case is ignored. They are
 * spelled from the left, and one that the text lacks is dropped at once, so few are left. Returns `undefined` if
 * they are more than the budget allows.
 */
export function spellings(
  corpus: Corpus,
  pattern: Pattern,
  piece: Piece,
  budget: Budget,
): Sequence[] | undefined {
  if (pattern.places === pattern.characters) return [pattern.sequence.slice(piece.start, piece.end)];
  const kind = kindOf(pattern.sequence);
  const toSequence = (characters: number[]): Sequence =>
    kind === 'string' ? String.fromCodePoint(...characters) : arrayFor(kind).from(characters);

  let spelled: number[][] = [[]];
  for (const place of pattern.places.slice(piece.first, piece.first + Math.min(piece.size, MAX_SPELLED))) {
    const members = [place].flat() as number[];
    if (members.length > 1 && !budget.spend(spelled.length * members.length, 0)) return undefined;
    spelled = spelled.flatMap((characters) => members.map((member) => [...characters, member]));
    if (members.length > 1) spelled = spelled.filter((characters) => occurs(corpus, toSequence(characters)));
  }
  return spelled.map(toSequence);
}

function occurs(corpus: Corpus, sequence: Sequence): boolean {
  return corpus.has?.(sequence) ?? !corpus.matches(sequence)[Symbol.iterator]().next().done;
}
