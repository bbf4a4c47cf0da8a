// What `stralg map` says on standard error.
import type { MapperOptions } from '@stralg/bio';

/** How many reads there were, and how many were mapped, in proper pairs, tied for the best place, and capped. */
export type Tally = Record<'reads' | 'mapped' | 'proper' | 'tied' | 'capped', number>;

/** The tally of no reads. */
export const emptyTally = (): Tally => ({ reads: 0, mapped: 0, proper: 0, tied: 0, capped: 0 });

/** If a smaller share of the reads is mapped, the limit is likely too low for them. */
const ENOUGH_MAPPED = 0.8;

/** With commas between the thousands. `toLocaleString` would take 20 ms to load its tables. */
const number = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',');

/** The line that shows progress, and ends a run. */
export function describe({ reads, mapped, proper, tied }: Tally, paired: boolean): string {
  const share = (part: number): string =>
    reads > 0 ? ` (${(Math.floor((1000 * part) / reads) / 10).toFixed(1)}%)` : '';
  return [
    `${number(mapped)} of ${number(reads)} ${reads === 1 ? 'read' : 'reads'} mapped${share(mapped)}`,
    ...(paired ? [`${number(proper)} in proper pairs${share(proper)}`] : []),
    `${number(tied)} with a tied best place`,
  ].join(', ');
}

/** What to try next, a line for each thing. */
export function advice(
  { reads, mapped, capped }: Tally,
  { maxErrors, maxErrorRate, maxPlaces }: MapperOptions,
): string[] {
  const lines = [];
  if (mapped < ENOUGH_MAPPED * reads) {
    const higher =
      maxErrorRate === undefined
        ? `-k ${Math.min(1000, Math.max(2, 2 * maxErrors!))}, or -k 5% for long reads`
        : `-k ${Math.min(100, Math.round(100 * maxErrorRate) + 3)}%`;
    lines.push(
      `under 80% of the reads are mapped: trim any adapters, and try a higher limit such as ${higher}`,
    );
  }
  if (capped > 0) {
    const subject = capped === 1 ? '1 read has' : `${number(capped)} reads have`;
    lines.push(`${subject} more places than the cap (--max-places ${maxPlaces}): see the tag ZC:i:1`);
  }
  return lines;
}
