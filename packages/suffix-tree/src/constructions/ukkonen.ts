import { inParts } from '@stralg/internal/progress';
import type { GrowingNodes } from '../layouts/growing-nodes.js';
import { forInserting } from '../layouts/layout.js';
import { NONE } from '../layouts/nodes.js';
import { symbolAt } from '../text/symbols.js';
import type { TreeConstruction } from './construction.js';

/**
 * The state of Ukkonen's algorithm between symbols: the longest suffix read so far that also occurs earlier.
 * It and all shorter suffixes are in the tree, but have no leaf yet.
 */
export class ActivePoint {
  readonly #nodes: GrowingNodes;
  /** A node on the path of that suffix. */
  #node: number;
  /** Where that suffix starts. */
  suffix = 0;
  /** Where an earlier occurrence of it starts, unless it is empty. */
  earlier = 0;

  constructor(nodes: GrowingNodes) {
    this.#nodes = nodes;
    this.#node = nodes.root;
  }

  /** Reads the symbol at `end`. Leaves grow by themselves, as their edges run to the end of the text. */
  extend(end: number): void {
    const nodes = this.#nodes;
    const { text } = nodes;
    const symbol = symbolAt(text, end);
    const last = Math.min(end, text.length - 1);
    let node = this.#node;
    let { suffix } = this;
    // The node made for the previous suffix, which is to link to the place where this one branches.
    let unlinked = NONE;

    for (; suffix <= last; suffix++, node = nodes.link(node)) {
      const length = end - suffix;
      let child = nodes.find(node, symbolAt(text, suffix + nodes.depth(node)));
      while (child > NONE && nodes.depth(child) <= length) {
        node = child;
        child = nodes.find(node, symbolAt(text, suffix + nodes.depth(node)));
      }

      const atNode = nodes.depth(node) === length;
      const present = atNode ? child !== NONE : symbolAt(text, nodes.head(child) + length) === symbol;
      const fresh = atNode || present ? NONE : nodes.branch(node, child, length, suffix);
      if (unlinked !== NONE) nodes.setLink(unlinked, atNode ? node : fresh);
      unlinked = fresh;
      if (present) {
        // This suffix can already go on with the symbol, and then so can all shorter ones.
        this.earlier = nodes.head(child);
        break;
      }
      if (atNode) nodes.insert(node, ~suffix);
    }
    // The empty suffix gets no leaf, so nothing has yet linked a node made for the last symbol.
    if (unlinked !== NONE) nodes.setLink(unlinked, nodes.root);
    this.#node = node;
    this.suffix = suffix;
  }
}

/**
 * Reads the text from left to right, and has the tree of each prefix along the way. A suffix gets its leaf
 * only when a new symbol sets it apart from all earlier ones (Ukkonen, "On-line construction of suffix trees",
 * 1995). {@link OnlineSuffixTree} runs the same steps on a text that keeps growing.
 *
 * Takes O(n) steps, each of which finds a child.
 *
 * @example
 * ```ts
 * new SuffixTree('banana', { build: ukkonen }).has('nan'); // => true
 * ```
 */
export const ukkonen: TreeConstruction = {
  name: 'ukkonen',
  build(text, layout, progress) {
    const nodes = forInserting(text, layout);
    const active = new ActivePoint(nodes);
    // The last step reads the sentinel, which sets every suffix apart.
    inParts(text.length + 1, progress, (from, to) => {
      for (let end = from; end < to; end++) active.extend(end);
    });
    return nodes;
  },
};
