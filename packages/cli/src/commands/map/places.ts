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

function byPreference(a: Alignment, b: Alignment): number {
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

/**
 * One alignment for each place, best first. Two alignments are at the same place if they put some base of the
 * read on the same base of the genome. So an alignment and the worse ones that differ from it near an end are one
 * place, while each shift by the period of a tandem repeat is another.
 */
export function distinctPlaces(alignments: Alignment[]): Alignment[] {
  if (alignments.length < 2) return alignments;
  // Most often, a later round has only found the same alignment again.
  const [{ reverse, start, cigar }] = alignments;
  if (
    alignments.every((other) => other.start === start && other.reverse === reverse && other.cigar === cigar)
  )
    return [alignments[0]];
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
