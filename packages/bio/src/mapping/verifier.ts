import { align, findAll, type Match, matches, parseCigar } from '@stralg/approx';
import { BitVector, Vector } from '@stralg/core';
import { commonLength, nextOccurrence, wordsOf } from '../letters/words.js';
import type { Reference } from '../reference.js';
import { Band } from './band.js';
import type { Alignment } from './places.js';
import { BLOCK_BITS, pieceStart, type Seed } from './seeds.js';
import type { Strand } from './strand.js';

/**
 * Up to these limits, a sweep looks at each occurrence before it lists its block. In a family of diverged copies
 * that rules out nearly all, much sooner than a scan. With more errors, or many occurrences to a block, it would not.
 */
const SCREENED = { errors: 12, occurrences: 1 << 14 };

/** Without that deletion, the same alignment is a better one. */
const opensWithDeletion = ({ cigar }: Alignment): boolean => /^\d+D/.test(cigar);

function gapsIn(cigar: string): number {
  return parseCigar(cigar).reduce(
    (sum, { operation, length }) => (operation === 'M' ? sum : sum + length),
    0,
  );
}

/**
 * Of equally good spans, a search reports the one nearest the read in length. After a deletion, that one has an
 * insertion where a mismatch at the read's end would do. This moves the end for as long as it saves gaps.
 */
function withFewestGaps(text: Uint8Array, read: Uint8Array, match: Match): string {
  let { end, cigar } = match;
  if (!cigar.includes('I') || !cigar.includes('D')) return cigar;
  for (const step of [1, -1]) {
    for (; end + step <= text.length; end += step) {
      const moved = align(text.subarray(match.start, end + step), read, { maxErrors: match.distance });
      if (!moved || gapsIn(moved.cigar) >= gapsIn(cigar)) break;
      cigar = moved.cigar;
    }
  }
  return cigar;
}

/**
 * Finds the alignments that run through seeds. A diagonal is where the read would begin if a seed's occurrence
 * were right and there were no gaps; an alignment with d edits keeps within d of it.
 */
export class Verifier {
  readonly #reference: Reference;
  readonly #words: DataView;
  readonly #wantsAll: boolean;
  readonly #band: Band;
  /** All clear between sweeps. */
  readonly #isListed: BitVector;

  /** @param wantsAll - If false, alignments two edits worse than one beside them may be left out. */
  constructor(reference: Reference, wantsAll: boolean) {
    this.#reference = reference;
    this.#words = wordsOf(reference.bases);
    this.#wantsAll = wantsAll;
    this.#band = new Band(reference.bases);
    this.#isListed = new BitVector((reference.bases.length >>> BLOCK_BITS) + 1);
  }

  /** Adds the alignments through up to `sampleSize` occurrences of each seed, spread evenly over them. */
  sample(strand: Strand, maxErrors: number, sampleSize: number, found: Alignment[]): void {
    const { suffixes } = this.#reference.index;
    const { seeds } = strand;
    let diagonals: number[] | undefined;
    for (let seed = 0; seed < seeds.length; seed++) {
      const { offset, rank, occurrences } = seeds[seed];
      const step = occurrences > sampleSize ? Math.ceil(occurrences / sampleSize) : 1;
      for (let i = 0; i < occurrences; i += step) {
        const diagonal = suffixes[rank + i] - offset;
        if (!diagonals) diagonals = [diagonal];
        else if (diagonal !== diagonals[diagonals.length - 1]) diagonals.push(diagonal);
      }
    }
    if (diagonals) this.#verify(strand, diagonals, maxErrors, found);
  }

  /** The alignments on the diagonals from `first` to `last`. So short a stretch is scanned for the seeds. */
  between(strand: Strand, first: number, last: number, maxErrors: number): Alignment[] {
    const { read, words } = strand;
    const diagonals = [];
    for (let piece = 0; piece <= maxErrors; piece++) {
      const offset = pieceStart(read, piece, maxErrors + 1);
      const length = pieceStart(read, piece + 1, maxErrors + 1) - offset;
      const stop = Math.min(last + offset, this.#reference.bases.length - length);
      for (let position = Math.max(0, first + offset); ; position++) {
        position = nextOccurrence(words, offset, length, this.#words, position, stop);
        if (position > stop) break;
        diagonals.push(position - offset);
      }
    }
    const found: Alignment[] = [];
    this.#verify(strand, diagonals, maxErrors, found);
    return found;
  }

  /** Adds the alignments through some diagonals. */
  #verify(strand: Strand, diagonals: number[], maxErrors: number, found: Alignment[]): void {
    if (diagonals.length > 1) diagonals.sort((a, b) => a - b);

    // Neighbouring diagonals share one search for gaps, which need only beat what they reach without.
    for (let i = 0; i < diagonals.length;) {
      const first = diagonals[i];
      let toBeat = 0;
      for (; i < diagonals.length && diagonals[i] <= first + 2 * maxErrors; i++) {
        const start = diagonals[i];
        if (i > 0 && start === diagonals[i - 1]) continue;
        const distance = this.#mismatches(strand, start, maxErrors + 1);
        if (distance <= maxErrors)
          found.push({ reverse: strand.reverse, start, distance, gaps: 0, cigar: strand.gapless });
        toBeat = Math.max(toBeat, distance);
      }
      if (toBeat >= 2) this.#searchNear(strand, first, diagonals[i - 1], toBeat - 1, found);
    }
  }

  /**
   * The alignments through every occurrence of the seeds, lazily. However many those are, it scans each part of the
   * genome about once.
   */
  *sweep(strand: Strand, seeds: Seed[], maxErrors: number): Generator<Alignment> {
    const { suffixes } = this.#reference.index;
    const isListed = this.#isListed;
    const listed = new Vector(Uint32Array);
    for (const { offset, rank, occurrences, isRough } of seeds) {
      const screens = !isRough && maxErrors <= SCREENED.errors && occurrences <= SCREENED.occurrences;
      for (let i = 0; i < occurrences; i++) {
        const diagonal = suffixes[rank + i] - offset;
        const block = Math.max(0, diagonal) >>> BLOCK_BITS;
        if (isListed.get(block)) continue;
        if (screens && !this.#band.mayAlign(strand, diagonal - maxErrors, diagonal + maxErrors, maxErrors))
          continue;
        isListed.set(block);
        listed.push(block);
      }
    }
    const blocks = listed.view().sort();
    for (const block of blocks) isListed.set(block, false);

    // Blocks whose stretches of the genome would overlap are scanned together.
    const reach = 1 + (strand.read.length >>> BLOCK_BITS);
    for (let first = 0, last = 0; first < blocks.length; first = ++last) {
      while (last + 1 < blocks.length && blocks[last + 1] - blocks[last] <= reach) last++;
      yield* this.#search(
        strand,
        blocks[first] << BLOCK_BITS,
        (blocks[last] + 1) << BLOCK_BITS,
        maxErrors,
        false,
      );
    }
  }

  /** The mismatches of the read at `start`, counted up to `limit`. Overhanging a record counts as `limit`. */
  #mismatches({ read, words }: Strand, start: number, limit: number): number {
    const { starts } = this.#reference;
    if (start < 0 || start + read.length > starts[this.#reference.recordAt(start) + 1]) return limit;
    let count = 0;
    for (let i = 0; count < limit; i++, count++) {
      i += commonLength(words, i, this.#words, start + i, read.length - i);
      if (i === read.length) break;
    }
    return count;
  }

  /** Adds the alignments around a few neighbouring diagonals. */
  #searchNear(
    strand: Strand,
    firstDiagonal: number,
    lastDiagonal: number,
    limit: number,
    found: Alignment[],
  ): void {
    const { read, reverse } = strand;
    const first = firstDiagonal - limit;
    const last = lastDiagonal + limit;
    if (!Band.fits(read, last - first + 1)) {
      for (const alignment of this.#search(strand, firstDiagonal, lastDiagonal, limit, !this.#wantsAll))
        found.push(alignment);
      return;
    }
    if (!this.#band.mayAlign(strand, first, last, limit)) return;
    const { starts, bases } = this.#reference;
    const to = Math.min(last + read.length, bases.length);
    for (let record = this.#reference.recordAt(first); starts[record] < to; record++) {
      const bounds = { first, last, start: starts[record], end: starts[record + 1] };
      const least = this.#band.fill(read, bounds, limit);
      if (least > limit) continue;
      const maxErrors = this.#wantsAll ? limit : Math.min(limit, least + 1);
      for (let start = first; start <= last; start++) {
        const alignment = this.#band.alignmentFrom(start, maxErrors, reverse);
        if (alignment && !opensWithDeletion(alignment)) found.push(alignment);
      }
    }
  }

  /**
   * The alignments around a range of diagonals, record by record.
   *
   * @param nearBest - Leaves out those two edits worse than the best here. Each spare edit would otherwise bring two
   * more variants of the best, and each of them a CIGAR to work out.
   */
  *#search(
    { read, reverse }: Strand,
    firstDiagonal: number,
    lastDiagonal: number,
    limit: number,
    nearBest: boolean,
  ): Generator<Alignment> {
    const { bases, starts } = this.#reference;
    const from = firstDiagonal - limit;
    const to = Math.min(lastDiagonal + read.length + limit, bases.length);
    for (let record = this.#reference.recordAt(from); starts[record] < to; record++) {
      const offset = Math.max(from, starts[record]);
      const text = bases.subarray(offset, Math.min(to, starts[record + 1]));
      if (text.length < read.length - limit) continue;
      let maxErrors = limit;
      if (nearBest) {
        const [best] = findAll(text, read, { maxErrors, report: 'best' });
        if (!best) continue;
        maxErrors = Math.min(limit, best.distance + 1);
      }
      for (const match of matches(text, read, { maxErrors, report: 'all' })) {
        const { distance } = match;
        const start = offset + match.start;
        let alignment: Alignment;
        if (/[ID]/.test(match.cigar) && Band.fits(read, 2 * distance + 1)) {
          // Equally good alignments can lie at different places, so the choice is always left to the band.
          const [first, last] = [start - distance, start + distance];
          this.#band.fill(read, { first, last, start: starts[record], end: starts[record + 1] }, distance);
          alignment = this.#band.alignmentFrom(start, distance, reverse)!;
        } else {
          const cigar = withFewestGaps(text, read, match);
          alignment = { reverse, start, distance, gaps: gapsIn(cigar), cigar };
        }
        if (!opensWithDeletion(alignment)) yield alignment;
      }
    }
  }
}
