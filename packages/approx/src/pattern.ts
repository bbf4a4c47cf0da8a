import { caseVariants, type Sequence } from '@stralg/core';
import { allCharacters, hasWide, reverse } from './characters.js';
import type { Comparison, Metric } from './options.js';

/** What a place in a pattern matches: one value, or any of several. */
export type Place = number | readonly number[];

/** Whether a place in a pattern matches a value of the text. */
export function fits(place: Place, value: number): boolean {
  return typeof place === 'number' ? place === value : place.includes(value);
}

/** The symbol of every wide character that the pattern does not name. Those that it names follow. */
const OTHER_WIDE = 0x10000;

/** The masks of every pattern with under 2^16 wide characters. */
export const sharedMasks = /* @__PURE__ */ new Int32Array(2 * OTHER_WIDE);

/** What the algorithms need beside the symbols, whichever part of a pattern they work on. */
export interface Rules {
  readonly metric: Metric;
  /** Room for Myers' algorithm: by symbol, the rows that it matches. All zero between calls. */
  readonly masks: Int32Array;
}

/** Core takes microseconds for each answer. */
const knownCases = /* @__PURE__ */ new Map<number, Place>();

function anyCase(character: number): Place {
  if (!knownCases.has(character)) {
    const variants = caseVariants(character);
    knownCases.set(character, variants.length > 1 ? variants : character);
  }
  return knownCases.get(character)!;
}

/**
 * A pattern, ready to be compared. The algorithms work on symbols, which are small enough to index a table. A
 * character below 2^16 is its own symbol, and the wide ones are renamed.
 */
export class Pattern implements Rules {
  readonly metric: Metric;
  readonly masks: Int32Array;
  readonly characters: number[];
  /** By place, the characters that it matches. */
  readonly places: Place[];
  /** By place, the symbols that it matches. */
  readonly symbols: Place[];
  #wide: Map<number, number> | undefined;
  #reversed: Place[] | undefined;

  /** @param sequence - The pattern in the text's kind. */
  constructor(
    readonly sequence: Sequence,
    { metric, ignoreCase }: Comparison,
  ) {
    if (ignoreCase && typeof sequence !== 'string') throw new TypeError('ignoreCase needs a string text');
    this.characters = allCharacters(sequence);
    this.symbols = this.places = ignoreCase ? this.characters.map(anyCase) : this.characters;
    // The cases of a letter are all wide, or none is.
    if (hasWide(sequence, this.characters)) this.symbols = this.#nameWide();
    const symbolCount = OTHER_WIDE + 1 + (this.#wide?.size ?? 0);
    this.masks = symbolCount > sharedMasks.length ? new Int32Array(symbolCount) : sharedMasks;
    this.metric = metric;
  }

  /** The symbols from the last to the first. */
  get reversed(): Place[] {
    return (this.#reversed ??= reverse(this.symbols.slice()));
  }

  /** The symbols of a text's characters. */
  rename(characters: number[]): number[] {
    return characters.map((character) =>
      character >>> 16 ? (this.#wide?.get(character) ?? OTHER_WIDE) : character,
    );
  }

  #nameWide(): Place[] {
    const wide = (this.#wide = new Map<number, number>());
    const name = (character: number): number => {
      if (character >>> 16 === 0) return character;
      if (!wide.has(character)) wide.set(character, OTHER_WIDE + 1 + wide.size);
      return wide.get(character)!;
    };
    return this.places.map((place) => (typeof place === 'number' ? name(place) : place.map(name)));
  }
}
