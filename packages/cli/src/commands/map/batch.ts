// Reads travel between threads in batches of two flat arrays in shared memory.
import type { Read } from '@stralg/bio';
import { Vector } from '@stralg/core';

/** A read has a name, bases and qualities. One from FASTA has none of the last. */
export const FIELDS = 3;

/** The fields of some reads, back to back, and where each of them ends. Mates follow each other. */
export interface Reads {
  bytes: Uint8Array;
  ends: Uint32Array;
}

/** Reads to be mapped together. */
export interface Batch extends Reads {
  /** The memory of both arrays, in which their SAM records come back if they fit. */
  memory: SharedArrayBuffer;
}

/** About the size of a SAM record beside the read's own fields. */
const RECORD_OVERHEAD = 64;

/** Gathers reads into batches. */
export class BatchBuilder {
  readonly #size: number;
  readonly #bytes = new Vector(Uint8Array);
  readonly #ends = new Vector(Uint32Array);
  /** New memory costs a page fault every 4 KB, and threads hold each other up over those. */
  readonly #spare: SharedArrayBuffer[] = [];

  /** @param size - A batch is full when one SAM record for each of its reads would take this many bytes. */
  constructor(size: number) {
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
    const size = 4 * this.#ends.length + this.#bytes.length;
    let memory = this.#spare.pop();
    if (!memory || memory.byteLength < size) memory = new SharedArrayBuffer(3 * size);
    const ends = new Uint32Array(memory, 0, this.#ends.length);
    const bytes = new Uint8Array(memory, ends.byteLength, this.#bytes.length);
    ends.set(this.#ends.view());
    bytes.set(this.#bytes.view());
    this.#bytes.length = this.#ends.length = 0;
    return { bytes, ends, memory };
  }

  /** Takes back the memory of a batch whose records have been written. */
  recycle({ memory }: Batch): void {
    this.#spare.push(memory);
  }
}

/** One read, as views. `field` is the index in `ends` of its name. */
export function readAt({ bytes, ends }: Reads, field: number): Read {
  return {
    name: bytes.subarray(field > 0 ? ends[field - 1] : 0, ends[field]),
    sequence: bytes.subarray(ends[field], ends[field + 1]),
    qualities: bytes.subarray(ends[field + 1], ends[field + 2]),
  };
}
