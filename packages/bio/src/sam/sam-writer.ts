import { unitsToString } from '@stralg/core';
import { checkOptions } from '@stralg/internal/options';
import { bytesOf } from '../letters/text.js';
import { wordsOf } from '../letters/words.js';
import type { Mapping, PairMapping, Place } from '../mapping/results.js';
import { checkReference, type Reference } from '../reference.js';
import { MAX_NAME_LENGTH, writeDifferences, writeName, writeQualities, writeSequence } from './fields.js';
import { referenceName, sequenceLines, taggedLine, tagValue } from './header.js';
import { LineBuffer, packTag, TAB } from './line-buffer.js';

/** A read, such as a {@link SequenceRecord}. */
export interface Read {
  /** Its name. */
  name: string | Uint8Array;
  /** Its letters, as they were mapped. */
  sequence: string | Uint8Array;
  /** One character for each letter, or none at all. */
  qualities?: string | Uint8Array;
}

/** What the header says beside the reference. Each option holds the tags of one line, of which `ID` is required. */
export interface SamOptions {
  /** The `@RG` line, such as `{ ID: 'run1', SM: 'sample1' }`. Every record then names this group. */
  readGroup?: Readonly<Record<string, string>>;
  /** The `@PG` line, such as `{ ID: 'my-app', VN: '1.0' }`. */
  program?: Readonly<Record<string, string>>;
}

const Flag = {
  paired: 1,
  proper: 2,
  unmapped: 4,
  mateUnmapped: 8,
  reverse: 16,
  mateReverse: 32,
  first: 64,
  second: 128,
  secondary: 256,
} as const;

const Tag = {
  edits: /* @__PURE__ */ packTag('NM:i'),
  differences: /* @__PURE__ */ packTag('MD:Z'),
  mateCigar: /* @__PURE__ */ packTag('MC:Z'),
  mateQuality: /* @__PURE__ */ packTag('MQ:i'),
};

const LF = 0x0a;
const SLASH = 0x2f;
const NONE = /* @__PURE__ */ new Uint8Array(0);

/** Room for all numbers, tabs and names of tags in a record. */
const FIXED_ROOM = 160;
/** Room in the MD tag for one edit and the number before it. */
const ROOM_PER_EDIT = 10;

/** A read's fields as bytes. */
type Fields = Record<keyof Read, Uint8Array>;

function fieldsOf(read: Read): Fields {
  const sequence = bytesOf(read?.sequence, "read's sequence");
  const qualities = bytesOf(read.qualities ?? NONE, "read's qualities");
  if (qualities.length > 0 && qualities.length !== sequence.length)
    throw new RangeError(`The read has ${sequence.length} letters, but ${qualities.length} qualities`);
  return { name: bytesOf(read.name, "read's name"), sequence, qualities };
}

/** The name of a mate without its `/1` or `/2`. */
function pairName(name: Uint8Array): Uint8Array {
  const slash = name.length - 2;
  const isNumbered =
    slash >= 0 && name[slash] === SLASH && (name[slash + 1] === 0x31 || name[slash + 1] === 0x32);
  return isNumbered ? name.subarray(0, slash) : name;
}

/** Where the first base of a read lies. TLEN is measured between these, as samtools does. */
const fivePrimeEnd = ({ strand, start, end }: Place): number => (strand === '-' ? end : start);

/**
 * Writes SAM. Records gather in the writer until they are taken, as text or as bytes. Bytes that would break a field
 * are written as in a URL, such as `%09` for a tab.
 *
 * @example
 * ```ts
 * const reference = new Reference([{ name: 'chr1', sequence: 'TTGACCAGTCAGGATTACAGGC' }]);
 * const read = { name: 'r1', sequence: 'CCAGTCAGGATT' };
 * const sam = new SamWriter(reference);
 * sam.add(read, new Mapper(reference).map(read.sequence));
 * sam.takeText().split('\t', 6); // => ['r1', '0', 'chr1', '5', '60', '12M']
 * ```
 */
export class SamWriter {
  readonly #reference: Reference;
  readonly #bases: DataView;
  readonly #names: string[];
  /** The `@RG` and `@PG` lines. */
  readonly #provenance: string;
  /** What ends every record. */
  readonly #groupTag: string;
  readonly #line = new LineBuffer();

  /**
   * Makes a writer for the mappings to a reference.
   *
   * @throws RangeError if an option has no ID, or a malformed tag.
   */
  constructor(reference: Reference, options: SamOptions = {}) {
    checkReference(reference);
    checkOptions(options);
    const { readGroup, program } = options;
    this.#reference = reference;
    this.#bases = wordsOf(reference.bases);
    this.#names = reference.names.map(referenceName);
    this.#provenance = taggedLine('RG', 'readGroup', readGroup) + taggedLine('PG', 'program', program);
    this.#groupTag = readGroup ? `\tRG:Z:${tagValue(readGroup.ID)}` : '';
  }

  /**
   * The lines that come before the records.
   *
   * @throws RangeError if two records of the reference would go by one name.
   */
  header(): string {
    return `@HD\tVN:1.6\tSO:unsorted\tGO:query\n${sequenceLines(this.#reference, this.#names)}${this.#provenance}`;
  }

  /**
   * Adds a read's primary record, and a secondary one for each further place.
   *
   * @throws RangeError, having added nothing, for letters or qualities that a read cannot have.
   */
  add(read: Read, mapping: Mapping): void {
    const { length } = this.#line;
    try {
      this.#records(fieldsOf(read), mapping, 0, undefined);
    } catch (error) {
      this.#line.length = length;
      throw error;
    }
  }

  /**
   * Adds the records of both mates. They go by the name of the first, without its `/1`.
   *
   * @throws RangeError as {@link SamWriter.add} does.
   */
  addPair(first: Read, second: Read, mapping: PairMapping): void {
    const [a, b] = [fieldsOf(first), fieldsOf(second)];
    a.name = b.name = pairName(a.name);
    const flags = Flag.paired | (mapping.proper ? Flag.proper : 0);
    const { length } = this.#line;
    try {
      this.#records(a, mapping.first, flags | Flag.first, mapping.second);
      this.#records(b, mapping.second, flags | Flag.second, mapping.first);
    } catch (error) {
      this.#line.length = length;
      throw error;
    }
  }

  /** Hands over the records that have been added, as lines of text. */
  takeText(): string {
    return unitsToString(this.takeBytes());
  }

  /** Hands them over as bytes, without a copy: they are valid only until the next record is added. */
  takeBytes(): Uint8Array {
    const bytes = this.#line.bytes.subarray(0, this.#line.length);
    this.#line.length = 0;
    return bytes;
  }

  #records(
    read: Fields,
    { places, quality, capped }: Mapping,
    flags: number,
    mate: Mapping | undefined,
  ): void {
    const matePlace = mate && mate.places.length > 0 ? mate.places[0] : undefined;
    if (mate && !matePlace) flags |= Flag.mateUnmapped;
    if (matePlace?.strand === '-') flags |= Flag.mateReverse;
    const primary = places.length > 0 ? places[0] : undefined;
    // An unmapped mate takes the position of the mapped one, so that sorting keeps them together.
    const next = mate && (matePlace ?? primary);
    for (let i = 0; i === 0 || i < places.length; i++) {
      const place = i === 0 ? primary : places[i];
      if (i === 1) flags = (flags & ~Flag.proper) | Flag.secondary;
      this.#reserve(read, place, next);
      this.#ownFields(read, flags, place, place ?? next, i === 0 ? quality : 0);
      this.#mateFields(place, next, matePlace);
      this.#lettersAndEdits(read, place);
      if (i === 0 && capped) this.#line.text('\tZC:i:1');
      if (matePlace) this.#mateTags(matePlace, mate!.quality);
      this.#line.text(this.#groupTag);
      this.#line.byte(LF);
    }
  }

  #reserve({ sequence }: Fields, place: Place | undefined, next: Place | undefined): void {
    let room = FIXED_ROOM + MAX_NAME_LENGTH + 2 * sequence.length + this.#groupTag.length;
    if (place) room += this.#names[place.record].length + place.cigar.length + ROOM_PER_EDIT * place.distance;
    if (next) room += this.#names[next.record].length + next.cigar.length;
    this.#line.reserve(room);
  }

  /** QNAME to CIGAR. */
  #ownFields(
    read: Fields,
    flags: number,
    place: Place | undefined,
    at: Place | undefined,
    quality: number,
  ): void {
    writeName(this.#line, read.name);
    this.#integer(flags | (!place ? Flag.unmapped : place.strand === '-' ? Flag.reverse : 0));
    this.#text(at ? this.#names[at.record] : '*');
    this.#integer(at ? at.start + 1 : 0);
    this.#integer(quality);
    this.#text(place ? place.cigar : '*');
  }

  /** RNEXT, PNEXT and TLEN. */
  #mateFields(place: Place | undefined, next: Place | undefined, matePlace: Place | undefined): void {
    if (!next) return this.#line.text('\t*\t0\t0');
    const isSameRecord = !place || place.record === next.record;
    this.#text(isSameRecord ? '=' : this.#names[next.record]);
    this.#integer(next.start + 1);
    this.#integer(place && matePlace && isSameRecord ? fivePrimeEnd(matePlace) - fivePrimeEnd(place) : 0);
  }

  /** SEQ, QUAL, NM and MD. */
  #lettersAndEdits({ sequence, qualities }: Fields, place: Place | undefined): void {
    const line = this.#line;
    const isReverse = place?.strand === '-';
    line.byte(TAB);
    const sequenceStart = line.length;
    writeSequence(line, sequence, isReverse);
    line.byte(TAB);
    writeQualities(line, qualities, isReverse);
    if (!place) return;
    line.tag(Tag.edits);
    line.integer(place.distance);
    line.tag(Tag.differences);
    writeDifferences(
      line,
      place,
      this.#bases,
      this.#reference.starts[place.record] + place.start,
      sequenceStart,
    );
  }

  #mateTags({ cigar }: Place, quality: number): void {
    this.#line.tag(Tag.mateCigar);
    this.#line.text(cigar);
    this.#line.tag(Tag.mateQuality);
    this.#line.integer(quality);
  }

  #text(ascii: string): void {
    this.#line.byte(TAB);
    this.#line.text(ascii);
  }

  #integer(value: number): void {
    this.#line.byte(TAB);
    this.#line.integer(value);
  }
}
