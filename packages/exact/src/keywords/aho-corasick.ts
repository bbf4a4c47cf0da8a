import { checkChoice, iterate, kindOf, patternFor, type Sequence, utf8 } from '@stralg/core';
import { sliceOf } from '../units.js';
import { type Automaton, patternsOf } from './automaton.js';
import { build } from './build.js';
import { join, type Replacement, resolveReplacement } from './replacement.js';
import { type KeywordScan, startScan } from './scan.js';
import { Search } from './search.js';
import { pack, unpack } from './stored.js';
import { type AhoCorasickOptions, type KeywordMatch, MODES } from './types.js';

/** `replace` joins its pieces in batches of this many, so that no array grows with the number of matches. */
const BATCH = 0x2000;

/**
 * Finds many patterns in one pass over a text. The patterns form a trie, and where the text leaves it, a failure
 * link leads to the longest suffix read that is still in it (Aho and Corasick, "Efficient string matching: an aid
 * to bibliographic search", 1975).
 *
 * Building takes time and memory linear in the patterns' total length. A search takes time linear in the text plus
 * the matches that it reports, in every mode.
 *
 * A text is of the same kind as the patterns, except that string patterns also search a `Uint8Array`, as UTF-8.
 * Any other text is a `TypeError`. An empty pattern matches nothing.
 *
 * @example
 * ```ts
 * const animals = new AhoCorasick(['cat', 'dog'], { ignoreCase: true, wholeWords: true });
 * animals.findAll('Dog, catfish'); // => [{ start: 0, end: 3, patternIndex: 1 }]
 * animals.replace('Cat and dog', (word) => `*${word}*`); // => '*Cat* and *dog*'
 * ```
 */
export class AhoCorasick {
  /** The tables as built or loaded. Those for UTF-8 and for `replace` follow when first needed. */
  #automata: Automaton[];

  /**
   * @param patterns - Strings, or typed arrays of one kind. They are copied.
   * @throws TypeError if the patterns are of mixed kinds, or are arrays and an option needs strings.
   * @throws RangeError for a bad option, or patterns of more than 2^26 units in all or 2^21 distinct ones.
   */
  constructor(patterns: Iterable<Sequence>, options: AhoCorasickOptions = {}) {
    const { mode = 'overlapping', ignoreCase = false, wholeWords = false } = options;
    const settings = {
      mode: checkChoice('mode', mode, MODES),
      ignoreCase: checkChoice('ignoreCase', ignoreCase, [true, false]),
      wholeWords: checkChoice('wholeWords', wholeWords, [true, false]),
    };
    // A string is iterable too, but nobody means its characters.
    if (typeof patterns === 'string' || !patterns?.[Symbol.iterator]) {
      throw new TypeError(`The patterns must be a list, not ${typeof patterns}`);
    }
    const list = [...patterns];
    const kinds = new Set<string>();
    for (const pattern of list) kinds.add(kindOf(pattern, 'pattern'));
    if (kinds.size > 1)
      throw new TypeError(`The patterns must be of one type, not ${[...kinds].join(' and ')}`);
    checkOptionsFit(settings, list[0] ?? '');
    this.#automata = [build(list, settings)];
    Search.idle ??= new Search(build([], settings));
  }

  /**
   * Opens what {@link AhoCorasick.toBytes} wrote, options included, in linear time. The tables are views of
   * `bytes`, which must not change afterwards.
   *
   * @throws FormatError if the bytes are truncated, damaged, foreign or from a newer release.
   */
  static fromBytes(bytes: Uint8Array): AhoCorasick {
    const loaded = new AhoCorasick([]);
    loaded.#automata = [unpack(bytes)];
    return loaded;
  }

  /** The number of patterns, empty and repeated ones included. */
  get patternCount(): number {
    return this.automaton.lengths.length;
  }

  /**
   * The tables as built or loaded.
   *
   * @internal
   */
  get automaton(): Automaton {
    return this.#automata[0];
  }

  /**
   * All matches, in the order of the mode.
   *
   * @throws RangeError if there are more than 2^24. `matches` and `count` have no limit.
   */
  findAll(text: Sequence): KeywordMatch[] {
    return this.#search(text).drain();
  }

  /** The first match of `findAll`, or `undefined`. It takes time in proportion to how far in that match is. */
  findFirst(text: Sequence): KeywordMatch | undefined {
    return this.#search(text).nextMatch();
  }

  /** Whether any pattern occurs. It stops early, as `findFirst` does. */
  has(text: Sequence): boolean {
    return this.#search(text).next() >= 0;
  }

  /** The matches of `findAll`, found as they are asked for. An array must not change in the meantime. */
  matches(text: Sequence): IterableIterator<KeywordMatch> {
    const search = this.#search(text);
    return iterate(() => search.nextMatch());
  }

  /** The number of matches, without building them. */
  count(text: Sequence): number {
    let count = 0;
    for (const search = this.#search(text); search.next() >= 0;) count++;
    return count;
  }

  /**
   * The number of matches of each pattern, by pattern index.
   *
   * @example
   * ```ts
   * new AhoCorasick(['an', 'b', 'x']).countByPattern('banana'); // => [2, 1, 0]
   * ```
   */
  countByPattern(text: Sequence): number[] {
    const search = this.#search(text);
    const counts = new Array<number>(this.patternCount).fill(0);
    for (let index; (index = search.next()) >= 0;) counts[index]++;
    return counts;
  }

  /**
   * The text with each match replaced. An overlapping automaton selects as `'leftmost-longest'` does, and builds
   * tables for that on the first call. What is put in is not searched again.
   *
   * @throws TypeError if a replacement does not suit the text.
   * @throws RangeError if an array of replacements does not have one per pattern.
   *
   * @example
   * ```ts
   * new AhoCorasick(['<', '&']).replace('a<b & c', ['&lt;', '&amp;']); // => 'a&lt;b &amp; c'
   * ```
   */
  replace(text: string, replacement: Replacement<string>): string;
  /** Replaces in bytes. Strings are put in as UTF-8, and the result is a new, plain `Uint8Array`. */
  replace(text: Uint8Array, replacement: Replacement<Uint8Array>): Uint8Array;
  /** Replaces in any sequence. The result is a new one of the same kind. */
  replace<Text extends Sequence>(text: Text, replacement: Replacement<Text>): Text;
  replace<Text extends Sequence>(text: Text, replacement: Replacement<Text>): Text {
    const search = this.#search(text, true);
    const replacementFor = resolveReplacement(replacement, text, this.patternCount);
    const batches: Text[] = [];
    const pieces: Text[] = [];
    let copied = 0;
    for (let match; (match = search.nextMatch());) {
      const { start, end } = match;
      pieces.push(sliceOf(text, copied, start), replacementFor(sliceOf(text, start, end), match));
      copied = end;
      if (pieces.length >= BATCH) batches.push(join(pieces.splice(0), text));
    }
    return join([...batches, ...pieces, sliceOf(text, copied)], text);
  }

  /** The patterns, options and tables as bytes that {@link AhoCorasick.fromBytes} opens without building. */
  toBytes(): Uint8Array {
    return pack(this.automaton);
  }

  /**
   * Starts a search of a text that arrives in chunks of one kind.
   *
   * @param disjoint - Whether to select matches as `replace` does.
   * @internal
   */
  scan(disjoint: boolean): KeywordScan {
    return startScan((chunk) => this.#automatonFor(chunk, disjoint));
  }

  #search(text: Sequence, disjoint = false): Search {
    return new Search(this.#automatonFor(text, disjoint)).feed(text);
  }

  /** Checks the kind of a text, and returns the tables for it. */
  #automatonFor(text: Sequence, disjoint: boolean): Automaton {
    const { automaton } = this;
    const { settings, joined } = automaton;
    // With no patterns, any sequence will do.
    const like = this.patternCount > 0 ? joined : text;
    if (typeof text !== 'string' || typeof like !== 'string') {
      patternFor(text, typeof like === 'string' ? '' : like);
      checkOptionsFit(settings, text);
    }
    const encode = typeof text !== typeof like;
    const select = disjoint && settings.mode === 'overlapping';
    return (this.#automata[+encode + 2 * +select] ??= build(
      encode ? (patternsOf(automaton) as string[]).map(utf8) : patternsOf(automaton),
      select ? { ...settings, mode: 'leftmost-longest' } : settings,
    ));
  }
}

function checkOptionsFit({ ignoreCase, wholeWords }: AhoCorasickOptions, sequence: Sequence): void {
  if ((ignoreCase || wholeWords) && typeof sequence !== 'string') {
    throw new TypeError(
      `${ignoreCase ? 'ignoreCase' : 'wholeWords'} needs a string, not ${kindOf(sequence)}`,
    );
  }
}
