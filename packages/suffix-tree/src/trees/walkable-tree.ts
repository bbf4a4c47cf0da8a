import { checkInteger, iterate, type SameKind, type Sequence, type SequenceKind } from '@stralg/core';
import { type Nodes, NONE } from '../layouts/nodes.js';
import { Ancestors } from '../traversal/ancestors.js';
import { sortedSuffixes } from '../traversal/walk.js';
import { TreeIndex } from './tree-index.js';

/**
 * A finished tree whose nodes can be read, whichever way it was built. Use it as a type; it is not made to be
 * extended.
 *
 * A node is an integer that means something only to its own tree; any other value is a `RangeError`. Each
 * non-empty suffix has a leaf. A suffix that also occurs earlier in the text ends at an inner node, and its
 * leaf is that node's first child, on an empty edge.
 *
 * `parent`, `edgeLabel`, `lowestCommonAncestor`, and `suffixLink` where the construction recorded no link, need
 * tables of about 18 bytes per node. The first such call builds them, in O(n) time.
 *
 * @example
 * ```ts
 * const tree = new SuffixTree('banana');
 * tree.children(tree.root).map((node) => tree.edgeLabel(node)); // => ['a', 'banana', 'na']
 * ```
 */
export abstract class WalkableTree<Text extends Sequence = Sequence> extends TreeIndex<Text> {
  /** @internal */
  protected readonly nodes: Nodes;
  #tables: Ancestors | undefined;

  /** @internal */
  constructor(kind: SequenceKind, nodes: Nodes) {
    super(kind, nodes);
    this.nodes = nodes;
  }

  /** The node of the empty string. */
  get root(): number {
    return this.nodes.root;
  }

  /** The number of nodes, with the root and the leaves. */
  get nodeCount(): number {
    return this.nodes.innerCount + this.length;
  }

  /** Whether a node is a leaf. The root never is. */
  isLeaf(node: number): boolean {
    return this.#checked(node) < 0;
  }

  /** The leaf of the suffix that starts at an offset. O(1). */
  leaf(offset: number): number {
    return ~checkInteger('offset', offset, 0, this.length - 1);
  }

  /** A node's children, ordered by the first units of their edges. */
  children(node: number): number[] {
    return this.isLeaf(node) ? [] : this.nodes.children(node);
  }

  /** The child whose edge begins with a unit, such as a character code. The cost depends on the {@link Layout}. */
  child(node: number, unit: number): number | undefined {
    checkInteger('unit', unit, 0, 0xffff_ffff);
    const child = this.isLeaf(node) ? NONE : this.nodes.find(node, unit);
    return child === NONE ? undefined : child;
  }

  /** A node's string depth: the length of its path label, which is what the edges from the root spell. O(1). */
  depth(node: number): number {
    return this.nodes.depth(this.#checked(node));
  }

  /** An offset where a node's path label occurs. For a leaf, it is the start of its suffix. O(1). */
  start(node: number): number {
    return this.nodes.head(this.#checked(node));
  }

  /** The offsets where a node's path label occurs, lazily and in the order of their suffixes. */
  leaves(node: number): IterableIterator<number> {
    return iterate(this.nodes.leaves(this.#checked(node)));
  }

  /** A node's parent, or `undefined` for the root. O(1). */
  parent(node: number): number | undefined {
    return this.#checked(node) === this.root ? undefined : this.#ancestors.parent(node);
  }

  /** A copy of the label on the edge into a node, of the text's own kind. It is empty for the root. */
  edgeLabel(node: number): SameKind<Text> {
    const start = this.start(node);
    return this.extract(start + this.depth(this.parent(node) ?? node), start + this.depth(node));
  }

  /** The node whose path label is this one's less its first unit, or `undefined` for the root. */
  suffixLink(node: number): number | undefined {
    const depth = this.depth(node);
    if (depth <= 1) return depth === 0 ? undefined : this.root;
    const { nodes } = this;
    if (node < 0) return ~(nodes.head(node) + 1);
    if (nodes.link(node) !== NONE) return nodes.link(node);
    // Two suffixes that part at this node still part, without their first unit, at its link.
    const [a, b] = nodes.children(node);
    return this.#ancestors.lowestCommonAncestor(~(nodes.head(a) + 1), ~(nodes.head(b) + 1));
  }

  /**
   * The deepest node that has both `a` and `b` in its subtree. O(1).
   *
   * @example
   * ```ts
   * const tree = new SuffixTree('banana');
   * tree.depth(tree.lowestCommonAncestor(tree.leaf(1), tree.leaf(3))); // => 3
   * ```
   */
  lowestCommonAncestor(a: number, b: number): number {
    this.#checked(a);
    this.#checked(b);
    return this.#ancestors.lowestCommonAncestor(a, b);
  }

  /** The starts of the suffixes in order, read off the leaves in O(n) time. */
  override suffixArray(): Uint32Array {
    return sortedSuffixes(this.nodes).suffixes;
  }

  /** By rank, how many units a suffix shares with the one before it, read off the tree in O(n) time. */
  override lcpArray(): Uint32Array {
    return sortedSuffixes(this.nodes).lcp;
  }

  get #ancestors(): Ancestors {
    return (this.#tables ??= new Ancestors(this.nodes));
  }

  #checked(node: number): number {
    const { text, innerCount } = this.nodes;
    if (Number.isInteger(node) && node !== NONE && node >= -text.length && node <= innerCount) return node;
    throw new RangeError(`This tree has no node ${String(node)}`);
  }
}
