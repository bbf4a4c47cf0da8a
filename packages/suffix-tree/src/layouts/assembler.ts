import { withRoom } from '@stralg/internal/with-room';
import type { Nodes } from './nodes.js';

/**
 * Writes a tree from left to right, as one writes nested brackets: open a node, write its children, close it.
 * The root is open from the start.
 */
export class Assembler {
  readonly #nodes: Nodes;
  /** The finished children of all open nodes. */
  #children: Int32Array = new Int32Array(16);
  #childCount = 0;
  /** For each open node but the innermost, its depth and where its children begin. */
  #outer: Int32Array = new Int32Array(16);
  #outerLength = 0;
  #firstChild = 0;
  /** The string depth of the innermost open node. */
  depth = 0;

  constructor(nodes: Nodes) {
    this.#nodes = nodes;
  }

  /** Opens a node, whose first children are the `adopted` ones that were written last. */
  open(depth: number, adopted = 0): void {
    if (this.#outerLength === this.#outer.length) this.#outer = withRoom(this.#outer, this.#outerLength + 2);
    this.#outer[this.#outerLength++] = this.depth;
    this.#outer[this.#outerLength++] = this.#firstChild;
    this.depth = depth;
    this.#firstChild = this.#childCount - adopted;
  }

  leaf(suffix: number): void {
    this.#add(~suffix);
  }

  close(): void {
    const node = this.#nodes.join(this.depth, this.#children, this.#firstChild, this.#childCount);
    this.#childCount = this.#firstChild;
    this.#add(node);
    this.#firstChild = this.#outer[--this.#outerLength];
    this.depth = this.#outer[--this.#outerLength];
  }

  /** Closes the root, which must be the only open node. */
  finish(): void {
    this.#nodes.join(0, this.#children, 0, this.#childCount);
  }

  #add(child: number): void {
    if (this.#childCount === this.#children.length) {
      this.#children = withRoom(this.#children, this.#childCount + 1);
    }
    this.#children[this.#childCount++] = child;
  }
}
