import type { JSX } from 'preact';
import { Scroller } from '../controls.js';
import type { Row } from '../steps/rows.js';
import { show, spell } from '../steps/symbols.js';

interface RowTableProps {
  rows: Row[];
  isLit(row: number): boolean;
  /** How many symbols of a lit suffix to mark. */
  marked: number;
  /** The rows of the step before, and the symbol that was sought in their BWT. */
  earlier?: { start: number; end: number; symbol: number };
  /** With this, rows can be pointed at, or reached by keyboard, and the LCP array is shown. */
  onPoint?(row: number): void;
}

/** The sorted suffixes, with the arrays that describe them. */
export function RowTable({ rows, isLit, marked, earlier, onPoint }: RowTableProps): JSX.Element {
  return (
    <Scroller label="The sorted suffixes">
      <table class="rows">
        <thead>
          <tr>
            {['Row', 'Suffix array', ...(onPoint ? ['LCP'] : []), 'BWT', 'Suffix'].map((heading) => (
              <th scope="col">{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ start, suffix, lcp, before }, row) => {
            const lit = isLit(row);
            const wasLit = earlier && row >= earlier.start && row < earlier.end;
            const head = lit ? marked : 0;
            const pointable = onPoint && {
              tabIndex: 0,
              onPointerEnter: () => onPoint(row),
              onFocus: () => onPoint(row),
            };
            return (
              <tr class={`${lit ? 'lit' : ''} ${wasLit ? 'earlier' : ''}`} {...pointable}>
                <th scope="row">{row}</th>
                <td>{start}</td>
                {onPoint && <td>{lcp}</td>}
                <td>{wasLit && before === earlier.symbol ? <mark>{show(before)}</mark> : show(before)}</td>
                <td>
                  {head > 0 && <strong>{spell(suffix.slice(0, head))}</strong>}
                  {spell(suffix.slice(head))}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </Scroller>
  );
}
