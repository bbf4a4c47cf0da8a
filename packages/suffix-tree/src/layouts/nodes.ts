import { type IntegerArray, type SectionReader, type Sequence, type Units, Vector } from '@stralg/core';
import type { Searchable } from '../structures/searchable.js';
import { occursAt, patternUnit } from '../text/symbols.js';
import { countValues, type Cursor, only } from '../traversal/cursor.js';

/** No node. Zeroed memory therefore holds no children, siblings or links. */
export const NONE = 0;

/**
 * The nodes of a suffix tree, in some layout. Inner nodes are numbered from 1, and the leaf of suffix s is ~s,
 * which is negative. The empty suffix has no leaf.
 *
 * Edges have no labels of their own. A node knows its string depth, and its head: an offset where its path
 * label occurs. Neither changes when the edge above the node is split.
 */
export abstract class Nodes implements Searchable {
  text: Units;
  /** The number of inner nodes, the root included. */
  innerCount = 0;

  constructor(text: Units) {
    this.text = text;
  }

  abstract get root(): number;
  protected abstract innerDepth(node: number): number;
  protected abstract innerHead(node: number): number;

  /** The suffix link of an inner node, or NONE if the construction recorded none. */
  abstract link(node: number): number;

  /** The child of an inner node whose edge begins with a symbol, or NONE. */
  abstract find(parent: number, symbol: number): number;

  /** The children of an inner node, ordered by first symbol. */
  abstract children(parent: number): number[];

  /**
   * Makes the parent of `children[from..to)`, which are ordered and complete. Nodes are joined in post-order,
   * so the root, of depth 0, comes last.
   */
  abstract join(depth: number, children: Int32Array, from: number, to: number): number;

  /** Gives back the room that construction did not use. */
  abstract trim(): void;

  abstract parts(): Record<string, number>;

  /** The arrays that hold the nodes, for storing. */
  abstract sections(): IntegerArray[];

  /** Takes over stored sections, and checks as much as is needed for `children` to be safe. */
  abstract load(reader: SectionReader): void;

  /** The length of a node's path label, without the sentinel. */
  depth(node: number): number {
    return node < 0 ? this.text.length - ~node : this.innerDepth(node);
  }

  head(node: number): number {
    return node < 0 ? ~node : this.innerHead(node);
  }

  /** As `find`, but where there is no such child it may return another. */
  guess(parent: number, symbol: number): number {
    return this.find(parent, symbol);
  }

  /** The suffixes below a node, in order. NONE has none. */
  leaves(top: number): Cursor {
    // Most searches end at a leaf or nowhere, and a stack would cost them as much as the descent.
    if (top <= NONE) return only(top === NONE ? undefined : ~top);
    const pending = new Vector(Int32Array);
    pending.push(top);
    return () => {
      while (pending.length > 0) {
        const node = pending.pop();
        if (node < 0) return ~node;
        const children = this.children(node);
        for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
      }
      return undefined;
    };
  }

  /**
   * The highest node whose path label begins with the pattern, or NONE. The descent is blind, as in a
   * Patricia trie: it reads one symbol per edge, and the pattern meets the text once, at the end.
   *
   * @param node - Where to begin, if the first steps are known.
   */
  locate(pattern: Sequence, node = this.root): number {
    for (let depth; node > NONE && (depth = this.innerDepth(node)) < pattern.length;) {
      node = this.guess(node, patternUnit(pattern, depth));
    }
    return node !== NONE && occursAt(this.text, pattern, this.head(node)) ? node : NONE;
  }

  has(pattern: Sequence): boolean {
    return this.locate(pattern) !== NONE;
  }

  count(pattern: Sequence): number {
    return this.leafCount(this.locate(pattern));
  }

  /** The number of suffixes below a node. */
  leafCount(node: number): number {
    return countValues(this.leaves(node));
  }

  occurrences(pattern: Sequence): Cursor {
    return this.leaves(this.locate(pattern));
  }
}
