// Reads travel between threads in batches of two flat arrays in shared memory.
import { Vector } from '@stralg/core';

/** A read. One from FASTA has no qualities. */
export interface Read {
  name: Uint8Array;
  bases: Uint8Array;
  qualities: Uint8Array;
}

/** The names, bases and qualities of some reads, back to back, and where each of those fields ends. */
export interface Batch {
  bytes: Uint8Array;
  ends: Uint32Array;
  /** The memory of both, in which their SAM records come back if they fit. */
  memory: SharedArrayBuffer;
}

/** About the size of a SAM record beside the read's own fields. */
const RECORD_OVERHEAD = 64;

/** Gathers reads into batches. */
export class BatchBuilder {
  readonly #size: number;
  readonly #bytes = new Vector(Uint8Array);
  readonly #ends = new Vector(Uint32Array);
  readonly #full: Batch[] = [];
  /** New memory costs a page fault every 4 KB, and threads hold each other up over those. */
  readonly #spare: SharedArrayBuffer[] = [];

  /** @param size - A batch is full when one SAM record for each of its reads would take this many bytes. */
  constructor(size: number) {
    this.#size = size;
  }

  /** Adds a copy of a read. */
  add(name: Uint8Array, bases: Uint8Array, qualities: Uint8Array): void {
    this.#addField(name);
    this.#addField(bases);
    this.#addField(qualities);
    if (this.#bytes.length + (RECORD_OVERHEAD * this.#ends.length) / 3 >= this.#size) this.close();
  }

  /** Counts the batch in the making as full. */
  close(): void {
    if (this.#ends.length === 0) return;
    const size = 4 * this.#ends.length + this.#bytes.length;
    let memory = this.#spare.pop();
    if (!memory || memory.byteLength < size) memory = new SharedArrayBuffer(3 * size);
    const ends = new Uint32Array(memory, 0, this.#ends.length);
    const bytes = new Uint8Array(memory, ends.byteLength, this.#bytes.length);
    ends.set(this.#ends.view());
    bytes.set(this.#bytes.view());
    this.#full.push({ bytes, ends, memory });
    this.#bytes.length = this.#ends.length = 0;
  }

  /** Hands over the full batches. */
  take(): Batch[] {
    return this.#full.splice(0);
  }

  /** Takes back the memory of a batch whose records have been written. */
  recycle({ memory }: Batch): void {
    this.#spare.push(memory);
  }

  #addField(field: Uint8Array): void {
    this.#bytes.append(field);
    this.#ends.push(this.#bytes.length);
  }
}

/** One read of a batch, as views. `field` is the index in `ends` of its name. */
export function readAt({ bytes, ends }: Batch, field: number): Read {
  return {
    name: bytes.subarray(field > 0 ? ends[field - 1] : 0, ends[field]),
    bases: bytes.subarray(ends[field], ends[field + 1]),
    qualities: bytes.subarray(ends[field + 1], ends[field + 2]),
  };
}
