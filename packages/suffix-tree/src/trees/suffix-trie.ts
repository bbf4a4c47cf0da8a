import { kindOf, type Sequence, type Units } from '@stralg/core';
import type { ProgressOptions } from '@stralg/suffix-array';
import { FingeredLists } from '../layouts/fingered-lists.js';
import { type Nodes, NONE } from '../layouts/nodes.js';
import { checkLength, unitsOf } from '../text/input.js';
import { SENTINEL } from '../text/symbols.js';
import { buildProgress } from './options.js';
import { WalkableTree } from './walkable-tree.js';

/** The longest text, which makes two million nodes at most. */
const MAX_LENGTH = 2000;

function buildTrie(text: Units): Nodes {
  const n = text.length;
  const nodes = new FingeredLists(text).plant();
  // By offset, the node for the text from the start of the latest suffix up to there. Suffixes are inserted
  // from the shortest, so these are the suffix links of the next one.
  const path = new Int32Array(n + 1).fill(nodes.root);
  for (let suffix = n - 1; suffix >= 0; suffix--) {
    let node = nodes.root;
    for (let end = suffix + 1; end <= n; end++) {
      let child = nodes.find(node, text[end - 1]);
      if (child === NONE) {
        child = nodes.create(end - suffix, suffix);
        nodes.insert(node, child);
        nodes.setLink(child, path[end]);
      }
      node = path[end] = child;
    }
    nodes.find(node, SENTINEL);
    nodes.insert(node, ~suffix);
  }
  nodes.trim();
  return nodes;
}

/**
 * The trie of all suffixes, for teaching: an inner node for each distinct substring, and one unit on the edge
 * into it. A leaf on an empty edge marks where a suffix ends. Merging each unbranched path into one edge gives
 * the {@link SuffixTree}.
 *
 * @example
 * ```ts
 * new SuffixTrie('banana').nodeCount; // => 22
 * new SuffixTree('banana').nodeCount; // => 10
 * ```
 */
export class SuffixTrie<Text extends Sequence = Sequence> extends WalkableTree<Text> {
  /**
   * Takes O(n²) time and space. The trie keeps a reference to a typed array that is its text.
   *
   * @throws RangeError if the text has over 2,000 units.
   */
  constructor(text: Text, options: ProgressOptions = {}) {
    const progress = buildProgress('SuffixTrie', options);
    const kind = kindOf(text);
    checkLength(text.length, MAX_LENGTH, 'suffix trie');
    super(kind, buildTrie(unitsOf(text)));
    progress(1);
  }
}
