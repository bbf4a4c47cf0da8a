// Farach counts from 1, so the paper's odd suffixes are the first, third, ...: those at offsets 0, 2, ...
import { PackedNodes } from '../../layouts/packed-nodes.js';
import { SENTINEL, symbolAt } from '../../text/symbols.js';
import { Ancestors } from '../../traversal/ancestors.js';
import type { SortedSuffixes } from '../../traversal/walk.js';
import { joinSorted } from '../via-suffix-array.js';

/** One pass of a radix sort: orders offsets stably by the symbol `ahead` of each. Symbols are below n. */
function sortBySymbol(text: Uint32Array, offsets: Uint32Array, ahead: number): Uint32Array {
  const bucketOf = (offset: number): number => symbolAt(text, offset + ahead) - SENTINEL;
  const bucketEnds = new Int32Array(text.length + 1);
  for (let i = 0; i < offsets.length; i++) bucketEnds[bucketOf(offsets[i])]++;
  for (let bucket = 1; bucket < bucketEnds.length; bucket++) bucketEnds[bucket] += bucketEnds[bucket - 1];
  const sorted = new Uint32Array(offsets.length);
  for (let i = offsets.length - 1; i >= 0; i--) sorted[--bucketEnds[bucketOf(offsets[i])]] = offsets[i];
  return sorted;
}

/** Step 1: a text of half the length, in which each pair of symbols is replaced by its rank among the pairs. */
export function rankPairs(text: Uint32Array): Uint32Array {
  const pairs = new Uint32Array((text.length + 1) >> 1).map((_, pair) => 2 * pair);
  const sorted = sortBySymbol(text, sortBySymbol(text, pairs, 1), 0);
  const ranks = new Uint32Array(pairs.length);
  for (let i = 1, rank = 0; i < sorted.length; i++) {
    const a = sorted[i - 1];
    const b = sorted[i];
    if (text[a] !== text[b] || symbolAt(text, a + 1) !== symbolAt(text, b + 1)) rank++;
    ranks[b >> 1] = rank;
  }
  return ranks;
}

/**
 * Step 2: the tree of the odd suffixes, from the leaves of the tree of pairs. They keep their order, and depths
 * double. Two pairs that differ may still agree in their first symbol, which adds one.
 */
export function oddTree(text: Uint32Array, ofPairs: SortedSuffixes): PackedNodes {
  const suffixes = ofPairs.suffixes.map((pair) => 2 * pair);
  const lcp = new Uint32Array(suffixes.length);
  for (let rank = 1; rank < suffixes.length; rank++) {
    const shared = 2 * ofPairs.lcp[rank];
    const oneMore = symbolAt(text, suffixes[rank - 1] + shared) === symbolAt(text, suffixes[rank] + shared);
    lcp[rank] = oneMore ? shared + 1 : shared;
  }
  return joinSorted(new PackedNodes(text).plant(suffixes.length), { suffixes, lcp });
}

/**
 * Step 3: the tree of the even suffixes. Each is one symbol and then an odd suffix. Those are in order already,
 * so one more radix pass sorts the even ones, and an ancestor in the odd tree tells what neighbours share.
 */
export function evenTree(text: Uint32Array, odd: PackedNodes): PackedNodes {
  const n = text.length;
  const byTail = new Uint32Array(n >> 1);
  let count = 0;
  // If the last suffix is even, its tail is empty, and so the least.
  if (n > 0 && n % 2 === 0) byTail[count++] = n - 1;
  for (let next = odd.leaves(odd.root), tail; (tail = next()) !== undefined;) {
    if (tail > 0) byTail[count++] = tail - 1;
  }
  const suffixes = sortBySymbol(text, byTail, 0);

  const ancestors = new Ancestors(odd, n - count);
  const lcp = new Uint32Array(count);
  for (let rank = 1; rank < count; rank++) {
    const a = suffixes[rank - 1];
    const b = suffixes[rank];
    if (text[a] !== text[b]) continue;
    lcp[rank] = a + 1 === n ? 1 : 1 + odd.depth(ancestors.lowestCommonAncestor(~(a + 1), ~(b + 1)));
  }
  return joinSorted(new PackedNodes(text).plant(count), { suffixes, lcp });
}
