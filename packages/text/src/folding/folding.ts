import { checkChoice } from '@stralg/core';
import { isSurrogate } from '@stralg/internal/characters';
import { checkString } from '../arguments.js';
import { ClusterReader, splitClusters, standsAlone } from './clusters.js';
import { decompose } from './decompose.js';
import type { OffsetMap } from './offset-map.js';
import { foldAccents, foldCase, foldForms } from './rules.js';

/** Which differences between two texts do not count. Canonically equivalent texts are always equal. */
export interface FoldingOptions {
  /** Full case folding, so that `ß` equals `SS`. The default is `true`. */
  ignoreCase?: boolean;
  /**
   * Latin, Greek, Hebrew and Arabic letters equal those without marks, `ø` equals `o`, and `ё` equals `е`. Signs
   * that make another letter or syllable, as in `й`, `が` and `कु`, still count. The default is `true`.
   */
  ignoreAccents?: boolean;
  /**
   * Ligatures, wide letters and other compatibility forms equal the plain ones, curly quotes equal straight ones,
   * dashes equal the hyphen, and invisible characters are skipped. The default is `true`.
   */
  ignoreForms?: boolean;
  /** Any run of white space equals any other. The default is `true`. */
  ignoreSpacing?: boolean;
  /** Letters that keep their accents, in either case, such as `'åäö'` for Swedish. */
  keep?: string;
  /**
   * Single characters, each with the text that it stands for, such as `{ '@': 'a', '*': '' }`. They are replaced
   * before the other options apply. A key in lower case also stands for the characters that fold to it.
   */
  equivalents?: Readonly<Record<string, string>>;
}

export const SPACE = 0x20;

/** In `Folding.units`, a unit that is not plain. Every plain one folds to something higher. */
export const NOT_PLAIN = 1;

/** Engines copy a slice up to this length. A longer one would keep its whole text alive from the cache. */
const LONGEST_CACHED = 12;
const MOST_CACHED_CLUSTERS = 20_000;
const MOST_CACHED_FOLDINGS = 20;

type Settings = Required<FoldingOptions>;

/** One choice of options, with what it has folded so far. */
export class Folding {
  readonly settings: Settings;
  readonly hasEquivalents: boolean;
  /**
   * By unit: what it folds to if it is plain, `NOT_PLAIN` if not, and 0 until `foldUnit` has been asked. A plain
   * unit folds to one unit, and is a whole cluster when another plain unit follows it.
   */
  readonly units = new Uint16Array(0x10000);

  readonly #keep: string[];
  readonly #equivalents = new Map<string, string>();
  readonly #clusters = new Map<string, string>();

  constructor(settings: Settings) {
    this.settings = settings;
    this.#keep = splitClusters(settings.keep).map((letter) => decompose(letter).toLowerCase());
    for (const [key, value] of Object.entries(settings.equivalents)) {
      if (splitClusters(key).length !== 1) {
        throw new RangeError(`A key of equivalents must be one character, not '${key}'`);
      }
      this.#equivalents.set(decompose(key), value);
    }
    this.hasEquivalents = this.#equivalents.size > 0;
  }

  /** The entry of `units`, worked out if need be. */
  foldUnit(unit: number): number {
    if (this.units[unit]) return this.units[unit];
    const character = String.fromCharCode(unit);
    const folded = this.foldCluster(character);
    // CR LF is one cluster, which makes no difference where it is also one run of white space.
    const isAlone = character === '\r' ? folded === ' ' && !this.hasEquivalents : standsAlone(unit);
    const isPlain = isAlone && !isSurrogate(unit) && folded.length === 1;
    return (this.units[unit] = Math.max(NOT_PLAIN, isPlain ? folded.charCodeAt(0) : 0));
  }

  /** What a cluster folds to, composed. */
  foldCluster(cluster: string): string {
    let folded = this.#clusters.get(cluster);
    if (folded === undefined) {
      const equivalent = this.equivalentOf(cluster);
      const parts = equivalent === undefined ? [cluster] : splitClusters(equivalent);
      folded = parts.map((part) => this.#applyRules(decompose(part)).normalize()).join('');
      if (this.settings.ignoreSpacing) folded = folded.replace(/\p{White_Space}+/gu, ' ');
      if (this.#clusters.size === MOST_CACHED_CLUSTERS) this.#clusters.clear();
      if (cluster.length <= LONGEST_CACHED) this.#clusters.set(cluster, folded);
    }
    return folded;
  }

  /**
   * Folds a short text without the set-up of a `Folder`. What stays as it is gets copied in runs.
   *
   * @param offsets - Takes the way back, in which a run of white space stands for its first character only.
   */
  foldWord(word: string, offsets?: OffsetMap): string {
    let folded = '';
    let copied = 0;
    let afterSpace = false;
    for (let start = 0, end; start < word.length; start = end) {
      const unit = word.charCodeAt(start);
      end = start + 1;
      const plain =
        end < word.length && this.foldUnit(word.charCodeAt(end)) === NOT_PLAIN
          ? NOT_PLAIN
          : this.foldUnit(unit);
      if (plain > NOT_PLAIN && plain === unit && !(afterSpace && unit === SPACE)) {
        afterSpace = unit === SPACE;
        continue;
      }
      if (plain === NOT_PLAIN) end = new ClusterReader().read(word, start);
      let piece = plain > NOT_PLAIN ? String.fromCharCode(plain) : this.foldCluster(word.slice(start, end));
      if (piece === ' ' && afterSpace && this.settings.ignoreSpacing) piece = '';
      if (piece) afterSpace = piece === ' ';
      folded += word.slice(copied, start) + piece;
      offsets?.add(folded.length - piece.length, folded.length, start, end);
      copied = end;
    }
    return folded + word.slice(copied);
  }

  /** The caller's text for a cluster: under the key that it is, or else under one that it folds to. */
  equivalentOf(cluster: string): string | undefined {
    if (!this.hasEquivalents) return undefined;
    const { ignoreCase, ignoreForms } = this.settings;
    const exact = decompose(cluster);
    const plain = ignoreForms ? foldForms(exact) : exact;
    const keys = [exact, ignoreCase ? plain.toLowerCase() : plain, this.#applyRules(exact)];
    return keys.map((key) => this.#equivalents.get(key)).find((value) => value !== undefined);
  }

  #applyRules(decomposed: string): string {
    const { ignoreCase, ignoreAccents, ignoreForms } = this.settings;
    if (ignoreForms) decomposed = foldForms(decomposed);
    if (ignoreAccents) decomposed = foldAccents(decomposed, this.#keep);
    return ignoreCase ? foldCase(decomposed) : decomposed;
  }
}

/** The foldings in recent use, so that a new `Finder` on each keystroke starts with full tables. */
const foldings = /* @__PURE__ */ new Map<string, Folding>();

/** Checks the options, and gives their folding. */
export function foldingFor(options: FoldingOptions | undefined): Folding {
  const { keep = '', equivalents = {} } = options ?? {};
  let key = '';
  const settings = { keep: checkString('keep', keep), equivalents } as Settings;
  for (const name of ['ignoreCase', 'ignoreAccents', 'ignoreForms', 'ignoreSpacing'] as const) {
    settings[name] = checkChoice(name, options?.[name] ?? true, [true, false]);
    key += +settings[name];
  }
  if (!equivalents || typeof equivalents !== 'object' || Symbol.iterator in equivalents) {
    throw new TypeError("equivalents must be a plain object, such as { '@': 'a' }");
  }
  const pairs = Object.entries(equivalents);
  for (const [character, value] of pairs) checkString(`The equivalent of '${character}'`, value);
  if (keep || pairs.length > 0) key += JSON.stringify([keep, pairs]);

  if (!foldings.has(key)) {
    if (foldings.size === MOST_CACHED_FOLDINGS) foldings.clear();
    foldings.set(key, new Folding(settings));
  }
  return foldings.get(key)!;
}
