import { checkInteger, type Sequence } from '@stralg/core';
import { isSurrogate } from '@stralg/internal/characters';
import { casesOf, characterAt, type CharacterRules, isInWord } from '../characters.js';
import { unitAt } from '../units.js';

/** Characters below this are classed by a table, and the others by a map. */
const TABLE_LIMIT = 0x10000;

/** The most distinct units in the patterns, 2^21: more than Unicode has, and well within what a Map holds. */
const MAX_CLASSES = 0x20_0000;

/** Numbers the characters of the patterns from 1. Under `ignoreCase`, all cases of a letter share a number. */
export function findClasses(patterns: Iterable<Sequence>, settings: CharacterRules): Map<number, number> {
  const classes = new Map<number, number>();
  const read = settings.ignoreCase || settings.wholeWords ? characterAt : unitAt;
  let count = 0;
  for (const pattern of patterns) {
    for (let i = 0; i < pattern.length; i++) {
      const character = read(pattern as string, i);
      if (classes.has(character)) continue;
      checkInteger('The number of distinct units', ++count, 0, MAX_CLASSES);
      for (const variant of settings.ignoreCase ? casesOf(character) : [character])
        classes.set(variant, count);
    }
  }
  return classes;
}

/**
 * Turns each unit of a text or pattern into a small symbol, so that a pattern matches exactly where the symbols
 * are equal. Both options live here, and the automaton knows of neither.
 *
 * A symbol is the class of the character, or 0 if no pattern has it. Under `wholeWords` it also has two bits that
 * say whether each neighbour breaks a word. The edges of a pattern count as breaks, so its first and last symbols
 * ask for breaks in the text, while the bits in between follow from the characters anyway.
 */
export class Symbols {
  /** The class of each character that has one. */
  readonly classes: Map<number, number>;
  /** Every symbol is below this. */
  readonly width: number;
  /** The class of each character up to the last one below 2^16 that has one. */
  readonly table: Int32Array;
  /** Whether `table` alone gives the symbol of every unit of a string. */
  readonly isByUnit: boolean;
  readonly #byCharacter: boolean;
  readonly #wholeWords: boolean;

  constructor(classes: Map<number, number>, { ignoreCase, wholeWords }: CharacterRules) {
    let largest = 0;
    let count = 0;
    let hasSurrogates = false;
    for (const [character, id] of classes) {
      hasSurrogates ||= character >= TABLE_LIMIT || isSurrogate(character);
      if (character < TABLE_LIMIT) largest = Math.max(largest, character);
      count = Math.max(count, id);
    }
    this.table = new Int32Array(largest + 1);
    for (const [character, id] of classes) if (character < TABLE_LIMIT) this.table[character] = id;
    this.classes = classes;
    this.width = (wholeWords ? 4 * count : count) + 1;
    this.#byCharacter = ignoreCase || wholeWords;
    this.#wholeWords = wholeWords;
    this.isByUnit = !wholeWords && !(ignoreCase && hasSurrogates);
  }

  /** The symbol at an offset. It may depend on two units to either side. */
  at(text: Sequence, offset: number): number {
    const table = this.table;
    const character = this.#byCharacter ? characterAt(text as string, offset) : unitAt(text, offset);
    const id =
      character < table.length
        ? table[character]
        : character < TABLE_LIMIT
          ? 0
          : (this.classes.get(character) ?? 0);
    if (!this.#wholeWords || id === 0) return id;
    return (
      4 * id - (isInWord(text as string, offset - 1) ? 0 : 2) - (isInWord(text as string, offset + 1) ? 0 : 1)
    );
  }
}
