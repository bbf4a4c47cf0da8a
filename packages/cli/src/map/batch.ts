// Reads travel between threads in batches of two flat arrays, which are moved and not copied.
import { Vector } from '@stralg/core';

/** A read. One from FASTA has no qualities. */
export interface Read {
  name: Uint8Array;
  bases: Uint8Array;
  qualities: Uint8Array;
}

/** The names, bases and qualities of some reads, back to back, and where each of those fields ends. */
export interface Batch {
  bytes: Uint8Array<ArrayBuffer>;
  ends: Uint32Array<ArrayBuffer>;
}

/** About the size of a SAM record beside the read's own fields. */
const RECORD_OVERHEAD = 64;

/** Gathers reads into batches. */
export class BatchBuilder {
  readonly #size: number;
  readonly #bytes = new Vector(Uint8Array);
  readonly #ends = new Vector(Uint32Array);
  readonly #full: Batch[] = [];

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
    this.#full.push({ bytes: this.#bytes.view().slice(), ends: this.#ends.view().slice() });
    this.#bytes.length = this.#ends.length = 0;
  }

  /** Hands over the full batches. */
  take(): Batch[] {
    return this.#full.splice(0);
  }

  #addField(field: Uint8Array): void {
    this.#bytes.append(field);
    this.#ends.push(this.#bytes.length);
  }
}

/** The reads of a batch, as views. */
export function* readsIn({ bytes, ends }: Batch): Generator<Read> {
  for (let i = 0, start = 0; i < ends.length; start = ends[i + 2], i += 3) {
    yield {
      name: bytes.subarray(start, ends[i]),
      bases: bytes.subarray(ends[i], ends[i + 1]),
      qualities: bytes.subarray(ends[i + 1], ends[i + 2]),
    };
  }
}
