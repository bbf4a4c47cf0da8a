import { isSurrogate } from '@stralg/internal/characters';
import { forgetLastMatch } from '@stralg/internal/own-string';
import { casesOf, characterAt, TRAIL } from '../characters.js';
import { unitAt } from '../units.js';
import { isOverBudget, type Sink } from './tally.js';

/** The most units that are left to a RegExp, which may compare all of them at every start. */
const LONGEST_FOR_REGEXP = 32;

/** A pattern under `ignoreCase`, in the forms that the filters need. */
export class AnyCase {
  /** For each unit, its character in the case that the pattern has first. */
  readonly symbols: Uint32Array;
  /** Whether the option makes no difference: no character has another case, and none has surrogates. */
  readonly isPlain: boolean;
  /** The symbol of each case of the pattern's characters. */
  readonly #symbolOf = new Map<number, number>();
  /** Finds the pattern's head in any case. */
  readonly #head: RegExp;
  readonly #headLength: number;
  /** Whether what that finds needs no verifying. */
  readonly #headDecides: boolean;

  constructor(pattern: string) {
    const m = pattern.length;
    let hasSurrogates = false;
    let hasCases = false;
    this.symbols = new Uint32Array(m);
    for (let i = 0; i < m; i++) {
      const character = characterAt(pattern, i);
      if (!this.#symbolOf.has(character)) {
        const cases = casesOf(character);
        for (const other of cases) this.#symbolOf.set(other, character);
        hasCases ||= cases.length > 1;
      }
      hasSurrogates ||= isSurrogate(unitAt(pattern, i));
      this.symbols[i] = this.#symbolOf.get(character)!;
    }
    this.isPlain = !hasCases && !hasSurrogates;

    // Classes of units are quicker than the flags `iu`.
    const escape = (unit: number): string => `\\u${unit.toString(16).padStart(4, '0')}`;
    this.#headLength = Math.min(m, LONGEST_FOR_REGEXP);
    this.#headDecides = m === this.#headLength && !hasSurrogates;
    let source = '';
    for (let i = 0; i < this.#headLength; i++) source += `[${this.unitsAt(i).map(escape).join('')}]`;
    this.#head = new RegExp(source, 'g');
  }

  /** The units that an occurrence may have at an offset. */
  unitsAt(offset: number): number[] {
    const inPair = this.symbols[offset] === TRAIL ? 1 : 0;
    return casesOf(this.symbols[offset - inPair]).map((other) =>
      String.fromCodePoint(other).charCodeAt(inPair),
    );
  }

  /** The unit of a text at an offset, in the terms of `symbols`. */
  symbolAt(text: string, offset: number): number {
    const character = characterAt(text, offset);
    return this.#symbolOf.get(character) ?? character;
  }

  /** Whether the pattern occurs at an offset, which leaves room for it. */
  occursAt(text: string, start: number): boolean {
    const { symbols } = this;
    for (let i = 0; i < symbols.length; i++) {
      const character = characterAt(text, start + i);
      if (character !== symbols[i] && this.#symbolOf.get(character) !== symbols[i]) return false;
    }
    return true;
  }

  /**
   * Finds the pattern's head with the engine's RegExp, which reads any string in place, and verifies the rest.
   *
   * @param from - Where in the text the window begins.
   * @returns `false` once the candidates have cost twice the text passed.
   */
  regExpFilter(text: string, from: number, window: string, sink: Sink): boolean {
    const head = this.#head;
    const m = this.symbols.length;
    let gaveUp = false;
    head.lastIndex = 0;
    for (let work = 0; !gaveUp && head.test(window);) {
      const start = head.lastIndex - this.#headLength;
      if (start + m > window.length) break;
      if (this.#headDecides || this.occursAt(text, from + start)) sink.add(start);
      head.lastIndex = start + 1;
      gaveUp = isOverBudget((work += m), start + m);
    }
    forgetLastMatch();
    return !gaveUp;
  }
}

/** The low bytes of a pattern in any case: the bits in which its cases differ, and the bytes with those bits set. */
export function maskedBytes(pattern: AnyCase): { bytes: Uint8Array; masks: Uint8Array } {
  const bytes = new Uint8Array(pattern.symbols.length);
  const masks = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    const units = pattern.unitsAt(i);
    for (const unit of units) masks[i] |= unit ^ units[0];
    bytes[i] = units[0] | masks[i];
  }
  return { bytes, masks };
}
