import { caseVariants, type Sequence } from '@stralg/core';
import { allCharacters, readCharacters } from './characters.js';

/** The symbol of every renamed character that the pattern lacks. The pattern's own follow it. */
export const ABSENT = 0x10000;

/** Core takes microseconds for each answer. */
const knownVariants = /* @__PURE__ */ new Map<number, number[]>();

/**
 * A pattern as symbols: numbers that are small enough to index a table, and that are equal exactly when their
 * characters match. A character below 2^16 is its own symbol, unless case is ignored. The others are renamed.
 */
export class Pattern {
  /** The pattern in the text's kind. */
  readonly sequence: Sequence;
  /** Its characters. */
  readonly characters: number[];
  /** A symbol per character, none above `ABSENT + symbols.length`. */
  readonly symbols: number[];
  /** Whether the cases of a letter match each other. */
  readonly ignoreCase: boolean;
  #renamed: Map<number, number> | undefined;

  constructor(pattern: Sequence, ignoreCase = false) {
    this.sequence = pattern;
    this.ignoreCase = ignoreCase;
    this.symbols = this.characters = allCharacters(pattern);
    if (!this.#needsRenaming(pattern, this.characters)) return;
    const renamed = (this.#renamed = new Map());
    this.characters.forEach((character, i) => {
      if (!renamed.has(character))
        for (const variant of this.variants(character)) renamed.set(variant, ABSENT + 1 + i);
    });
    this.symbols = this.#rename(this.characters);
  }

  /** The characters that match this one. */
  variants(character: number): number[] {
    if (!this.ignoreCase) return [character];
    if (!knownVariants.has(character)) knownVariants.set(character, caseVariants(character));
    return knownVariants.get(character)!;
  }

  /** Up to `count` characters of a text from offset `from` on, as symbols. */
  read(text: Sequence, from: number, count: number): number[] {
    return this.symbolsOf(text, readCharacters(text, from, count));
  }

  /** The symbols of characters that were read from `text`. */
  symbolsOf(text: Sequence, characters: number[]): number[] {
    return this.#needsRenaming(text, characters) ? this.#rename(characters) : characters;
  }

  #needsRenaming(source: Sequence, characters: number[]): boolean {
    let bits = 0;
    if (typeof source === 'string' || source.BYTES_PER_ELEMENT > 2)
      for (let i = 0; i < characters.length; i++) bits |= characters[i];
    return this.ignoreCase || bits >>> 16 > 0;
  }

  #rename(characters: number[]): number[] {
    return characters.map((character) =>
      this.ignoreCase || character >>> 16 ? (this.#renamed?.get(character) ?? ABSENT) : character,
    );
  }
}
