import type { JSX } from 'preact';
import { show } from '../steps/symbols.js';

interface CellsProps {
  symbols: Uint32Array;
  /** How many cells to leave empty before them. */
  indent?: number;
  classOf?(offset: number): string | false;
  numbered?: boolean;
}

/** A row of symbols, a box each. */
export function Cells({ symbols, indent = 0, classOf, numbered }: CellsProps): JSX.Element {
  return (
    <div class={numbered ? 'cells numbered' : 'cells'} style={{ '--indent': indent }}>
      {Array.from(symbols, (symbol, offset) => (
        <span class={classOf?.(offset) || ''} data-offset={offset}>
          {show(symbol)}
        </span>
      ))}
    </div>
  );
}
