// What an FM-index consists of, and how that is built, stored and loaded.
import {
  allocateUnits,
  Alphabet,
  arrayFor,
  checkChoice,
  checkInteger,
  checkStored,
  kindOf,
  packSections,
  type Sequence,
  SEQUENCE_KINDS,
  type SequenceKind,
  type Units,
  unpackSections,
} from '@stralg/core';
import type { Bytes } from '@stralg/internal/bytes';
import { checkWorkOptions } from '@stralg/internal/index-options';
import { checkOptions } from '@stralg/internal/options';
import { stage } from '@stralg/internal/progress';
import { fillLastColumn } from '../burrows-wheeler.js';
import { unitsOf } from '../checks.js';
import { suffixArray } from '../constructions/default-path.js';
import { storedTextKind } from '../kinds.js';
import { construct, type IndexOptions } from '../options.js';
import { FullTable } from './full-table.js';
import type { OccurrenceTable } from './occurrence-table.js';
import { SuffixSamples } from './suffix-samples.js';
import { WaveletTree } from './wavelet-tree.js';

const FORMAT = { kind: 'FmIndex', version: 1 };
const MAX_SAMPLE_RATE = 1024;

/** Options of an {@link FmIndex}. */
export interface FmIndexOptions extends IndexOptions {
  /**
   * How the O table is kept. `'compact'`, the default, suits any alphabet. `'full'` is the textbook table, with
   * 4 bytes per unit for each distinct symbol; it takes at most 256 symbols and 2 GiB.
   */
  table?: 'compact' | 'full';
  /**
   * One in this many suffix array entries is kept: from 1 to 1024, and 32 by default. The samples take
   * `4 / sampleRate` bytes per unit, and placing a match takes half as many steps as this, on average.
   */
  sampleRate?: number;
  /** Whether to add the table of the reversed text, for {@link FmIndex.stepReversed}. It doubles the build time. */
  reversed?: boolean;
}

/** The searchable transform of the text, or of the text reversed. */
export interface Transform {
  table: OccurrenceTable;
  /** The row of the whole text, which the table leaves out. */
  primary: number;
}

export class FmParts {
  private constructor(
    readonly kind: SequenceKind,
    readonly length: number,
    readonly alphabet: Alphabet,
    /** How often each symbol of the alphabet occurs. */
    readonly counts: Uint32Array,
    readonly samples: SuffixSamples,
    readonly forward: Transform,
    readonly reverse: Transform | undefined,
  ) {}

  static build(text: Sequence, options: FmIndexOptions): FmParts {
    checkOptions(options);
    const progress = checkWorkOptions('FmIndex', options, ['build', 'table', 'sampleRate', 'reversed']);
    const { build = suffixArray, table = 'compact', sampleRate = 32, reversed = false } = options;
    const Table = checkChoice('table', table, ['compact', 'full']) === 'full' ? FullTable : WaveletTree;
    checkInteger('sampleRate', sampleRate, 1, MAX_SAMPLE_RATE);
    const share = checkChoice('reversed', reversed, [true, false]) ? 0.5 : 1;

    const units = unitsOf(text);
    const n = units.length;
    const alphabet = new Alphabet(units);
    const ranks = alphabet.remap(units)!;
    const counts = countSymbols(ranks, alphabet.size);
    Table.checkSize(counts, n);

    const last = allocateUnits(n, alphabet.size - 1);
    const transform = (suffixes: Uint32Array): Transform => {
      const primary = fillLastColumn(ranks, suffixes, last);
      return { primary, table: Table.build(last, counts) };
    };
    const suffixes = construct(build, ranks, stage(progress, 0, 0.7 * share));
    const samples = SuffixSamples.build(suffixes, sampleRate);
    const forward = transform(suffixes);
    const reverse = reversed
      ? transform(construct(build, ranks.reverse(), stage(progress, 0.5, 0.85)))
      : undefined;
    progress(1);
    return new FmParts(kindOf(text), n, alphabet, counts, samples, forward, reverse);
  }

  static fromBytes(bytes: Uint8Array): FmParts {
    const sections = unpackSections(FORMAT, bytes);
    const [kindNumber, isFull, sampleRate, ...primaries] = sections.next(Uint32Array).subarray(0, 6);
    const kind = storedTextKind(kindNumber);
    checkStored(isFull <= 1 && sampleRate >= 1 && sampleRate <= MAX_SAMPLE_RATE, 'options');

    const symbols = sections.next(Uint32Array);
    const counts = sections.next(Uint32Array);
    const symbolLimit = 256 ** arrayFor(kind).BYTES_PER_ELEMENT;
    const ascends = (symbol: number, i: number): boolean => symbol < (symbols[i + 1] ?? symbolLimit);
    checkStored(symbols.length === counts.length && symbols.every(ascends), 'alphabet');
    const n = counts.reduce((sum, count) => sum + count, 0);
    checkStored(n < 2 ** 31 && !counts.includes(0), 'symbol counts');

    const samples = SuffixSamples.read(sections, n, sampleRate);
    checkStored(primaries.length === 1 || primaries.length === 2, 'options');
    checkStored(primaries.every((row) => row <= n) && samples.offsetOf(primaries[0]) === 0, 'primary row');
    const Table = isFull ? FullTable : WaveletTree;
    const [forward, reverse] = primaries.map((primary) => ({
      primary,
      table: Table.read(sections, counts, n),
    }));
    return new FmParts(kind, n, new Alphabet(symbols), counts, samples, forward, reverse);
  }

  toBytes(): Bytes {
    const { kind, alphabet, counts, samples, forward, reverse } = this;
    const transforms = reverse ? [forward, reverse] : [forward];
    const isFull = Number(forward.table instanceof FullTable);
    const primaries = transforms.map(({ primary }) => primary);
    return packSections(FORMAT, [
      Uint32Array.of(SEQUENCE_KINDS.indexOf(kind), isFull, samples.rate, ...primaries),
      alphabet.symbols,
      counts,
      ...samples.sections(),
      ...transforms.flatMap(({ table }) => table.sections()),
    ]);
  }
}

function countSymbols(ranks: Units, alphabetSize: number): Uint32Array {
  const counts = new Uint32Array(alphabetSize);
  for (let i = 0; i < ranks.length; i++) counts[ranks[i]]++;
  return counts;
}
