import { countUpTo } from '@stralg/internal/binary-search';
import { codePointBefore } from '@stralg/internal/characters';
import type { Folding } from './folding.js';
import { IN_WORD, roleOf, TRANSPARENT } from './words.js';

/** The offsets from one visible character to the next, both included, and the code points of those two. */
interface Gap {
  start: number;
  end: number;
  before: number;
  /** `undefined` if the chunk ends first. */
  after: number | undefined;
}

const widthOf = (codePoint: number): number => (codePoint > 0xffff ? 2 : 1);

/** A longer gap is remembered, along with a few before it in which matches may have started. */
const LONG_GAP = 32;
const GAPS_KEPT = 8;

/** Tells which offsets of a text lie inside a word. The text comes in chunks of whole code points. */
export class WordEdges {
  readonly #folding: Folding;
  /** The chunks that are still needed, each from its first visible character on, and their offsets. */
  readonly #chunks: string[] = [];
  readonly #starts: number[] = [];
  #length = 0;
  #hasEnded = false;
  /** Many matches may begin and end among a megabyte of invisible characters, which is crossed only once. */
  #longGaps: Gap[] = [];

  constructor(folding: Folding) {
    this.#folding = folding;
  }

  feed(chunk: string, isLast: boolean): void {
    const first = this.#skipForward(chunk, 0);
    if (first < chunk.length) {
      this.#chunks.push(chunk.slice(first));
      this.#starts.push(this.#length + first);
    }
    this.#length += chunk.length;
    this.#hasEnded = isLast;
  }

  /** Whether the characters on both sides of a span's edge are in a word, or `undefined` if more text must tell. */
  splitsWord(offset: number, edge: 'start' | 'end'): boolean | undefined {
    const index = countUpTo(this.#starts, offset - 1) - 1;
    if (index < 0) return false;
    const inChunk = Math.min(offset, this.#starts[index] + this.#chunks[index].length);
    const gap =
      this.#longGaps.find(({ start, end }) => start <= inChunk && inChunk <= end) ??
      this.#gapAt(index, inChunk);
    if (!this.#isInWord(gap.before, edge === 'end')) return false;
    const after = gap.after ?? this.#chunks[index + 1]?.codePointAt(0);
    if (after !== undefined) return this.#isInWord(after, edge === 'start');
    return this.#hasEnded ? false : undefined;
  }

  /** Lets go of what only the offsets before this one need, once that is most of the chunks. */
  forget(offset: number): void {
    const needless = countUpTo(this.#starts, offset - 1) - 1;
    if (2 * needless >= this.#chunks.length) {
      this.#chunks.splice(0, needless);
      this.#starts.splice(0, needless);
    }
  }

  /** The gap around an offset in the chunk `index`, or at its end. */
  #gapAt(index: number, offset: number): Gap {
    const chunk = this.#chunks[index];
    const shift = this.#starts[index];
    let start = offset - shift;
    const end = this.#skipForward(chunk, start);
    let before;
    while (roleOf((before = codePointBefore(chunk, start)), this.#folding) === TRANSPARENT) {
      start -= widthOf(before);
    }
    const gap = {
      start: shift + start,
      end: shift + end,
      before,
      after: chunk.codePointAt(end),
    };
    if (end - start > LONG_GAP) this.#longGaps = [gap, ...this.#longGaps.slice(0, GAPS_KEPT - 1)];
    return gap;
  }

  #skipForward(chunk: string, offset: number): number {
    while (offset < chunk.length && roleOf(chunk.codePointAt(offset)!, this.#folding) === TRANSPARENT) {
      offset += widthOf(chunk.codePointAt(offset)!);
    }
    return offset;
  }

  /** A sign that stands for a letter counts as one only inside the span: `!` for `i` also ends sentences. */
  #isInWord(codePoint: number, isInside: boolean): boolean {
    return roleOf(codePoint, this.#folding) === IN_WORD && (isInside || roleOf(codePoint) === IN_WORD);
  }
}
