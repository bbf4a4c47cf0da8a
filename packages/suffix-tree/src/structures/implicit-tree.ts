import {
  arrayFor,
  kindOf,
  type Sequence,
  type SequenceKind,
  toUnits,
  type Units,
  Vector,
} from '@stralg/core';
import { ActivePoint } from '../constructions/ukkonen.js';
import { FingeredLists } from '../layouts/fingered-lists.js';
import { checkLength } from '../text/input.js';
import { countValues, type Cursor } from '../traversal/cursor.js';
import type { Searchable } from './searchable.js';

/** Ukkonen's tree of a text that has no end yet, so that its last suffixes may have no leaves. */
export class ImplicitTree implements Searchable {
  /** The type of the text, which the first chunk sets. */
  kind: SequenceKind | undefined;
  #units: Vector<Units> = new Vector(Uint16Array, 0);
  readonly #nodes = new FingeredLists(this.#units.view()).plant();
  readonly #active = new ActivePoint(this.#nodes);

  get text(): Units {
    return this.#nodes.text;
  }

  append(chunk: Sequence): void {
    const kind = kindOf(chunk, 'chunk');
    if (kind !== (this.kind ?? kind))
      throw new TypeError(`Cannot append a ${kind} to text of type ${this.kind}`);
    const from = this.text.length;
    checkLength(from + chunk.length);
    if (!this.kind) this.#units = new Vector<Units>(arrayFor(kind));
    this.kind = kind;

    this.#units.append(toUnits(chunk));
    this.#nodes.extendText(this.#units.view());
    for (let end = from; end < this.#units.length; end++) this.#active.extend(end);
  }

  has(pattern: Sequence): boolean {
    return this.#nodes.has(pattern);
  }

  count(pattern: Sequence): number {
    return countValues(this.occurrences(pattern));
  }

  /**
   * The suffixes without leaves lie in the text's tail, which repeats what stands a fixed distance before it.
   * So each occurrence from there on comes again at that distance, for as long as the pattern fits.
   */
  occurrences(pattern: Sequence): Cursor {
    const { suffix: tail, earlier } = this.#active;
    const n = this.text.length;
    const distance = tail < n ? tail - earlier : n;
    const lastStart = n - pattern.length;
    const nextLeaf = this.#nodes.occurrences(pattern);
    let again = n;
    return () => {
      let start: number | undefined = again;
      // Leaves that were made after the search began are either reported as repeats, or too new.
      if (again > lastStart) while ((start = nextLeaf()) !== undefined && start >= tail);
      again = start !== undefined && start + distance >= tail ? start + distance : n;
      return start;
    };
  }

  parts(): Record<string, number> {
    return { ...this.#nodes.parts(), text: this.#units.items.byteLength };
  }
}
