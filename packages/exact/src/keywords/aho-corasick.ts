/* eslint-disable prefer-rest-params -- The queries take no options, so only `arguments` shows misplaced ones. */
import { checkChoice, iterate, kindOf, patternFor, type Sequence } from '@stralg/core';
import type { Bytes } from '@stralg/internal/bytes';
import { checkOptions, refuseOptions } from '@stralg/internal/options';
import { SYMBOL_MARK } from '@stralg/internal/word-character';
import { sliceOf } from '@stralg/internal/sequences';
import { checkHasCharacters } from '../characters.js';
import { NO_ERRORS } from '../matcher.js';
import { join } from '../units.js';
import type { Automaton } from './automaton.js';
import { build } from './build.js';
import { encodePatterns, joinPatterns } from './patterns.js';
import { type Replacement, resolveReplacement } from './replacement.js';
import { type KeywordScan, startScan } from './scan.js';
import { Search } from './search.js';
import { pack, unpack } from './stored.js';
import { type AhoCorasickOptions, type KeywordMatch, MODES, type Settings } from './types.js';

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
  /** The tables as built or loaded. */
  #automaton: Automaton;
  /** Those that follow when first needed: for UTF-8, for the selection that `replace` makes, and for both. */
  readonly #derived: { encoded?: Automaton; disjoint?: Automaton; encodedDisjoint?: Automaton } = {};

  /**
   * @param patterns - Strings, or typed arrays of one kind. They are copied.
   * @throws TypeError if the patterns are of mixed kinds, or are arrays and an option needs strings.
   * @throws RangeError for a bad option, or patterns of more than 2^26 units in all or 2^21 distinct ones.
   */
  constructor(patterns: Iterable<Sequence>, options: AhoCorasickOptions = {}) {
    checkOptions(options);
    const { mode = 'overlapping', ignoreCase = false, wholeWords = false } = options;
    const settings = {
      mode: checkChoice('mode', mode, MODES),
      ignoreCase: checkChoice('ignoreCase', ignoreCase, [true, false]),
      wholeWords: checkChoice('wholeWords', wholeWords, [true, false]),
    };
    refuseOptions('AhoCorasick', options, settledBy(settings));
    // A string is iterable too, but nobody means its characters.
    if (typeof patterns === 'string' || !patterns?.[Symbol.iterator]) {
      throw new TypeError(`The patterns must be a list, not ${typeof patterns}`);
    }
    const list = [...patterns];
    const kinds = new Set<string>();
    for (const pattern of list) kinds.add(kindOf(pattern, 'pattern'));
    if (kinds.size > 1)
      throw new TypeError(`The patterns must be of one type, not ${[...kinds].join(' and ')}`);
    checkHasCharacters(list[0] ?? '', settings);
    this.#automaton = build(joinPatterns(list), settings);
    Search.idle ??= new Search(build(joinPatterns([]), settings));
  }

  /**
   * Opens what {@link AhoCorasick.toBytes} wrote, options included, in linear time. The tables are views of
   * `bytes`, which must not change afterwards.
   *
   * @throws FormatError if the bytes are truncated, damaged, foreign or from a newer release.
   */
  static fromBytes(bytes: Uint8Array): AhoCorasick {
    const loaded = new AhoCorasick([]);
    const stored = unpack(bytes);
    // Older tables took these marks for parts of a word, which shows in the symbols of their neighbours.
    const isStale = stored.settings.wholeWords && SYMBOL_MARK.test(stored.joined as string);
    loaded.#automaton = isStale ? build(stored, stored.settings) : stored;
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
    return this.#automaton;
  }

  /**
   * All matches, in the order of the mode.
   *
   * @throws RangeError if there are more than 2^24. `matches` and `count` have no limit.
   */
  findAll(text: Sequence): KeywordMatch[] {
    return this.#search(text, arguments).drain();
  }

  /** The first match of `findAll`, or `undefined`. It takes time in proportion to how far in that match is. */
  findFirst(text: Sequence): KeywordMatch | undefined {
    return this.#search(text, arguments).nextMatch();
  }

  /** Whether any pattern occurs. It stops early, as `findFirst` does. */
  has(text: Sequence): boolean {
    return this.#search(text, arguments).next() >= 0;
  }

  /** The matches of `findAll`, found as they are asked for. An array must not change in the meantime. */
  matches(text: Sequence): IterableIterator<KeywordMatch> {
    const search = this.#search(text, arguments);
    return iterate(() => search.nextMatch());
  }

  /** The number of matches, without building them. */
  count(text: Sequence): number {
    return this.#search(text, arguments).count();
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
    const search = this.#search(text, arguments);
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
    const { settings } = this.#automaton;
    checkOptions(arguments[2]);
    refuseOptions('replace', arguments[2], { ...settledBy(settings), overlapping: false });
    const search = new Search(this.#automatonFor(text, true)).feed(text);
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
  toBytes(): Bytes {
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

  /** Starts a query. With a third argument it is a callback of `map`, whose second is an index. */
  #search(text: Sequence, given: IArguments): Search {
    if (given.length > 1) {
      checkOptions(given[1], given.length > 2);
      refuseOptions('A query of an AhoCorasick', given[1], settledBy(this.#automaton.settings));
    }
    return new Search(this.#automatonFor(text, false)).feed(text);
  }

  /** Checks the kind of a text, and returns the tables for it. */
  #automatonFor(text: Sequence, disjoint: boolean): Automaton {
    const automaton = this.#automaton;
    const { settings, joined } = automaton;
    // With no patterns, any sequence will do.
    const like = this.patternCount > 0 ? joined : text;
    if (typeof text !== 'string' || typeof like !== 'string') {
      patternFor(text, typeof like === 'string' ? '' : like);
      checkHasCharacters(text, settings);
    }
    const encode = typeof text !== typeof like;
    const select = disjoint && settings.mode === 'overlapping';
    if (!encode && !select) return automaton;
    return (this.#derived[encode && select ? 'encodedDisjoint' : encode ? 'encoded' : 'disjoint'] ??= build(
      encode ? encodePatterns(automaton) : automaton,
      select ? { ...settings, mode: 'leftmost-longest' } : settings,
    ));
  }
}

/** The options of all searches, each with the one value that an automaton with these settings honours. */
function settledBy(settings: Settings): Record<string, unknown> {
  return { ...settings, overlapping: settings.mode === 'overlapping', from: 0, ...NO_ERRORS };
}
