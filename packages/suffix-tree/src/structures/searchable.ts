import type { Sequence, Units } from '@stralg/core';
import type { Cursor } from '../traversal/cursor.js';

/** What stands behind the searches of a tree. Patterns are of the text's kind, and never empty. */
export interface Searchable {
  readonly text: Units;
  has(pattern: Sequence): boolean;
  count(pattern: Sequence): number;
  /** The starts of the occurrences, in any order. */
  occurrences(pattern: Sequence): Cursor;
  /** The bytes held beside the text. */
  parts(): Record<string, number>;
}
