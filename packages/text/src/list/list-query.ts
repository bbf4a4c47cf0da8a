import { type Fit, QueryWord } from './query-word.js';
import { splitWords } from './split-words.js';
import type { Vocabulary } from './vocabulary.js';

/** An item that has every word of the query. */
export interface Hit {
  item: number;
  /** Lower is better. */
  score: number;
  /** For each word of the query, the use that fits it best. */
  uses: number[];
}

/** More words than this, before a fit or between two, are no worse. */
const FAR = 7;
const CHARACTERS_PER_WORD = 8;
/** A fit that ends inside a word is as bad as this many jumped words. */
const PARTIAL = 3;

const byRank = (a: Hit, b: Hit): number => a.score - b.score || a.item - b.item;

/**
 * One search of a list. The longest word of the query leads: it is looked for in the vocabulary, first as a prefix,
 * then anywhere, then with one error and with two. Only the items that it fits are tried with the other words. Its
 * fit alone bounds an item's score, so once there are enough hits, whole words and passes are skipped.
 *
 * A score counts, from the weightiest on: errors; poor fits, which begin inside a word, use one twice or are an ending; the numbers
 * of the fields; the words jumped from one fit to the next, missing punctuation, and fits that end inside a word;
 * and the text before the first fit.
 */
export class ListQuery {
  readonly words: QueryWord[];
  readonly #vocabulary: Vocabulary;
  readonly #items: string[][];
  /** Each count of a score is below this. */
  readonly #base: number;
  /** The query, if it has punctuation that an item may share, as `c++` has. */
  readonly #literal: string;

  /** @param items - The folded fields of each item, of which there are at most `fieldCount`. */
  constructor(folded: string, vocabulary: Vocabulary, items: string[][], fieldCount: number) {
    const texts: string[] = [];
    splitWords(folded, (text) => texts.push(text));
    this.words = texts.map((text) => new QueryWord(text, vocabulary));
    this.#vocabulary = vocabulary;
    this.#items = items;
    this.#base = this.words.length * Math.max(fieldCount, FAR + PARTIAL + 1) + 1;
    this.#literal = texts.join(' ') === folded.trim() ? '' : folded.trim();
  }

  /** The best hits, in order. */
  best(limit: number): Hit[] {
    if (this.words.length === 0 || limit === 0) return [];
    const vocabulary = this.#vocabulary;
    const leader = this.words.reduce((longest, word) =>
      word.text.length > longest.text.length ? word : longest,
    );
    const isTried = new Uint8Array(this.#items.length);
    const hits: Hit[] = [];
    // What a hit has to beat: the last of the best ones, as of the latest sorting.
    let cutoff = { score: Infinity, item: 0 };
    const trim = (): void => {
      if (hits.sort(byRank).length < limit) return;
      hits.length = limit;
      cutoff = hits[limit - 1];
    };
    const mayBeat = (score: number, item: number): boolean =>
      (score - cutoff.score || item - cutoff.item) < 0;

    const pass = (errors: number, isInside: boolean): void => {
      if (this.#scoreOf(errors, isInside, 0, 0, false) > cutoff.score) return;
      for (const id of vocabulary.index.having(leader.text, errors)) {
        if (errors === 0 && !isInside && !leader.mayBegin(id)) continue;
        const fit = leader.fit(id, errors);
        if (fit?.errors !== errors || (errors === 0 && fit.start > 0 !== isInside)) continue;
        const bound = this.#scoreOf(errors, fit.start > 0, 0, 0, this.#endsInside(leader, fit, id));
        vocabulary.visitItems(id, (item) => {
          if (!mayBeat(bound, item)) return false;
          const hit = isTried[item] ? undefined : this.#try(item);
          isTried[item] = 1;
          if (hit && mayBeat(hit.score, item) && hits.push(hit) >= 2 * limit) trim();
          return true;
        });
      }
      trim();
    };
    pass(0, false);
    pass(0, true);
    for (let errors = 1; errors <= leader.maxErrors; errors++) pass(errors, false);
    return hits;
  }

  #try(item: number): Hit | undefined {
    const { firstUses, useWords, useFields, useStarts } = this.#vocabulary;
    const uses: number[] = [];
    let score = 0;
    let next = -1;
    for (const word of this.words) {
      let best = Infinity;
      let bestUse = -1;
      for (let use = firstUses[item]; use < firstUses[item + 1]; use++) {
        const fit = word.fit(useWords[use]);
        if (!fit) continue;
        const isPoor = fit.start > 0 || uses.includes(use) || this.#isEnding(item, use);
        const jump = next < 0 ? 0 : Math.min(Math.abs(use - next), FAR);
        const lead = next < 0 ? Math.min(useStarts[use] / CHARACTERS_PER_WORD, FAR) : 0;
        const candidate =
          this.#scoreOf(
            fit.errors,
            isPoor,
            useFields[use],
            jump,
            this.#endsInside(word, fit, useWords[use]),
          ) + lead;
        if (candidate < best) [best, bestUse] = [candidate, use];
      }
      if (bestUse < 0) return undefined;
      score += best;
      next = bestUse + 1;
      uses.push(bestUse);
    }
    if (this.#literal && !this.#items[item].some((field) => field.includes(this.#literal)))
      score += this.#scoreOf(0, false, 0, 1, false);
    return { item, score, uses };
  }

  /** Whether a use is one letter after an apostrophe, as the s of "Cox's" is. */
  #isEnding(item: number, use: number): boolean {
    const { words, useWords, useFields, useStarts } = this.#vocabulary;
    return words[useWords[use]].length === 1 && this.#items[item][useFields[use]][useStarts[use] - 1] === "'";
  }

  /** A short word at the end of several is still being typed, so an item that has it whole is no better. */
  #endsInside(word: QueryWord, { end }: Fit, id: number): boolean {
    const isUnfinished = word.maxErrors === 0 && word !== this.words[0] && word === this.words.at(-1);
    return !isUnfinished && end < this.#vocabulary.words[id].length;
  }

  #scoreOf(errors: number, isPoor: boolean, field: number, jump: number, endsInside: boolean): number {
    const base = this.#base;
    return (((errors * base + +isPoor) * base + field) * base + jump + PARTIAL * +endsInside) * base;
  }
}
