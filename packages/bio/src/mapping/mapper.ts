import { checkInteger } from '@stralg/core';
import { checkOptions, refuseOptions } from '@stralg/internal/options';
import { bytesOf } from '../letters/text.js';
import { MAX_READ_LENGTH } from '../records/fastq.js';
import { checkReference, type Reference } from '../reference.js';
import { type Mate, PairSearch } from './pair-search.js';
import { FEW_OCCURRENCES, PlaceSearch } from './place-search.js';
import { type Alignment, endOf, isSamePlace } from './places.js';
import { type Mapping, type PairMapping, type Place, Quality, qualityOf } from './results.js';
import { SeedTable } from './seed-table.js';
import { Query } from './strand.js';

/** Times the longest read, this is within what `@stralg/approx` works out a CIGAR for. */
const MAX_ERRORS = 1000;
const MAX_INSERT = 1_000_000;

/** The most bases in all places of one read, which lowers the cap on places for very long reads. */
const MAX_BASES_REPORTED = 50_000_000;

/** So many reads look their first seeds up together, and share the wait for memory. */
const READS_AT_ONCE = 8;

/** What a {@link Mapper} looks for. */
export interface MapperOptions {
  /** The most edits in an alignment, up to 1,000. The default is 2, or with `maxErrorRate` 1,000. */
  maxErrors?: number;
  /** The most edits as a share of each read's length, rounded down: 0.05 allows 7 in 150 bases. */
  maxErrorRate?: number;
  /** Asks for every place of a read, up to this number, and not just the best. */
  maxPlaces?: number;
  /** The longest fragment of a proper pair, from the first base of one mate to that of the other. The default is 1,000. */
  maxInsert?: number;
  /**
   * Tests lower the number of occurrences that makes a repeat, so that small genomes take the path for repeats.
   *
   * @internal
   */
  fewOccurrences?: number;
}

/**
 * Maps reads end to end, on both strands. Every read that has an alignment within the limit is mapped, at its least
 * edit distance, and no result depends on another read. Case is ignored, U reads as T, and ambiguity codes match nothing.
 *
 * @example
 * ```ts
 * const reference = new Reference([{ name: 'chr1', sequence: 'TTGACCAGTCAGGATTACAGGC' }]);
 * const { places } = new Mapper(reference, { maxErrors: 1 }).map('TGTAATCGTGAC');
 * places; // => [{ record: 0, start: 7, end: 19, strand: '-', distance: 1, cigar: '12M' }]
 * ```
 */
export class Mapper {
  readonly #reference: Reference;
  readonly #maxErrors: number;
  readonly #maxErrorRate: number;
  readonly #maxPlaces: number | undefined;
  readonly #search: PlaceSearch;
  readonly #pairs: PairSearch;
  readonly #queries = Array.from({ length: READS_AT_ONCE }, () => new Query());

  /**
   * Makes a mapper. Keep it for many reads: it speeds up by building a table of at most 64 MB.
   *
   * @throws RangeError for a bad option.
   */
  constructor(reference: Reference, options: MapperOptions = {}) {
    checkReference(reference);
    checkOptions(options);
    refuseOptions('Mapper', options, { metric: 'edit', bothStrands: true, iupac: false, ignoreCase: true });
    const { maxErrorRate, maxPlaces, maxInsert = 1000, fewOccurrences = FEW_OCCURRENCES } = options;
    const { maxErrors = maxErrorRate === undefined ? 2 : MAX_ERRORS } = options;
    if (
      maxErrorRate !== undefined &&
      !(typeof maxErrorRate === 'number' && maxErrorRate >= 0 && maxErrorRate <= 1)
    )
      throw new RangeError(`maxErrorRate must be a number from 0 to 1, not ${maxErrorRate}`);
    this.#reference = reference;
    this.#maxErrors = checkInteger('maxErrors', maxErrors, 0, MAX_ERRORS);
    this.#maxErrorRate = maxErrorRate ?? 1;
    this.#maxPlaces = maxPlaces === undefined ? undefined : checkInteger('maxPlaces', maxPlaces, 1);
    const table = new SeedTable(reference.index);
    const all = new PlaceSearch(reference, table, true, fewOccurrences);
    this.#search = maxPlaces === undefined ? new PlaceSearch(reference, table, false, fewOccurrences) : all;
    this.#pairs = new PairSearch(reference, all, checkInteger('maxInsert', maxInsert, 1, MAX_INSERT));
  }

  /**
   * Maps a single read.
   *
   * @throws RangeError if it has a letter that is no nucleotide code, or more than a million.
   */
  map(sequence: string | Uint8Array): Mapping {
    return this.#mapAlone(this.#load(sequence, this.#queries[0]));
  }

  /**
   * Gives what {@link Mapper.map} gives for each of some single reads, but sooner.
   *
   * @throws RangeError as that does.
   */
  mapAll(sequences: readonly (string | Uint8Array)[]): Mapping[] {
    if (!Array.isArray(sequences)) throw new TypeError('The reads must be an array');
    const queries = this.#queries;
    const mappings = [];
    for (let first = 0; first < sequences.length; first += READS_AT_ONCE) {
      const count = Math.min(READS_AT_ONCE, sequences.length - first);
      for (let i = 0; i < count; i++) this.#load(sequences[first + i], queries[i]);
      for (let i = 0; i < count; i++) this.#search.anticipate(queries[i]);
      for (let i = 0; i < count; i++) mappings.push(this.#mapAlone(queries[i]));
    }
    return mappings;
  }

  /**
   * Maps the two mates of a pair. Of all their places it takes the proper pair with the fewest edits, and if there
   * is none, each mate's best. In a proper pair, only other proper pairs count as rivals for MAPQ.
   *
   * @throws RangeError as {@link Mapper.map} does.
   */
  mapPair(first: string | Uint8Array, second: string | Uint8Array): PairMapping {
    const firstQuery = this.#load(first, this.#queries[0]);
    const secondQuery = this.#load(second, this.#queries[1]);
    this.#search.anticipate(secondQuery);
    const a = this.#searchAlone(firstQuery);
    const b = this.#searchAlone(secondQuery);
    const areMapped = a.found.places.length > 0 && b.found.places.length > 0;
    const choice = areMapped ? this.#pairs.choose(a, b) : undefined;
    if (!choice) {
      return {
        first: this.#mappingOf(a, a.found.places, a.quality),
        second: this.#mappingOf(b, b.found.places, b.quality),
        proper: false,
      };
    }
    const { pair, qualities } = choice;
    return {
      first: this.#mappingOf(a, this.#ledBy(pair[0], a), qualities[0]),
      second: this.#mappingOf(b, this.#ledBy(pair[1], b), qualities[1]),
      proper: true,
    };
  }

  #load(sequence: string | Uint8Array, query: Query): Query {
    const letters = bytesOf(sequence, 'read');
    if (letters.length > MAX_READ_LENGTH)
      throw new RangeError(`A read has at most ${MAX_READ_LENGTH} bases, not ${letters.length}`);
    // 0.07 times 100 must be 7, however the product is rounded.
    query.load(letters, Math.min(this.#maxErrors, Math.floor(this.#maxErrorRate * letters.length + 1e-9)));
    return query;
  }

  #mapAlone(query: Query): Mapping {
    const read = this.#searchAlone(query);
    return this.#mappingOf(read, read.found.places, read.quality);
  }

  #searchAlone(query: Query): Mate {
    const found = this.#search.find(query, this.#capFor(query));
    const { places } = found;
    if (places.length === 0) return { query, found, quality: Quality.tied };
    const lead = places.length > 1 ? places[1].distance - places[0].distance : Infinity;
    return { query, found, quality: qualityOf(lead, places[0].distance === query.limit) };
  }

  #capFor({ length }: Query): number {
    return this.#maxPlaces === undefined
      ? 1
      : Math.min(this.#maxPlaces, Math.floor(MAX_BASES_REPORTED / length));
  }

  /** The places of a mate, with the one that its pair has chosen in front. */
  #ledBy(primary: Alignment, { found }: Mate): Alignment[] {
    if (this.#maxPlaces === undefined) return [primary];
    return [primary, ...found.places.filter((place) => !isSamePlace(place, primary))];
  }

  #mappingOf({ query }: Mate, alignments: Alignment[], quality: number): Mapping {
    const cap = this.#capFor(query);
    const places = new Array<Place>(Math.min(cap, alignments.length));
    for (let i = 0; i < places.length; i++) {
      const { start, reverse, distance, cigar } = alignments[i];
      const record = this.#reference.recordAt(start);
      const offset = this.#reference.starts[record];
      const end = endOf(alignments[i], query.length) - offset;
      places[i] = { record, start: start - offset, end, strand: reverse ? '-' : '+', distance, cigar };
    }
    return { places, quality, capped: this.#maxPlaces !== undefined && alignments.length > cap };
  }
}
