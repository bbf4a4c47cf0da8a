import type { SuffixArray } from '@stralg/suffix-array';
import type { Reference } from '../reference.js';
import { type Alignment, distinctPlaces } from './places.js';
import type { SeedTable } from './seed-table.js';
import { rareSeeds, type Seed } from './seeds.js';
import type { Query, Strand } from './strand.js';
import { aroundTandem } from './tandem.js';
import { Verifier } from './verifier.js';

/** The first round covers this many edits, which settles most reads of most runs. */
const FIRST_ROUND = 2;

/** The first rounds share one cut of the read, into so many pieces at most, which are at least so long. */
const SHARED_PIECES = 5;
const SHARED_PIECE_LENGTH = 20;

/** A seed that occurs more often than this lies in a repeat. */
export const FEW_OCCURRENCES = 32;

const sharedPieces = (length: number, limit: number): number =>
  Math.min(limit + 1, SHARED_PIECES, Math.floor(length / SHARED_PIECE_LENGTH));

/** What a search has found. */
export interface Found {
  /** One alignment for each place, best first. */
  places: Alignment[];
  /** Every place with fewer edits than this is among them. */
  known: number;
}

/**
 * Finds the places of reads, end to end and on both strands, missing none that has an alignment within the limit.
 *
 * It searches in rounds of more and more edits, and stops once it knows the best place and whether another comes
 * close. In a repeat a round allows just one more edit. Whatever it finds is then as good as anything still
 * unseen, so it may stop at the second place, however many copies there are.
 */
export class PlaceSearch {
  readonly #index: SuffixArray;
  readonly #table: SeedTable;
  readonly #verifier: Verifier;
  readonly #wantsAll: boolean;
  readonly #few: number;

  /** @param wantsAll - Whether to go on to the limit, and not just to one edit past the best place. */
  constructor(reference: Reference, table: SeedTable, wantsAll: boolean, few: number) {
    this.#index = reference.index;
    this.#table = table;
    this.#verifier = new Verifier(reference, wantsAll);
    this.#wantsAll = wantsAll;
    this.#few = few;
  }

  /** Begins the first round's look-ups of a read, so that they go together with those of the next `find`. */
  anticipate({ strands, length, limit }: Query): void {
    const pieces = sharedPieces(length, limit);
    const edits = Math.min(limit, FIRST_ROUND);
    if (edits < 0 || edits >= pieces) return;
    for (const strand of strands) strand.seeds = strand.pieces;
    this.#table.begin(strands, pieces, edits + 1);
  }

  /** The best places of a read. The search ends once it has more than `most`. */
  find({ strands, length, limit }: Query, most: number): Found {
    const pieces = sharedPieces(length, limit);
    let places: Alignment[] = [];
    let known = 0;
    let radius = limit;
    while (known <= radius && places.length <= most) {
      let edits = Math.min(radius, Math.max(FIRST_ROUND, 2 * known));
      for (const strand of strands) strand.seeds = edits < pieces ? strand.pieces : [];
      this.#table.lookUp(strands, Math.max(pieces, edits + 1), edits + 1);
      const inRepeat = this.#isRepetitive(strands[0]) || this.#isRepetitive(strands[1]);
      if (inRepeat) this.#seedInRepeat(strands, (edits = known));
      for (const strand of strands) this.#verifier.sample(strand, edits, this.#few, places);
      places = inRepeat ? this.#sweep(strands, edits, places, most + 1) : distinctPlaces(places);
      known = inRepeat && places.length > most ? edits : edits + 1;
      if (!this.#wantsAll && places.length > 0) radius = Math.min(radius, places[0].distance + 1);
    }
    return { places, known: Math.min(known, radius + 1) };
  }

  /** All places of one strand that begin from `first` to `last`, and perhaps a few beside them. */
  findBetween(strand: Strand, first: number, last: number, limit: number): Alignment[] {
    // A place is shown by its best alignment, which may begin some bases from its others.
    return distinctPlaces(this.#verifier.between(strand, first - 3 * limit, last + 3 * limit, limit));
  }

  #isRepetitive({ seeds }: Strand): boolean {
    for (let i = 0; i < seeds.length; i++) if (seeds[i].occurrences > this.#few) return true;
    return false;
  }

  #seedInRepeat(strands: Strand[], edits: number): void {
    for (const strand of strands) strand.seeds = [];
    this.#table.lookUp(strands, edits + 1, edits + 1);
    for (const strand of strands) {
      if (!this.#isRepetitive(strand)) continue;
      strand.seeds =
        rareSeeds(this.#index, strand.read, edits + 1, this.#worthSweeping(strand, edits)) ?? strand.seeds;
    }
  }

  /** The strand's seeds, less the occurrences that can be ruled out all at once. */
  #worthSweeping({ read, seeds }: Strand, edits: number): Seed[] {
    return seeds.flatMap((seed) =>
      seed.occurrences > this.#few ? aroundTandem(this.#index, read, seed, edits) : seed,
    );
  }

  /** Adds the places within `edits` that the sample has missed, but may stop once there are `enough`. */
  #sweep(strands: Strand[], edits: number, found: Alignment[], enough: number): Alignment[] {
    let places = distinctPlaces(found);
    for (const strand of strands) {
      if (places.length >= enough || !this.#isRepetitive(strand)) continue;
      // Counting places only when the alignments have doubled keeps the cost linear.
      let nextCount = 2 * found.length;
      for (const alignment of this.#verifier.sweep(strand, this.#worthSweeping(strand, edits), edits)) {
        if (found.push(alignment) < nextCount) continue;
        if (distinctPlaces(found).length >= enough) break;
        nextCount = 2 * found.length;
      }
      places = distinctPlaces(found);
    }
    return places;
  }
}
