import { RangeMinimum } from '@stralg/suffix-array';
import { type Nodes, NONE } from '../layouts/nodes.js';
import { walk } from './walk.js';

/** Lowest common ancestors in O(1), in any tree whose nodes are numbered in preorder. */
export class PreorderTree {
  readonly #parents: Int32Array;
  readonly #minimum: RangeMinimum;

  constructor(parents: Int32Array) {
    this.#parents = parents;
    this.#minimum = new RangeMinimum(parents);
  }

  lowestCommonAncestor(a: number, b: number): number {
    if (a === b) return a;
    // On its way from one node to the other, the walk stays below their ancestor, and enters a child of it.
    return this.#parents[this.#minimum.indexOfMinimum(Math.min(a, b) + 1, Math.max(a, b) + 1)];
  }
}

/** The way up in a suffix tree, whose layouts only know the way down. Takes O(n) time and space to set up. */
export class Ancestors {
  /** What to add to a node to get an index that is not negative. */
  readonly #shift: number;
  /** By node, its preorder number. */
  readonly #numbers: Int32Array;
  /** By preorder number, the node. */
  readonly #nodes: Int32Array;
  /** By preorder number, that of the parent. */
  readonly #parents: Int32Array;
  #preorder: PreorderTree | undefined;

  constructor(nodes: Nodes, leafCount = nodes.text.length) {
    const shift = (this.#shift = nodes.text.length);
    this.#numbers = new Int32Array(shift + nodes.innerCount + 1);
    this.#nodes = new Int32Array(leafCount + nodes.innerCount);
    this.#parents = new Int32Array(leafCount + nodes.innerCount);
    let next = 0;
    walk(nodes, nodes.root, (node, parent) => {
      this.#nodes[next] = node;
      this.#parents[next] = this.#numbers[parent + shift];
      this.#numbers[node + shift] = next++;
    });
  }

  /** The parent of a node, or NONE for the root. */
  parent(node: number): number {
    const number = this.#numbers[node + this.#shift];
    return number === 0 ? NONE : this.#nodes[this.#parents[number]];
  }

  lowestCommonAncestor(a: number, b: number): number {
    const numbers = this.#numbers;
    this.#preorder ??= new PreorderTree(this.#parents);
    return this.#nodes[
      this.#preorder.lowestCommonAncestor(numbers[a + this.#shift], numbers[b + this.#shift])
    ];
  }
}
