import type { Sequence } from '@stralg/core';
import { sliceOf } from '@stralg/internal/sequences';
import { join } from '../units.js';

/** Pieces end to end, in a new sequence of the same class as `like`: a stream of `Buffer`s stays one. */
export function joinLike<Text extends Sequence>(pieces: readonly Text[], like: Text): Text {
  const joined = join(pieces, like);
  return typeof like === 'string' ? joined : Object.setPrototypeOf(joined, Object.getPrototypeOf(like));
}

/**
 * The part of a stream that has come in and not yet gone out, as a queue of chunks. A unit is copied once to be
 * kept and once to be taken, at most, so holding back a long stretch of one-unit chunks stays linear.
 */
export class Backlog<Text extends Sequence> {
  /** The offset in the stream of the first unit held. */
  start = 0;
  /** The offset after the last. */
  end = 0;
  readonly #chunks: Text[] = [];
  /** The first unit held is in the chunk `#first`, after `#used` others. */
  #first = 0;
  #used = 0;

  /** Adds a chunk without copying it. Call `detach` before its owner gets it back. */
  add(chunk: Text): void {
    this.#chunks.push(chunk);
    this.end += chunk.length;
  }

  /** Removes the units before the offset `end`. Where they lie in one chunk, the result is a view of it. */
  take(end: number): Text {
    const first = this.#takeFromFirst(end);
    if (this.start === end) return first;
    const pieces = [first];
    while (this.start < end) pieces.push(this.#takeFromFirst(end));
    return joinLike(pieces, first);
  }

  /** As `take`, without making a result. */
  drop(end: number): void {
    while (this.start < end) this.#passInFirst(end);
  }

  /** Undoes the taking of the last unit, right after a `take` that was not empty. */
  putBack(): void {
    this.#used--;
    this.start--;
  }

  /** Replaces what is left of the last chunk by a copy, and lets go of chunks that are used up. */
  detach(): void {
    const chunks = this.#chunks;
    const last = chunks.pop()!;
    const left = Math.min(last.length, this.end - this.start);
    if (left === this.end - this.start) {
      // Setting the length to 0 would free the array's storage, and cost a call into the engine.
      while (chunks.length > 0) chunks.pop();
      this.#first = this.#used = 0;
    }
    if (left > 0) chunks.push(joinLike([sliceOf(last, last.length - left, last.length)], last));
    if (2 * this.#first > chunks.length) {
      chunks.splice(0, this.#first);
      this.#first = 0;
    }
  }

  #takeFromFirst(end: number): Text {
    const from = this.#passInFirst(end);
    return sliceOf(this.#chunks[this.#first], from, this.#used);
  }

  /** Moves towards the offset `end` within one chunk, and returns where in that chunk it began. */
  #passInFirst(end: number): number {
    while (this.#used === this.#chunks[this.#first].length && this.#first + 1 < this.#chunks.length) {
      this.#first++;
      this.#used = 0;
    }
    const from = this.#used;
    this.#used = Math.min(this.#chunks[this.#first].length, from + end - this.start);
    this.start += this.#used - from;
    return from;
  }
}
