import { kindOf, type Sequence } from '@stralg/core';
import type { ProgressOptions } from '@stralg/suffix-array';
import { LazyTable } from '../structures/lazy-table.js';
import { unitsOf } from '../text/input.js';
import { buildProgress } from './options.js';
import { TreeIndex } from './tree-index.js';

/**
 * A suffix tree that is built only as far as searches go. A node starts as a group of suffixes, and is expanded
 * by the steps of {@link topDown} when a pattern first goes into it (Giegerich, Kurtz and Stoye, "Efficient
 * implementation of lazy suffix trees", 2003).
 *
 * Expanding a node takes time in proportion to the suffixes below it, times the length of its edge. The first
 * searches therefore take O(n), and later ones less and less. A search that has read more than 8n symbols, as
 * in a long periodic stretch, stops expanding and scans the text. Finding a child takes O(σ), among σ distinct
 * symbols.
 *
 * @example
 * ```ts
 * const tree = new LazySuffixTree('mississippi');
 * tree.findAll('ssi'); // => [2, 5]
 * tree.expandedNodes; // => 3
 * ```
 */
export class LazySuffixTree<Text extends Sequence = Sequence> extends TreeIndex<Text> {
  readonly #table: LazyTable;

  /**
   * Only lists the suffixes. The tree keeps a reference to a typed array that is its text.
   *
   * @throws RangeError if the text has over 2^28 units.
   */
  constructor(text: Text, options: ProgressOptions = {}) {
    const progress = buildProgress('LazySuffixTree', options);
    const table = new LazyTable(unitsOf(text));
    super(kindOf(text), table);
    this.#table = table;
    progress(1);
  }

  /** The number of nodes whose children have been made so far, the root included. */
  get expandedNodes(): number {
    return this.#table.expandedNodes;
  }

  /** Expands every node that is left, and lets go of the list of suffixes. It takes as long as {@link topDown}. */
  expandAll(options: ProgressOptions = {}): void {
    const progress = buildProgress('expandAll', options);
    this.#table.expandAll(progress);
    progress(1);
  }
}
