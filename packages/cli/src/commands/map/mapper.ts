import type { SuffixArray } from '@stralg/suffix-array';
import { SEARCHED, SEARCHED_COMPLEMENT } from '../../sequences/bases.js';
import type { Genome } from '../../sequences/genome.js';
import { type Alignment, distinctPlaces } from './places.js';
import { evenSeeds, rareSeeds, type Seed } from './seeds.js';
import { aroundTandem } from './tandem.js';
import { type Strand, Verifier } from './verifier.js';

/** The first round covers this many edits, which settles most reads of most runs. */
const FIRST_ROUND = 2;

/** The first rounds share one cut of the read, into so many pieces at most, which are at least so long. */
const SHARED_PIECES = 5;
const SHARED_PIECE_LENGTH = 20;

/** A seed that occurs more often than this lies in a repeat. */
const FEW_OCCURRENCES = 32;

/** The most bases in the records of one read, which lowers the cap on places for very long reads. */
const MAX_BASES_REPORTED = 50_000_000;

/** MAPQ, by what is known of the second-best place. */
const Quality = { tied: 0, oneEditWorse: 20, beyondLimit: 30, farWorse: 60 } as const;

/** What to look for. */
export interface MappingOptions {
  /** The most edits in an alignment. */
  maxErrors: number;
  /** Asks for every place up to this number, and not just the best. */
  maxPlaces?: number;
}

/** Where a read belongs. */
export interface Mapping {
  /** The places to report, best first. An unmapped read has none. */
  places: Alignment[];
  /** The first place's MAPQ. */
  quality: number;
  /** Whether all places were asked for, and there are more than these. */
  capped: boolean;
}

/**
 * Maps reads end to end, on both strands, missing none that has an alignment within the limit.
 *
 * It searches in rounds of more and more edits, and stops once it knows the best place and whether another comes
 * close. In a repeat a round allows just one more edit. Whatever it finds is then as good as anything still
 * unseen, so it may stop at the second place, however many copies there are.
 */
export class Mapper {
  readonly #index: SuffixArray;
  readonly #options: MappingOptions;
  readonly #verifier: Verifier;
  readonly #few: number;
  #strands: Strand[] = [];

  /** @param few - Tests lower it, so that small genomes take the path for repeats. */
  constructor(genome: Genome, options: MappingOptions, few = FEW_OCCURRENCES) {
    this.#index = genome.index;
    this.#options = options;
    this.#verifier = new Verifier(genome, options.maxPlaces !== undefined);
    this.#few = few;
  }

  /** Maps a read, given in the letters of its file. The result depends on no other read. */
  map(letters: Uint8Array): Mapping {
    const wantsAll = this.#options.maxPlaces !== undefined;
    const reported = Math.min(this.#options.maxPlaces ?? 1, Math.floor(MAX_BASES_REPORTED / letters.length));
    // An alignment must match one base at least.
    const maxErrors = Math.min(this.#options.maxErrors, letters.length - 1);
    const strands = this.#bothStrands(letters);
    const pieces = Math.min(maxErrors + 1, SHARED_PIECES, Math.floor(letters.length / SHARED_PIECE_LENGTH));

    // Every place with fewer than `known` edits is in `places`.
    let places: Alignment[] = [];
    for (let known = 0, radius = maxErrors; known <= radius && places.length <= reported;) {
      let edits = Math.min(radius, Math.max(FIRST_ROUND, 2 * known));
      for (const strand of strands) {
        strand.seeds =
          edits < pieces
            ? evenSeeds(this.#index, strand.read, pieces, edits + 1, strand.pieces)
            : evenSeeds(this.#index, strand.read, edits + 1);
      }
      if (strands.some((strand) => this.#isRepetitive(strand))) {
        edits = known;
        for (const strand of strands) this.#seedInRepeat(strand, edits);
      }
      places = this.#searchRound(strands, edits, places, reported + 1);
      known = edits + 1;
      if (!wantsAll && places.length > 0) radius = Math.min(radius, places[0].distance + 1);
    }

    const capped = wantsAll && places.length > reported;
    return { places: places.slice(0, reported), quality: qualityOf(places, maxErrors), capped };
  }

  #isRepetitive({ seeds }: Strand): boolean {
    return seeds.some((seed) => seed.occurrences > this.#few);
  }

  #seedInRepeat(strand: Strand, edits: number): void {
    strand.seeds = evenSeeds(this.#index, strand.read, edits + 1);
    if (!this.#isRepetitive(strand)) return;
    strand.seeds =
      rareSeeds(this.#index, strand.read, edits + 1, this.#worthSweeping(strand, edits)) ?? strand.seeds;
  }

  /** The strand's seeds, less the occurrences that can be ruled out all at once. */
  #worthSweeping({ read, seeds }: Strand, edits: number): Seed[] {
    return seeds.flatMap((seed) =>
      seed.occurrences > this.#few ? aroundTandem(this.#index, read, seed, edits) : seed,
    );
  }

  /** Adds all places within `edits`. In a repeat, it may stop once there are `enough`. */
  #searchRound(strands: Strand[], edits: number, places: Alignment[], enough: number): Alignment[] {
    const found = [...places];
    for (const strand of strands) this.#verifier.sample(strand, edits, this.#few, found);
    places = distinctPlaces(found);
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

  #bothStrands(letters: Uint8Array): Strand[] {
    const m = letters.length;
    // Most runs have reads of one length, and then nothing is allocated.
    if (this.#strands[0]?.read.length !== m)
      this.#strands = [false, true].map((reverse) => ({
        reverse,
        read: new Uint8Array(m),
        seeds: [],
        pieces: [],
      }));
    for (const strand of this.#strands) strand.pieces = [];
    const forward = this.#strands[0].read;
    const backward = this.#strands[1].read;
    // V8 would look an import up anew in each turn of the loop.
    const searched = SEARCHED;
    const complement = SEARCHED_COMPLEMENT;
    for (let i = 0; i < m; i++) {
      forward[i] = searched[letters[i]];
      backward[m - 1 - i] = complement[letters[i]];
    }
    return this.#strands;
  }
}

function qualityOf([best, second]: Alignment[], maxErrors: number): number {
  if (!best || second?.distance === best.distance) return Quality.tied;
  if (second?.distance === best.distance + 1) return Quality.oneEditWorse;
  return best.distance === maxErrors ? Quality.beyondLimit : Quality.farWorse;
}
