import { caseVariants, checkInteger, isSurrogatePair, type Sequence } from '@stralg/core';
import { unitAt } from '../symbols.js';
import type { Settings } from './types.js';

/** Stands for the second unit of any surrogate pair, where the first stands for the whole character. */
const TRAIL = 0x110000;

/** Characters below this are classed by a table, and the others by a map. */
const TABLE_LIMIT = 0x10000;

/** The most distinct units in the patterns, 2^21: more than Unicode has, and well within what a Map holds. */
const MAX_CLASSES = 0x20_0000;

/** By code point: 1 for a word character, 2 for any other, 0 until a RegExp has been asked. */
let wordness: Uint8Array | undefined;

/** The code point that starts at an offset, or `TRAIL` inside a surrogate pair. */
function characterAt(text: string, offset: number): number {
  const unit = unitAt(text, offset);
  if ((unit & 0xf800) !== 0xd800) return unit;
  return offset > 0 && isSurrogatePair(unitAt(text, offset - 1), unit) ? TRAIL : text.codePointAt(offset)!;
}

/** 0 if the unit at an offset is part of a word character, and 1 if it is not or lies outside the text. */
function breaksWord(text: string, offset: number): number {
  if (offset < 0 || offset >= text.length) return 1;
  let character = characterAt(text, offset);
  if (character === TRAIL) character = characterAt(text, offset - 1);
  wordness ??= new Uint8Array(TRAIL);
  return (wordness[character] ||= /[\p{L}\p{M}\p{N}_]/u.test(String.fromCodePoint(character)) ? 1 : 2) - 1;
}

/** Numbers the characters of the patterns from 1. Under `ignoreCase`, all cases of a letter share a number. */
export function findClasses(patterns: Sequence[], settings: Settings): Map<number, number> {
  const classes = new Map<number, number>();
  const read = settings.ignoreCase || settings.wholeWords ? characterAt : unitAt;
  let count = 0;
  for (const pattern of patterns) {
    for (let i = 0; i < pattern.length; i++) {
      const character = read(pattern as string, i);
      if (classes.has(character)) continue;
      checkInteger('The number of distinct units', ++count, 0, MAX_CLASSES);
      const folds = settings.ignoreCase && character !== TRAIL;
      for (const variant of folds ? caseVariants(character) : [character]) classes.set(variant, count);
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
  readonly #table: Int32Array;
  readonly #byCharacter: boolean;
  readonly #wholeWords: boolean;

  constructor(classes: Map<number, number>, { ignoreCase, wholeWords }: Settings) {
    let largest = 0;
    let count = 0;
    for (const [character, id] of classes) {
      if (character < TABLE_LIMIT) largest = Math.max(largest, character);
      count = Math.max(count, id);
    }
    this.#table = new Int32Array(largest + 1);
    for (const [character, id] of classes) if (character < TABLE_LIMIT) this.#table[character] = id;
    this.classes = classes;
    this.width = (wholeWords ? 4 * count : count) + 1;
    this.#byCharacter = ignoreCase || wholeWords;
    this.#wholeWords = wholeWords;
  }

  /** The symbol at an offset. It may depend on two units to either side. */
  at(text: Sequence, offset: number): number {
    const table = this.#table;
    const character = this.#byCharacter ? characterAt(text as string, offset) : unitAt(text, offset);
    const id =
      character < table.length
        ? table[character]
        : character < TABLE_LIMIT
          ? 0
          : (this.classes.get(character) ?? 0);
    if (!this.#wholeWords || id === 0) return id;
    return 4 * id - 2 * breaksWord(text as string, offset - 1) - breaksWord(text as string, offset + 1);
  }
}
