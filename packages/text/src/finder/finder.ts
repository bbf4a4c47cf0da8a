import { checkChoice, checkInteger, collect, iterate, MAX_MATCHES } from '@stralg/core';
import type { KeywordMatch, Replacement } from '@stralg/exact';
import { checkList, checkOwnOptions, checkString, FOLDING } from '../arguments.js';
import { foldingFor, type FoldingOptions } from '../folding/folding.js';
import { Automaton } from './automaton.js';
import { type Scan, startScan } from './scan.js';
import { type Query, Search } from './search.js';

/** How a {@link Finder} matches. */
export interface FinderOptions extends FoldingOptions {
  /**
   * Refuses a match that begins or ends between two letters, digits or underscores of a script that is written
   * with spaces. Marks and invisible characters are looked through. The default is `false`.
   */
  wholeWords?: boolean;
  /** Phrases inside which no match counts. They are folded as the terms are. */
  except?: Iterable<string>;
}

/** A stretch of a text that matches throughout, or nowhere. */
export interface Segment {
  /** Its text, as it was given. */
  text: string;
  /** Whether matches cover it. */
  matched: boolean;
}

/** `replace` joins its pieces in batches of this many, so that no array grows with the number of matches. */
const BATCH = 0x2000;

/**
 * Finds terms in text as people write it: by default blind to case, accents, typesetting and spacing. A match covers
 * whole characters, and its offsets are those of the text as given.
 *
 * Matches do not overlap: the one that starts first wins, then the longest, then the first term of the list. A
 * search takes time linear in the text and the occurrences of the terms, and its memory does not grow with the text.
 * `createScanner`, `createReplacer` and `createSplitter` of `@stralg/exact` take a Finder, for streams of strings.
 *
 * @example
 * ```ts
 * const finder = new Finder(['cafe', "can't"]);
 * finder.findAll('I can’t find the Café'); // => [{ start: 2, end: 7, patternIndex: 1 }, { start: 17, end: 21, patternIndex: 0 }]
 * ```
 */
export class Finder {
  /** The number of terms, empty and repeated ones included. */
  readonly patternCount: number;
  readonly #query: Query;

  /**
   * @param terms - One term or a list. A term that folds to nothing matches nothing.
   * @throws TypeError if a term is no string.
   * @throws RangeError for a bad option, or terms of more than 2^24 units in all.
   */
  constructor(terms: string | Iterable<string>, options?: FinderOptions) {
    checkOwnOptions('Finder', options, `${FOLDING} wholeWords except`);
    const folding = foldingFor(options);
    const list = typeof terms === 'string' ? [terms] : checkList('The terms', terms);
    const exceptions = checkList('except', options?.except ?? []);
    const phrases = [...exceptions.map((phrase) => checkString('An exception', phrase)), ...list].map(
      (phrase) => folding.foldWord(checkString('A term', phrase)),
    );
    this.patternCount = list.length;
    this.#query = {
      folding,
      automaton: new Automaton(phrases),
      exceptionCount: exceptions.length,
      wholeWords: checkChoice('wholeWords', options?.wholeWords ?? false, [true, false]),
    };
  }

  /**
   * All matches, from left to right. `patternIndex` is the term's place in the list.
   *
   * @throws RangeError if there are more than 2^24. `matches` and `count` have no limit.
   */
  findAll(text: string): KeywordMatch[] {
    const search = this.#search(text);
    return collect(() => search.next(), MAX_MATCHES);
  }

  /** The first match, or `undefined`. It takes time in proportion to how far in that match is. */
  findFirst(text: string): KeywordMatch | undefined {
    return this.#search(text).next();
  }

  /** Whether there is a match. It stops early, as `findFirst` does. */
  has(text: string): boolean {
    return this.findFirst(text) !== undefined;
  }

  /** The number of matches. */
  count(text: string): number {
    let count = 0;
    for (const search = this.#search(text); search.next();) count++;
    return count;
  }

  /** The matches of `findAll`, found as they are asked for. */
  matches(text: string): IterableIterator<KeywordMatch> {
    const search = this.#search(text);
    return iterate(() => search.next());
  }

  /**
   * The text with each match replaced: by one string, by the string at the term's place in an array, or by the
   * result of a function. A string is put in as it is, and is not searched again.
   *
   * @throws TypeError if a replacement is no string.
   * @throws RangeError if an array of replacements does not have one per term.
   *
   * @example
   * ```ts
   * new Finder('naive').replace('So NAÏVE!', (word) => `*${word}*`); // => 'So *NAÏVE*!'
   * ```
   */
  replace(text: string, replacement: Replacement<string>): string {
    if (Array.isArray(replacement)) {
      checkInteger('The number of replacements', replacement.length, this.patternCount, this.patternCount);
    } else if (typeof replacement !== 'function') checkString('A replacement', replacement);
    const replacementFor = (matched: string, match: KeywordMatch): string => {
      if (typeof replacement === 'function') return replacement(matched, match);
      return typeof replacement === 'string' ? replacement : replacement[match.patternIndex];
    };

    let replaced = '';
    const pieces: string[] = [];
    let copied = 0;
    for (const match of this.matches(text)) {
      const { start, end } = match;
      pieces.push(
        text.slice(copied, start),
        checkString('A replacement', replacementFor(text.slice(start, end), match)),
      );
      copied = end;
      if (pieces.length >= BATCH) replaced += pieces.splice(0).join('');
    }
    return replaced + pieces.join('') + text.slice(copied);
  }

  /**
   * The whole text, cut for highlighting. Here matches may overlap, and those that overlap or touch make one
   * segment. No segment is empty.
   *
   * @throws RangeError if there are more than 2^24.
   *
   * @example
   * ```ts
   * new Finder(['sunfl', 'flower']).segments('a Sunflower'); // => [{ text: 'a ', matched: false }, { text: 'Sunflower', matched: true }]
   * ```
   */
  segments(text: string): Segment[] {
    const search = this.#search(text, true);
    let match = search.next();
    let end = 0;
    return collect(() => {
      const start = end;
      const matched = match?.start === start;
      if (!matched) end = match?.start ?? text.length;
      for (; matched && match && match.start <= end; match = search.next()) end = Math.max(end, match.end);
      return start < end ? { text: text.slice(start, end), matched } : undefined;
    }, MAX_MATCHES);
  }

  /**
   * Starts a search of a text that arrives in chunks. The streams of `@stralg/exact` call this.
   *
   * @internal
   */
  scan(): Scan {
    return startScan(this.#query);
  }

  #search(text: string, overlapping = false): Search {
    return new Search(this.#query, overlapping).feed(checkString('The text', text), true);
  }
}
