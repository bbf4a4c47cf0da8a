import { checkList } from '../arguments.js';
import { editsIn } from './slips.js';

/** Words to choose from: a list, or a map from each word to its weight, such as how often it is used. */
type Words = Iterable<string> | ReadonlyMap<string, number>;

/** A word that is close to the typed one. */
export interface Candidate {
  word: string;
  weight: number;
  /** The cost of its slips. */
  cost: number;
}

export const DEFAULT_MAX_ERRORS = 2;

/** The words themselves, not yet checked to be strings. */
export function listOf(words: Words): readonly string[] {
  return checkList('The words', words instanceof Map ? words.keys() : (words as Iterable<string>));
}

export function weightOf(words: Words, word: string): number {
  const weight = words instanceof Map ? words.get(word) : 0;
  if (typeof weight === 'number' && !Number.isNaN(weight)) return weight;
  throw new TypeError(`The weight of '${word}' must be a number`);
}

/** Negative if the first candidate is better. Of words that fold alike, one that is just as typed is better. */
export function compareCandidates(a: Candidate, b: Candidate, typed: string): number {
  return (
    editsIn(a.cost) - editsIn(b.cost) ||
    b.weight - a.weight ||
    a.cost - b.cost ||
    +(b.word === typed) - +(a.word === typed)
  );
}
