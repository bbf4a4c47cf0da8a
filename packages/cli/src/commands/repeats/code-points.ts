import { allocateUnits, type Units, Vector } from '@stralg/core';
import { countUpTo } from '@stralg/internal/binary-search';
import type { Corpus } from '../../documents/corpus.js';
import { Place } from '../../documents/place.js';
import { characterSize, codePointAt, countCharacters, LF } from '../../reading/utf8.js';
import { ComposedCorpus } from './composed.js';

/** A bound on the code points in valid UTF-8, from its lead bytes. */
function largestCodePoint(bytes: Uint8Array): number {
  let largest = 0;
  for (let i = 0; i < bytes.length; i++) if (bytes[i] > largest) largest = bytes[i];
  return largest < 0xc4 ? 0xff : largest < 0xf0 ? 0xffff : 0x10ffff;
}

/** A corpus in NFC with one unit per character, so that no passage splits one, and lengths and columns count them. */
export class CodePoints {
  /** The parts of the corpus. */
  readonly parts: Units[] = [];
  readonly #partStarts: number[] = [];
  /** The offset after each line break, in all parts laid end to end. */
  readonly #lineStarts: Uint32Array;
  readonly #composed: ComposedCorpus;

  constructor(corpus: Corpus) {
    const { letters, starts } = (this.#composed = new ComposedCorpus(corpus));
    const units = allocateUnits(countCharacters(letters), largestCodePoint(letters));
    const lineStarts = new Vector(Uint32Array);
    let length = 0;
    for (let part = 0; part + 1 < starts.length; part++) {
      const first = length;
      for (let i = starts[part], end = starts[part + 1]; i < end; i += characterSize(letters[i])) {
        const codePoint = codePointAt(letters, i);
        units[length++] = codePoint;
        if (codePoint === LF) lineStarts.push(length);
      }
      this.#partStarts.push(first);
      this.parts.push(units.subarray(first, length));
    }
    this.#lineStarts = lineStarts.view();
  }

  /** The line and column of an offset in a part, as its file has them. */
  placeOf(part: number, offset: number): Place {
    const first = this.#partStarts[part];
    const breaks = countUpTo(this.#lineStarts, first + offset);
    const lineStart = Math.max(first, this.#lineStarts[breaks - 1] ?? 0);
    const column = 1 + this.#composed.toOriginal(first + offset) - this.#composed.toOriginal(lineStart);
    return new Place(1 + breaks - countUpTo(this.#lineStarts, first), column);
  }

  /** A stretch of a part as a string. */
  textOf(part: number, start: number, length: number): string {
    const step = 0x2000; // engines limit the number of arguments
    const units = this.parts[part].subarray(start, start + length);
    let text = '';
    for (let i = 0; i < length; i += step) text += String.fromCodePoint(...units.subarray(i, i + step));
    return text;
  }
}
