import { allocateUnits, Alphabet, type Sequence, toUnits, type Units } from '@stralg/core';
import type { Progress } from '@stralg/internal/progress';
import { countInnerNodes, joinSorted, sortSuffixes } from '../constructions/via-suffix-array.js';
import type { Nodes } from '../layouts/nodes.js';
import { PackedNodes } from '../layouts/packed-nodes.js';

/**
 * The suffix tree of documents that lie back to back in one text, with one spare unit after each.
 *
 * Symbols become their rank plus one, which frees 0 to be the separator. Common prefixes are cut at separators,
 * as if each were a symbol of its own, so no inner node's label runs from one document into the next.
 */
export class DocumentTree {
  readonly nodes: Nodes;
  /** Where each document starts, and then the length of the joined text. */
  readonly starts: Uint32Array;
  /** By offset in the joined text, its document. */
  readonly owners: Units;
  readonly documentCount: number;
  readonly #alphabet: Alphabet;

  constructor(joined: Units, starts: Uint32Array, progress: Progress) {
    const count = (this.documentCount = starts.length - 1);
    const alphabet = (this.#alphabet = new Alphabet(joined));
    const text = allocateUnits(joined.length, alphabet.size);
    this.starts = starts;
    this.owners = allocateUnits(joined.length, count - 1);
    for (let document = 0; document < count; document++) {
      const separator = starts[document + 1] - 1;
      for (let i = starts[document]; i < separator; i++) text[i] = alphabet.rankOf(joined[i]) + 1;
      this.owners.fill(document, starts[document], separator + 1);
    }

    const { suffixes, lcp } = sortSuffixes(text, progress);
    for (let rank = count; rank < lcp.length; rank++)
      lcp[rank] = Math.min(lcp[rank], this.rest(suffixes[rank]));
    // The suffixes that begin with a separator sort first, and get no leaves.
    const sorted = { suffixes: suffixes.subarray(count), lcp: lcp.subarray(count) };
    const nodes = new PackedNodes(text).plant(text.length - count, countInnerNodes(sorted.lcp));
    this.nodes = joinSorted(nodes, sorted);
  }

  /** The number of units from an offset to the end of its document. */
  rest(offset: number): number {
    return this.starts[this.owners[offset] + 1] - 1 - offset;
  }

  /** A pattern in the tree's symbols, or `undefined` if it cannot occur. */
  translate(pattern: Sequence): Units | undefined {
    const units = toUnits(pattern);
    const symbols = allocateUnits(units.length, this.#alphabet.size);
    for (let i = 0; i < units.length; i++) {
      if ((symbols[i] = this.#alphabet.rankOf(units[i]) + 1) === 0) return undefined;
    }
    return symbols.length > 0 ? symbols : undefined;
  }
}
