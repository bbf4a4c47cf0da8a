import { isAscii } from 'node:buffer';
import { Vector } from '@stralg/core';
import { countUpTo } from '@stralg/internal/binary-search';
import { splitsPair } from '@stralg/internal/characters';
import type { FoldedText } from '@stralg/text';
import type { Corpus } from '../../documents/corpus.js';
import { compose, letterStart } from '../../matching/folding.js';
import { asBuffer, countCharacters } from '../../reading/utf8.js';

/** How many bytes are composed at a time. */
const BLOCK_SIZE = 1 << 14;

/** A corpus in NFC, so that a passage is the same however its accents are stored. One that is so is not copied. */
export class ComposedCorpus {
  readonly letters: Uint8Array;
  /** Where each part begins in `letters`, and then where the last one ends. */
  readonly starts: number[] = [0];
  /** The offsets, in code points, from which the composed text and the original move in step again. */
  readonly #composedOffsets = new Vector(Uint32Array);
  readonly #originalOffsets = new Vector(Uint32Array);
  /** The code points of each so far. */
  #composedLength = 0;
  #originalLength = 0;
  /** By how much the original was longer at the last such offset. */
  #lead: number | undefined;

  constructor({ letters, starts }: Corpus) {
    const blocks: Buffer[] = [];
    let length = 0;
    this.#markStep();
    for (let part = 0; part + 1 < starts.length; part++) {
      const text = asBuffer(letters.subarray(starts[part], starts[part + 1]));
      for (let start = 0, end; start < text.length; start = end) {
        end = start + BLOCK_SIZE < text.length ? letterStart(text, start + BLOCK_SIZE) : text.length;
        const block = this.#add(text.subarray(start, end));
        blocks.push(block);
        length += block.length;
      }
      this.starts.push(length);
    }
    this.letters = blocks.every(({ buffer }) => buffer === letters.buffer) ? letters : Buffer.concat(blocks);
  }

  /** Where a code point of all parts, laid end to end, was in the original. */
  toOriginal(offset: number): number {
    const step = countUpTo(this.#composedOffsets.view(), offset) - 1;
    return this.#originalOffsets.items[step] + offset - this.#composedOffsets.items[step];
  }

  #add(block: Buffer): Buffer {
    if (!isAscii(block)) {
      const text = block.toString();
      const composed = compose(text);
      if (composed.text !== text) {
        this.#markSteps(text, composed);
        return Buffer.from(composed.text);
      }
    }
    const count = countCharacters(block);
    this.#composedLength += count;
    this.#originalLength += count;
    return block;
  }

  /** Goes through a text and its composed form, letter by letter. */
  #markSteps(text: string, composed: FoldedText): void {
    let passed = 0;
    const passTo = (end: number): void => {
      for (; passed < end; passed++) if (!splitsPair(text, passed)) this.#originalLength++;
      this.#markStep();
    };
    for (let unit = 0; unit < composed.text.length; unit++) {
      const { start } = composed.toOriginal(unit, unit + 1);
      if (start > passed) passTo(start);
      if (!splitsPair(composed.text, unit)) this.#composedLength++;
    }
    passTo(text.length);
  }

  #markStep(): void {
    const lead = this.#originalLength - this.#composedLength;
    if (lead === this.#lead) return;
    this.#lead = lead;
    this.#composedOffsets.push(this.#composedLength);
    this.#originalOffsets.push(this.#originalLength);
  }
}
