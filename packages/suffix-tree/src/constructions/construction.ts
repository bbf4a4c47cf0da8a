import type { Units } from '@stralg/core';
import type { Progress } from '@stralg/internal/progress';
import type { Layout } from '../layouts/layout.js';
import type { Nodes } from '../layouts/nodes.js';

/** A way to build a {@link SuffixTree}, given as its `build` option. All six give the same tree. */
export interface TreeConstruction {
  /** The name under which it is exported. */
  readonly name: 'naive' | 'mccreight' | 'ukkonen' | 'topDown' | 'farach' | 'viaSuffixArray';
  /** @internal */
  build(text: Units, layout: Layout | undefined, progress: Progress): Nodes;
}
