import {
  arrayFor,
  kindOf,
  type Sequence,
  type SequenceKind,
  toUnits,
  type Units,
  Vector,
} from '@stralg/core';
import { ActivePoint } from './constructions/ukkonen.js';
import { countValues, type Cursor, type Engine } from './engine.js';
import { FingeredLists } from './layouts/fingered-lists.js';
import { checkLength } from './text.js';
import { TreeIndex } from './tree-index.js';

/** Ukkonen's tree of a text that has no end yet, so that its last suffixes may have no leaves. */
class ImplicitTree implements Engine {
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

/**
 * A suffix tree of a text that keeps growing, by the steps of {@link ukkonen}. Every search sees all that was
 * appended before it began, and nothing later. The tree keeps its own copy of the text. In TypeScript,
 * name the type of the chunks, as in `new OnlineSuffixTree<string>()`, for `extract` to return it.
 *
 * @example
 * ```ts
 * const tree = new OnlineSuffixTree();
 * tree.append('abra');
 * tree.findAll('a'); // => [0, 3]
 * tree.append('cadabra');
 * tree.findAll('abra'); // => [0, 7]
 * ```
 */
export class OnlineSuffixTree<Text extends Sequence = Sequence> extends TreeIndex<Text> {
  readonly #tree: ImplicitTree;

  /** Makes the tree of an empty text. */
  constructor() {
    const tree = new ImplicitTree();
    super('string', tree);
    this.#tree = tree;
  }

  /** The type of the first chunk. Until there is one it is `'string'`, though any pattern is accepted. */
  override get kind(): SequenceKind {
    return this.#tree.kind ?? super.kind;
  }

  /**
   * Adds to the end of the text, in amortised O(1) steps per unit. A chunk may end anywhere, even inside a
   * character.
   *
   * @throws TypeError if the chunk is not of the first chunk's type, and RangeError if the text would have over
   * 2^28 units. The tree is then unchanged.
   */
  append(chunk: Text): void {
    this.#tree.append(chunk);
  }

  /** @internal */
  protected override checkPattern(pattern: Sequence): Sequence {
    if (this.#tree.kind) return super.checkPattern(pattern);
    kindOf(pattern, 'pattern');
    return pattern;
  }
}
