import { findAllOf, type PatternMatch, type SearchOptions } from '@stralg/approx';
import { checkChoice, checkInteger } from '@stralg/core';
import { checkOptions, refuseOptions } from '@stralg/internal/options';
import { withoutShadows } from '@stralg/internal/without-shadows';
import { checkLetters, NUCLEOTIDES } from '../letters/alphabets.js';
import { FOLDED } from '../letters/bases.js';
import { IUPAC_CLASSES, reverseComplement } from '../letters/codes.js';
import { bytesOf } from '../letters/text.js';
import { translate, wordsOf } from '../letters/words.js';
import { PieceTable } from './piece-table.js';

/** What counts as a site. */
export interface SiteOptions {
  /** The most errors. The default is 0, and for a pattern of m letters it counts as m - 1 at most. */
  maxErrors?: number;
  /** What an error is, as in `@stralg/approx`. `'hamming'` allows only mismatches, and `'edit'` is the default. */
  metric?: 'edit' | 'damerau' | 'hamming';
  /** If false, only the sequence as it is given is searched. */
  bothStrands?: boolean;
  /** If false, an ambiguity code in a pattern matches only the same code, and not the bases that it stands for. */
  iupac?: boolean;
  /** If false, a site is dropped if it overlaps a better one, of any pattern and on either strand. */
  overlapping?: boolean;
}

/** Where a pattern matches. Offsets and CIGAR go along the sequence as it is given, whatever the strand. */
export interface Site {
  /** Where it begins, from 0. */
  start: number;
  /** Where it ends, exclusive. */
  end: number;
  /** `'-'` if it is the pattern's reverse complement that stands there. */
  strand: '+' | '-';
  /** The place of the pattern in the list. */
  patternIndex: number;
  /** The number of errors. */
  distance: number;
  /** The alignment in `M`, `I` and `D`. */
  cigar: string;
}

/** What a letter beyond ASCII, or a NUL, is searched as. */
const FOREIGN = 0x3f;

/** A folded copy, with one byte for each unit. */
function folded(sequence: string | Uint8Array): Uint8Array {
  const ascii = typeof sequence === 'string' ? sequence.replace(/[^\0-\x7f]/g, '?') : sequence;
  const letters = new Uint8Array(bytesOf(ascii, 'sequence'));
  if (!translate(wordsOf(letters), 0, letters.length, FOLDED))
    letters.forEach((letter, i) => (letters[i] = FOLDED[letter] || FOREIGN));
  return letters;
}

/**
 * Finds primers, probes, guides or restriction sites on both strands, with IUPAC codes and errors. One pass over a
 * sequence serves all patterns. Case is ignored and U reads as T. An ambiguity code in the sequence is an error
 * against any letter, so a run of N has no sites.
 *
 * With `'hamming'`, or no errors, every start is a site of its own. With gaps, the same site begun a few bases earlier
 * or later is not reported again.
 *
 * @example
 * ```ts
 * const sites = new SiteFinder(['GGNCA']).findAll('aaGGTCAaaTGCCCaa');
 * sites.map(({ start, strand }) => [start, strand]); // => [[2, '+'], [9, '-']]
 * ```
 */
export class SiteFinder {
  /** Each pattern, followed by its reverse complement if both strands are searched. */
  readonly #searched: Uint8Array[];
  readonly #strands: number;
  readonly #options: SearchOptions;
  readonly #overlapping: boolean;
  /** It takes what patterns it can, unless there may be gaps. */
  readonly #table: PieceTable | undefined;
  /** The others, which `@stralg/approx` scans for. */
  readonly #scanned: Uint8Array[];

  /**
   * Prepares one pattern, or a list of them.
   *
   * @throws RangeError for a bad option, or a letter that is neither an IUPAC code nor X.
   */
  constructor(patterns: string | Uint8Array | Iterable<string | Uint8Array>, options: SiteOptions = {}) {
    checkOptions(options);
    refuseOptions('SiteFinder', options, {
      maxErrorRate: undefined,
      classes: undefined,
      report: undefined,
      extendedCigar: false,
      ignoreCase: true,
      wholeWords: false,
      from: 0,
    });
    const { maxErrors = 0, metric = 'edit' } = options;
    const isOn = (name: 'bothStrands' | 'iupac' | 'overlapping'): boolean =>
      checkChoice(name, options[name] ?? true, [true, false]);
    this.#strands = isOn('bothStrands') ? 2 : 1;
    this.#overlapping = isOn('overlapping');
    const isList =
      typeof patterns === 'object' && !ArrayBuffer.isView(patterns) && patterns?.[Symbol.iterator];
    this.#searched = (isList ? [...patterns] : [patterns]).flatMap((pattern, index) => {
      checkLetters(bytesOf(pattern as string, 'pattern'), NUCLEOTIDES, `pattern ${index}`);
      const forward = folded(pattern as string);
      return this.#strands === 2 ? [forward, reverseComplement(forward)] : [forward];
    });
    const hasCodes = this.#searched.some((pattern) =>
      pattern.some((letter) => String.fromCharCode(letter) in IUPAC_CLASSES),
    );
    this.#options = {
      maxErrors: checkInteger('maxErrors', maxErrors),
      metric: checkChoice('metric', metric, ['edit', 'damerau', 'hamming']),
      classes: isOn('iupac') && hasCodes ? IUPAC_CLASSES : undefined,
      report: 'all',
    };
    if (metric === 'hamming' || maxErrors === 0)
      this.#table = new PieceTable(this.#searched, maxErrors, isOn('iupac'));
    this.#scanned = this.#table?.leftOut.map((index) => this.#searched[index]) ?? this.#searched;
  }

  /**
   * Every site, ascending by start, then by pattern, with `'+'` first. A palindrome has one on each strand.
   *
   * @throws RangeError if there are more than 2^24.
   */
  findAll(sequence: string | Uint8Array): Site[] {
    const letters = folded(sequence);
    let matches = findAllOf(letters, this.#scanned, this.#options);
    if (this.#table) {
      for (const match of matches) match.patternIndex = this.#table.leftOut[match.patternIndex];
      matches = matches.concat(this.#table.findAll(letters));
    }
    if (!this.#overlapping) matches = this.#apart(matches, sequence.length);
    else if (!this.#table) matches = this.#withoutShadows(matches);
    return matches
      .sort((a, b) => a.start - b.start || a.patternIndex - b.patternIndex)
      .map(({ start, end, patternIndex, distance, cigar }) => ({
        start,
        end,
        strand: patternIndex % this.#strands === 0 ? '+' : '-',
        patternIndex: Math.floor(patternIndex / this.#strands),
        distance,
        cigar,
      }));
  }

  readonly #lengthGap = ({ start, end, patternIndex }: PatternMatch): number =>
    Math.abs(end - start - this.#searched[patternIndex].length);

  #withoutShadows(matches: PatternMatch[]): PatternMatch[] {
    const byPattern = new Map<number, PatternMatch[]>();
    for (const match of matches)
      if (!byPattern.get(match.patternIndex)?.push(match)) byPattern.set(match.patternIndex, [match]);
    return [...byPattern.values()].flatMap((own) => withoutShadows(own, this.#lengthGap));
  }

  /** Takes the matches by their errors, then by length nearest the pattern's, then leftmost and longest. */
  #apart(matches: PatternMatch[], length: number): PatternMatch[] {
    const taken = new Uint8Array(matches.length > 0 ? length : 0);
    return matches
      .sort(
        (a, b) =>
          a.distance - b.distance ||
          this.#lengthGap(a) - this.#lengthGap(b) ||
          a.start - b.start ||
          b.end - a.end ||
          a.patternIndex - b.patternIndex,
      )
      .filter(({ start, end }) => !taken.subarray(start, end).includes(1) && taken.fill(1, start, end));
  }
}
