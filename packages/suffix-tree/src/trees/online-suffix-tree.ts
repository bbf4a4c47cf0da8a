import { kindOf, type Sequence, type SequenceKind } from '@stralg/core';
import type { Progress } from '@stralg/internal/progress';
import type { ProgressOptions } from '@stralg/suffix-array';
import { ImplicitTree } from '../structures/implicit-tree.js';
import { buildProgress } from './options.js';
import { TreeIndex } from './tree-index.js';

/**
 * A suffix tree of a text that keeps growing, by the steps of {@link ukkonen}. Every search sees all that was
 * appended before it began, and nothing later. The tree keeps its own copy of the text. In TypeScript,
 * name the type of the chunks, as in `new OnlineSuffixTree<string>()`, for `extract` to return it.
 *
 * @example
 * ```ts
 * const tree = new OnlineSuffixTree();
 * tree.append('abra');
 * tree.findAll('a'); // => [0, 3]
 * tree.append('cadabra');
 * tree.findAll('abra'); // => [0, 7]
 * ```
 */
export class OnlineSuffixTree<Text extends Sequence = Sequence> extends TreeIndex<Text> {
  readonly #tree: ImplicitTree;
  readonly #progress: Progress;

  /** Makes the tree of an empty text. `onProgress` is told when each chunk has been appended. */
  constructor(options: ProgressOptions = {}) {
    const progress = buildProgress('OnlineSuffixTree', options);
    const tree = new ImplicitTree();
    super('string', tree);
    this.#tree = tree;
    this.#progress = progress;
  }

  /** The type of the first chunk. Until there is one it is `'string'`, though any pattern is accepted. */
  override get kind(): SequenceKind {
    return this.#tree.kind ?? super.kind;
  }

  /**
   * Adds to the end of the text, in amortised O(1) steps per unit. A chunk may end anywhere, even inside a
   * character.
   *
   * @throws TypeError if the chunk is not of the first chunk's type, and RangeError if the text would have over
   * 2^28 units. The tree is then unchanged.
   */
  append(chunk: Text): void {
    this.#tree.append(chunk);
    this.#progress(1);
  }

  /** @internal */
  protected override checkPattern(pattern: Sequence): Sequence {
    if (this.#tree.kind) return super.checkPattern(pattern);
    kindOf(pattern, 'pattern');
    return pattern;
  }
}
