import { ownString } from '@stralg/internal/own-string';
import type { Sequence } from './sequence.js';

/**
 * A sequence as a quoted Graphviz label that shows exactly its content. Arrays appear as numbers. In a string,
 * invisible characters and lone surrogates appear as `\u{...}`, and nothing is read as markup.
 */
export function dotLabel(label: Sequence): string {
  const shown =
    typeof label === 'string'
      ? ownString(label).replace(
          /[\p{C}\p{Zl}\p{Zp}]/gu,
          (hidden) => `\\u{${hidden.codePointAt(0)!.toString(16)}}`,
        )
      : label.join(' ');
  // Graphviz expands HTML entities even in plain labels.
  return `"${shown.replace(/["\\]/g, '\\$&').replace(/&/g, '&amp;')}"`;
}
