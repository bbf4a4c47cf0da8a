import { isUtf8 } from 'node:buffer';
import { checkStored, type SectionReader } from '@stralg/core';
import { FmIndex } from '@stralg/suffix-array';
import type { Parts } from '../../documents/corpus.js';
import { parseSection } from '../catalog.js';

/** The texts of an index, and the means to find places in them. For DNA and RNA this is the mapper's genome. */
export interface Store extends Readonly<Parts> {
  /** A stretch of the parts, which lie end to end. */
  letters(start: number, end: number): Uint8Array;
  /** Offsets that include every occurrence of a piece, in any case of A to Z; `undefined` if over `limit`. */
  candidates(piece: Uint8Array, limit: number): number[] | undefined;
}

/** A copy of UTF-8 with A to Z in lower case. No offset changes, as it would for other letters. */
function lowerAscii(bytes: Uint8Array): Uint8Array {
  const lower = new Uint8Array(bytes);
  for (let i = 0; i < lower.length; i++) if (lower[i] >= 0x41 && lower[i] <= 0x5a) lower[i] += 0x20;
  return lower;
}

/**
 * Any text as format version 1 has it, with an FM-index of it in lower case. It is read, and no longer written.
 */
export class TextStore implements Store {
  private constructor(
    readonly names: string[],
    readonly starts: Uint32Array,
    private readonly text: Uint8Array,
    /** It stays in its stored form until it is needed. */
    private index: FmIndex | Uint8Array,
  ) {}

  /** Lays a store over the sections that follow the catalog. */
  static fromSections(sections: SectionReader): TextStore {
    const names = parseSection(sections.next(Uint8Array), 'record names');
    const starts = sections.next(Uint32Array);
    const text = sections.next(Uint8Array);
    const index = sections.next(Uint8Array);
    checkStored(Array.isArray(names) && names.every((name) => typeof name === 'string'), 'record names');
    const ascends = starts.every((start, part) => (part === 0 ? start === 0 : start >= starts[part - 1]));
    checkStored(ascends && starts.length === names.length + 1 && starts.at(-1) === text.length, 'part table');
    checkStored(isUtf8(text), 'text');
    return new TextStore(names, starts, text, index);
  }

  letters(start: number, end: number): Uint8Array {
    return this.text.subarray(start, end);
  }

  candidates(piece: Uint8Array, limit: number): number[] | undefined {
    const lower = lowerAscii(piece);
    const index = this.#openIndex();
    return index.count(lower) > limit ? undefined : index.findAll(lower);
  }

  #openIndex(): FmIndex {
    if (!ArrayBuffer.isView(this.index)) return this.index;
    const index = FmIndex.fromBytes(this.index);
    checkStored(index.kind === 'Uint8Array' && index.length === this.text.length, 'text');
    return (this.index = index);
  }
}
