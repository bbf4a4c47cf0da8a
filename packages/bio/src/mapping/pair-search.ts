// The proper pair with the fewest edits, among all places of both mates.
//
// Listing all those places would be slow in a repeat. So each mate's places are taken best first, and the other mate
// is looked for in the stretch that faces each one. A pair that is still unseen has an unseen place for both mates,
// which bounds its edits from below. The search ends when such a pair could change neither the choice nor a MAPQ.
// This is the threshold algorithm of Fagin, Lotem and Naor (2001).
import type { Reference } from '../reference.js';
import { FEW_OCCURRENCES, type Found, type PlaceSearch } from './place-search.js';
import { type Alignment, byPreference, endOf, isSamePlace } from './places.js';
import { Quality, qualityOf } from './results.js';
import type { Query } from './strand.js';

/** By how much a mate's list of places grows each time it proves too short. */
const LIST_GROWTH = 8;

/** A read of a pair, with what a search for it alone has found, which is one place at least. */
export interface Mate {
  query: Query;
  found: Found;
  /** Its MAPQ as a single read. */
  quality: number;
}

/** The places of the first and the second mate. */
type Pair = Alignment[];

/** The best proper pair, and each mate's MAPQ in it. */
export interface Choice {
  pair: Pair;
  qualities: number[];
}

const editsOf = (pair: Pair): number => pair[0].distance + pair[1].distance;

const byPairPreference = (a: Pair, b: Pair): number =>
  editsOf(a) - editsOf(b) || byPreference(a[0], b[0]) || byPreference(a[1], b[1]);

/** How many edits more than the best pair has the best one that puts a mate elsewhere. The pairs are sorted. */
function leadOf(pairs: Pair[], mate: number): number {
  const rival = pairs.find((pair) => !isSamePlace(pair[mate], pairs[0][mate]));
  return rival ? editsOf(rival) - editsOf(pairs[0]) : Infinity;
}

/** Whether no pair with `least` edits or more could matter. */
function isSettled(pairs: Pair[], least: number): boolean {
  if (least === Infinity) return true;
  if (pairs.length === 0) return false;
  const lead = least - editsOf(pairs.sort(byPairPreference)[0]);
  return lead > 1 || (lead >= 0 && leadOf(pairs, 0) <= lead && leadOf(pairs, 1) <= lead);
}

function qualityIn(pairs: Pair[], mates: Mate[], mate: number): number {
  const { found, quality } = mates[mate];
  const isAtLimit = (i: number): boolean => pairs[0][i].distance === mates[i].query.limit;
  // A mate in a repeat is only as sure as the one that has settled it.
  const atLimit = isAtLimit(mate) || (quality === Quality.tied && isAtLimit(1 - mate));
  const inPair = qualityOf(leadOf(pairs, mate), atLimit);
  const fitsBetterAlone = found.places[0].distance < pairs[0][mate].distance;
  return fitsBetterAlone ? Math.min(inPair, Quality.oneEditWorse) : inPair;
}

/** Chooses proper pairs. */
export class PairSearch {
  readonly #reference: Reference;
  readonly #search: PlaceSearch;
  readonly #maxInsert: number;

  /** @param search - One that wants all places. */
  constructor(reference: Reference, search: PlaceSearch, maxInsert: number) {
    this.#reference = reference;
    this.#search = search;
    this.#maxInsert = maxInsert;
  }

  /** The best proper pair, if there is any. */
  choose(first: Mate, second: Mate): Choice | undefined {
    const pair = [first.found.places[0], second.found.places[0]];
    // Most mates have no rival within an edit, and then neither has their pair.
    const areSure = Math.min(first.quality, second.quality) > Quality.oneEditWorse;
    if (areSure && this.#isProper(pair[0], first.query, pair[1], second.query))
      return { pair, qualities: [first.quality, second.quality] };
    const mates = [first, second];
    const pairs = (this.#pairsAtHand(first, second) ?? this.#pairsThatMatter(mates)).sort(byPairPreference);
    if (pairs.length === 0) return undefined;
    return { pair: pairs[0], qualities: [qualityIn(pairs, mates, 0), qualityIn(pairs, mates, 1)] };
  }

  /** Whether the mates read towards each other on one record, and their 5' ends are within the limit. */
  #isProper(a: Alignment, readA: Query, b: Alignment, readB: Query): boolean {
    if (a.reverse === b.reverse) return false;
    const insert = a.reverse ? endOf(a, readA.length) - b.start : endOf(b, readB.length) - a.start;
    if (insert <= 0 || insert > this.#maxInsert) return false;
    return this.#reference.recordAt(a.start) === this.#reference.recordAt(b.start);
  }

  /**
   * In a repeat of few copies, the searches for each mate alone have found all places within an edit of its best.
   * If two of the best make a proper pair, no other place can matter.
   */
  #pairsAtHand(first: Mate, second: Mate): Pair[] | undefined {
    const isComplete = ({ query, found: { places, known } }: Mate): boolean =>
      places.length <= FEW_OCCURRENCES && known > Math.min(query.limit, places[0].distance + 1);
    if (!isComplete(first) || !isComplete(second)) return undefined;
    const pairs: Pair[] = [];
    for (const a of first.found.places)
      for (const b of second.found.places)
        if (this.#isProper(a, first.query, b, second.query)) pairs.push([a, b]);
    const fewest = first.found.places[0].distance + second.found.places[0].distance;
    return pairs.some((pair) => editsOf(pair) === fewest) ? pairs : undefined;
  }

  /** The places of `other` that make a proper pair with a place of `read`. */
  #partnersOf(place: Alignment, read: Query, other: Query): Alignment[] {
    const first = place.reverse ? endOf(place, read.length) - this.#maxInsert : place.start - other.length;
    const strand = other.strands[place.reverse ? 0 : 1];
    return this.#search
      .findBetween(strand, first, first + this.#maxInsert, other.limit)
      .filter((partner) => this.#isProper(place, read, partner, other));
  }

  #pairsThatMatter(mates: Mate[]): Pair[] {
    const pairs: Pair[] = [];
    let fewestEdits = Infinity;
    /** By mate, the fewest edits that a place can have if it has not been visited. */
    const floors = mates.map(({ found }) => found.places[0].distance);
    const visited = mates.map(() => new Set<number>());
    const lists = mates.map(({ found }) => found);
    const order = mates[1].quality > mates[0].quality ? [1, 0] : [0, 1];
    for (let most = 1; ; most *= LIST_GROWTH) {
      for (const mate of order) {
        const { query } = mates[mate];
        if (lists[mate].places.length <= most && most > 1) lists[mate] = this.#search.find(query, most);
        for (const place of lists[mate].places) {
          const key = 2 * place.start + Number(place.reverse);
          if (visited[mate].has(key)) continue;
          const { size } = visited[mate].add(key);
          for (const partner of this.#partnersOf(place, query, mates[1 - mate].query)) {
            const pair = mate === 0 ? [place, partner] : [partner, place];
            fewestEdits = Math.min(fewestEdits, editsOf(pair));
            if (editsOf(pair) <= fewestEdits + 1) pairs.push(pair);
          }
          // Asking only when the places have doubled keeps the cost linear.
          const hasDoubled = (size & (size - 1)) === 0;
          if (hasDoubled && isSettled(pairs, floors[0] + floors[1])) return pairs;
        }
        const { known } = lists[mate];
        floors[mate] = known > query.limit ? Infinity : Math.max(floors[mate], known);
        if (isSettled(pairs, floors[0] + floors[1])) return pairs;
      }
    }
  }
}
