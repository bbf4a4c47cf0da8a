/** A read, or its reverse complement, aligned end to end with a stretch of one record. */
export interface Place {
  /** The record, by its index in {@link Reference.names}. */
  record: number;
  /** Where the stretch begins in that record, from 0. */
  start: number;
  /** Where it ends, exclusive. */
  end: number;
  /** `'-'` if it is the read's reverse complement that is aligned. */
  strand: '+' | '-';
  /** The number of edits. */
  distance: number;
  /** The alignment in `M`, `I` and `D`, along the forward strand as in SAM. */
  cigar: string;
}

/** Where a read belongs. */
export interface Mapping {
  /** Its primary place, and with `maxPlaces` its others, best first. An unmapped read has none. */
  places: Place[];
  /**
   * The primary place's MAPQ: 0 if another is as good, 20 if another has one edit more, 30 if the read has all the
   * edits that are allowed, and otherwise 60.
   */
  quality: number;
  /** Whether `maxPlaces` was given, and there are more places than these. */
  capped: boolean;
}

/** Where the two mates of a pair belong. */
export interface PairMapping {
  /** The first mate. */
  first: Mapping;
  /** The second mate. */
  second: Mapping;
  /** Whether their primary places face each other on one record, within `maxInsert`. */
  proper: boolean;
}

/** MAPQ, by what is known of the second-best place. */
export const Quality = { tied: 0, oneEditWorse: 20, beyondLimit: 30, farWorse: 60 } as const;

/**
 * The MAPQ of a place.
 *
 * @param lead - How many edits more its best rival has.
 * @param atLimit - Whether a rival with one more would have been over the limit, and so was not looked for.
 */
export function qualityOf(lead: number, atLimit: boolean): number {
  if (lead === 0) return Quality.tied;
  if (lead === 1) return Quality.oneEditWorse;
  return atLimit ? Quality.beyondLimit : Quality.farWorse;
}
