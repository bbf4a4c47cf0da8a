// Reads travel between threads in batches of two flat arrays.
import type { Read } from '@stralg/bio';
import { Vector } from '@stralg/core';

/** A read has a name, bases and qualities. One from FASTA has none of the last. */
export const FIELDS = 3;

/** The fields of some reads, back to back, and where each of them ends. Mates follow each other. */
export interface Batch {
  /** The fields stand at its start, and the ends after them. The SAM records come back in it if they fit. */
  memory: ArrayBufferLike;
  ends: Uint32Array;
}

/** About the size of a SAM record beside the read's own fields. */
const RECORD_OVERHEAD = 64;

/** Gathers reads into batches. */
export class BatchBuilder {
  readonly #size: number;
  readonly #Memory: new (size: number) => ArrayBufferLike;
  readonly #bytes = new Vector(Uint8Array);
  readonly #ends = new Vector(Uint32Array);
  /** New memory costs a page fault every 4 KB, and threads hold each other up over those. */
  readonly #spare: ArrayBufferLike[] = [];

  /**
   * @param size - A batch is full when one SAM record for each of its reads would take this many bytes.
   * @param isShared - Whether other threads will read the batches. Copying from shared memory is slower.
   */
  constructor(size: number, isShared: boolean) {
    this.#Memory = isShared ? SharedArrayBuffer : ArrayBuffer;
    this.#size = size;
  }

  get isEmpty(): boolean {
    return this.#ends.length === 0;
  }

  get isFull(): boolean {
    return this.#bytes.length + (RECORD_OVERHEAD * this.#ends.length) / FIELDS >= this.#size;
  }

  /** Adds a copy of a read. `field` is the index in `ends` of its name. */
  add(bytes: Uint8Array, ends: Uint32Array, field: number): void {
    const start = field > 0 ? ends[field - 1] : 0;
    const shift = this.#bytes.length - start;
    this.#bytes.append(bytes.subarray(start, ends[field + FIELDS - 1]));
    for (let i = 0; i < FIELDS; i++) this.#ends.push(ends[field + i] + shift);
  }

  /** Hands over the reads that have been added. */
  take(): Batch {
    const endsStart = 4 * Math.ceil(this.#bytes.length / 4);
    const size = endsStart + 4 * this.#ends.length;
    let memory = this.#spare.pop();
    if (!memory || memory.byteLength < size) memory = new this.#Memory(3 * size);
    const ends = new Uint32Array(memory, endsStart, this.#ends.length);
    ends.set(this.#ends.view());
    new Uint8Array(memory).set(this.#bytes.view());
    this.#bytes.length = this.#ends.length = 0;
    return { memory, ends };
  }

  /** Takes back the memory of a batch whose records have been written. */
  recycle({ memory }: Batch): void {
    this.#spare.push(memory);
  }
}

/** One read, as views. `field` is the index in `ends` of its name. */
export function readAt({ memory, ends }: Batch, field: number): Read {
  const start = field > 0 ? ends[field - 1] : 0;
  // The constructor makes a view in half the time of `subarray`.
  return {
    name: new Uint8Array(memory, start, ends[field] - start),
    sequence: new Uint8Array(memory, ends[field], ends[field + 1] - ends[field]),
    qualities: new Uint8Array(memory, ends[field + 1], ends[field + 2] - ends[field + 1]),
  };
}
