import { checkChoice, checkInteger, kindOf, type Sequence, type SequenceKind } from '@stralg/core';
import type { Bytes } from '@stralg/internal/bytes';
import { checkOptions } from '@stralg/internal/options';
import type { Progress } from '@stralg/internal/progress';
import { wholeCharacters } from '@stralg/internal/whole-characters';
import type { ProgressOptions, RepeatOptions, Substring } from '@stralg/suffix-array';
import { longestRepeat, maximalRepeats } from '../applications/repeats.js';
import { checkArrays } from '../constructions/check-arrays.js';
import type { TreeConstruction } from '../constructions/construction.js';
import { countInnerNodes, joinSorted, viaSuffixArray } from '../constructions/via-suffix-array.js';
import { forJoining, type Layout, LAYOUTS } from '../layouts/layout.js';
import type { Nodes } from '../layouts/nodes.js';
import { loadTree, storeTree } from '../layouts/stored.js';
import { unitsOf } from '../text/input.js';
import { buildProgress, searchRepeats } from './options.js';
import { WalkableTree } from './walkable-tree.js';

/** How to build a {@link SuffixTree}. The tree and its answers are the same whatever is chosen. */
export interface SuffixTreeOptions extends ProgressOptions {
  /** The construction. The default is {@link viaSuffixArray}, the fastest. */
  build?: TreeConstruction;
  /** How nodes keep their children. By default a child is found in O(log σ), among σ distinct symbols. */
  layout?: Layout;
}

/** The parts of a finished tree. The static methods pass them in place of a text. */
class Built {
  constructor(
    readonly kind: SequenceKind,
    readonly nodes: Nodes,
  ) {}
}

function layoutOf(options: SuffixTreeOptions): Layout | undefined {
  if (typeof options !== 'object' || options === null || ('name' in options && 'build' in options)) {
    throw new TypeError("The options must be an object such as { build: mccreight, layout: 'list' }");
  }
  return options.layout === undefined ? undefined : checkChoice('layout', options.layout, LAYOUTS);
}

function construct(text: Sequence, options: SuffixTreeOptions): Built {
  const layout = layoutOf(options);
  const progress = buildProgress('SuffixTree', options, ['build', 'layout']);
  const { build = viaSuffixArray } = options;
  if (typeof build?.build !== 'function') {
    throw new RangeError('build must be a construction imported from @stralg/suffix-tree, such as mccreight');
  }
  const nodes = build.build(unitsOf(text), layout, progress);
  nodes.trim();
  progress(1);
  return new Built(kindOf(text), nodes);
}

/**
 * The compacted trie of all suffixes of a text. It finds a pattern in time that depends on the pattern, not on
 * the text. In the default layout, a tree that is searched often adds a table of short prefixes, in O(n) time and
 * one byte per unit at most, which takes later searches most of the way down.
 *
 * @example
 * ```ts
 * const tree = new SuffixTree('mississippi');
 * tree.findAll('ssi'); // => [2, 5]
 * tree.longestRepeat(); // => { length: 4, starts: [1, 4] }
 * ```
 */
export class SuffixTree<Text extends Sequence = Sequence> extends WalkableTree<Text> {
  /**
   * Builds the tree, by default in O(n) time. It keeps a reference to a typed array that is its text.
   *
   * @throws RangeError if the text has over 2^28 units.
   */
  constructor(text: Text, options?: SuffixTreeOptions);
  /** @internal */
  constructor(built: Built);
  constructor(source: Sequence | Built, options: SuffixTreeOptions = {}) {
    const { kind, nodes } = source instanceof Built ? source : construct(source, options);
    super(kind, nodes);
  }

  /**
   * Builds the tree from the text's suffix and LCP arrays, in O(n) time. The arrays are not kept.
   *
   * @throws RangeError if the arrays plainly are not those of the text. Only the end of each common prefix is
   * checked, so an LCP entry that is too large can go unnoticed.
   * @example
   * ```ts
   * const tree = SuffixTree.fromArrays('abab', Uint32Array.of(2, 0, 3, 1), Uint32Array.of(0, 2, 0, 1));
   * tree.findAll('ab'); // => [0, 2]
   * ```
   */
  static fromArrays<Text extends Sequence>(
    text: Text,
    suffixes: Uint32Array,
    lcp: Uint32Array,
    options: Pick<SuffixTreeOptions, 'layout' | 'onProgress'> = {},
  ): SuffixTree<Text> {
    const units = unitsOf(text);
    const layout = layoutOf(options);
    const progress = buildProgress('fromArrays', options, ['layout']);
    checkArrays(units, { suffixes, lcp });
    const nodes = forJoining(units, layout, layout ? undefined : countInnerNodes(lcp));
    joinSorted(nodes, { suffixes, lcp }).trim();
    progress(1);
    return new SuffixTree(new Built(kindOf(text), nodes));
  }

  /**
   * Opens what {@link SuffixTree.toBytes} wrote, and checks it in O(n) time. The tree is a view of `bytes`,
   * which must not change, unless they start at an offset that is no multiple of four: then it is a copy.
   *
   * @throws FormatError if the bytes are truncated, damaged, foreign or newer than this release.
   */
  static fromBytes(bytes: Uint8Array): SuffixTree {
    const { kind, nodes } = loadTree(bytes);
    return new SuffixTree(new Built(kind, nodes));
  }

  /**
   * The tree and its text, in the layout that it has. Nodes keep their numbers.
   *
   * @throws RangeError if that comes to 4 GiB.
   */
  toBytes(): Bytes {
    return storeTree(this.kind, this.nodes);
  }

  /**
   * The longest substring that occurs twice or more, with all its starts, which may overlap. Of several as long,
   * it is the earliest. If nothing repeats, the length is 0 and there are no starts. Takes O(n) time.
   */
  longestRepeat(options: RepeatOptions = {}): Substring {
    checkOptions(options);
    return searchRepeats('longestRepeat', this.kind, options, (utf8, progress) =>
      longestRepeat(this.#treeOfCharacters(utf8, progress)),
    );
  }

  /**
   * The repeats of at least `minLength` units that would lose an occurrence if they grew to either side, each
   * with all its starts. The longest come first, and of those the earliest. Finding r of them takes
   * O(n + r log r) time; their starts are listed lazily.
   *
   * @example
   * ```ts
   * [...new SuffixTree('banana').maximalRepeats(2)]; // => [{ length: 3, starts: [1, 3] }]
   * ```
   */
  maximalRepeats(minLength = 1, options: RepeatOptions = {}): IterableIterator<Substring> {
    checkInteger('minLength', minLength, 1);
    checkOptions(options, arguments.length > 2);
    return searchRepeats('maximalRepeats', this.kind, options, (utf8, progress) =>
      maximalRepeats(this.#treeOfCharacters(utf8, progress), minLength),
    );
  }

  /** A tree in which no repeat splits a character: this one, unless the text has characters of several units. */
  #treeOfCharacters(utf8: boolean, progress: Progress): Nodes {
    const { units } = wholeCharacters(this, utf8);
    return units === this.units ? this.nodes : viaSuffixArray.build(units, undefined, progress);
  }
}
