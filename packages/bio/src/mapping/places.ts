import { parseCigar } from '@stralg/approx';

/** A read, or its reverse complement, laid end to end against a stretch of one record. */
export interface Alignment {
  /** Whether it is the reverse complement that is aligned. */
  reverse: boolean;
  /** Where the stretch begins in the genome. */
  start: number;
  /** The number of edits. */
  distance: number;
  /** How many of them are insertions and deletions. */
  gaps: number;
  cigar: string;
}

/** Where the stretch of an alignment ends. */
export function endOf({ start, gaps, cigar }: Alignment, readLength: number): number {
  if (gaps === 0) return start + readLength;
  return parseCigar(cigar).reduce(
    (end, { operation, length }) => (operation === 'I' ? end : end + length),
    start,
  );
}

/** Orders alignments from the best to the worst. */
export function byPreference(a: Alignment, b: Alignment): number {
  return (
    a.distance - b.distance || a.gaps - b.gaps || a.start - b.start || Number(a.reverse) - Number(b.reverse)
  );
}

/** Bases `from` up to `to` of the read, which all lie on one diagonal of one strand. */
interface Run {
  diagonal: number;
  from: number;
  to: number;
}

function runsOf({ reverse, start, cigar }: Alignment): Run[] {
  const runs = [];
  let [offset, position] = [0, start];
  for (const { operation, length } of parseCigar(cigar)) {
    const diagonal = 2 * (position - offset) + Number(reverse);
    if (operation === 'M') runs.push({ diagonal, from: offset, to: offset + length });
    if (operation !== 'D') offset += length;
    if (operation !== 'I') position += length;
  }
  return runs;
}

const isSameAlignment = (a: Alignment, b: Alignment): boolean =>
  a.start === b.start && a.reverse === b.reverse && a.cigar === b.cigar;

/** Whether two alignments of one read put some base of it on the same base of the genome. */
export function isSamePlace(a: Alignment, b: Alignment): boolean {
  return Math.abs(a.start - b.start) <= a.gaps + b.gaps && distinctPlaces([a, b]).length === 1;
}

/**
 * One alignment for each place, best first. Two alignments are at the same place if they put some base of the
 * read on the same base of the genome. So an alignment and the worse ones that differ from it near an end are one
 * place, while each shift by the period of a tandem repeat is another.
 */
export function distinctPlaces(alignments: Alignment[]): Alignment[] {
  if (alignments.length < 2) return alignments;
  // Most often, a later round has only found the same alignment again.
  if (alignments.every((other) => isSameAlignment(other, alignments[0]))) return [alignments[0]];
  const taken = new Map<number, Run[]>();
  const isTaken = ({ diagonal, from, to }: Run): boolean =>
    taken.get(diagonal)?.some((other) => other.from < to && from < other.to) ?? false;
  return [...alignments].sort(byPreference).filter((alignment) => {
    const runs = runsOf(alignment);
    if (runs.some(isTaken)) return false;
    for (const run of runs) taken.set(run.diagonal, [...(taken.get(run.diagonal) ?? []), run]);
    return true;
  });
}
