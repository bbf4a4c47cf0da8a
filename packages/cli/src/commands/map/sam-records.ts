import { parseCigar } from '@stralg/approx';
import { Vector } from '@stralg/core';
import { CODE, COMPLEMENT, MD_LETTER, SEARCHED, UNCHANGED } from '../../sequences/bases.js';
import type { Genome } from '../../sequences/genome.js';
import type { Read } from './batch.js';
import type { Mapping } from './mapper.js';
import type { Alignment } from './places.js';
import { escapeByte, referenceName } from './sam-header.js';

const Flag = { unmapped: 4, reverse: 16, secondary: 256 } as const;
const MAX_NAME_LENGTH = 254;
const TAB = 0x09;
const ZERO = 0x30;
const AT = 0x40;
const N = 0x4e;

/** Writes the records of reads as bytes. */
export class SamWriter {
  readonly #genome: Genome;
  readonly #names: string[];
  readonly #bytes = new Vector(Uint8Array);

  constructor(genome: Genome) {
    this.#genome = genome;
    this.#names = genome.names.map(referenceName);
  }

  /** Adds a read's primary record, and a secondary one for each further place. */
  write(read: Read, { places, quality, capped }: Mapping): void {
    if (places.length === 0) {
      this.#name(read.name);
      this.#text(`\t${Flag.unmapped}\t*\t0\t0\t*\t*\t0\t0\t`);
      this.#basesAndQualities(read, false);
      this.#text('\n');
    }
    for (let i = 0; i < places.length; i++) {
      if (i === 0) this.#placed(read, places[i], 0, quality);
      else this.#placed(read, places[i], Flag.secondary, 0);
      this.#text(i === 0 && capped ? '\tZC:i:1\n' : '\n');
    }
  }

  /** Hands over what has been written: in `memory` if it fits there. */
  take(memory: SharedArrayBuffer): Uint8Array {
    const { length } = this.#bytes;
    const bytes = length <= memory.byteLength ? new Uint8Array(memory, 0, length) : new Uint8Array(length);
    bytes.set(this.#bytes.view());
    this.#bytes.length = 0;
    return bytes;
  }

  #placed(read: Read, place: Alignment, flags: number, quality: number): void {
    const record = this.#genome.recordAt(place.start);
    const position = place.start - this.#genome.starts[record] + 1;
    this.#name(read.name);
    this.#field(place.reverse ? flags | Flag.reverse : flags);
    this.#field(this.#names[record]);
    this.#field(position);
    this.#field(quality);
    this.#field(place.cigar);
    this.#text('\t*\t0\t0\t');
    const sequenceStart = this.#bytes.length;
    this.#basesAndQualities(read, place.reverse);
    this.#text('\tNM:i:');
    this.#number(place.distance);
    this.#text('\tMD:Z:');
    this.#differences(place, sequenceStart, read.bases.length);
  }

  /** The MD tag: the lengths of the matching stretches, and between them what the reference has instead. */
  #differences({ start, distance, gaps, cigar }: Alignment, sequenceStart: number, readLength: number): void {
    if (distance === 0) return this.#number(readLength);
    const { bases } = this.#genome;
    const bytes = this.#bytes;
    const runs = gaps === 0 ? [{ operation: 'M', length: readLength }] : parseCigar(cigar);
    let matching = 0;
    let at = sequenceStart;
    let position = start;
    for (const { operation, length } of runs) {
      if (operation === 'I') {
        at += length;
      } else if (operation === 'D') {
        this.#number(matching);
        this.#text('^');
        matching = 0;
        for (let i = 0; i < length; i++) bytes.push(MD_LETTER[bases[position++]]);
      } else {
        for (const end = at + length; at < end; at++, position++) {
          const code = bytes.items[at];
          if (SEARCHED[code] === bases[position]) {
            matching++;
            continue;
          }
          // samtools counts R against R as a match, and would dispute NM. It agrees on N.
          if (code === bases[position]) bytes.items[at] = N;
          this.#number(matching);
          bytes.push(MD_LETTER[bases[position]]);
          matching = 0;
        }
      }
    }
    this.#number(matching);
  }

  /** QNAME has printable ASCII only, and no `@`, with which a header line begins. */
  #name(name: Uint8Array): void {
    const bytes = this.#bytes;
    const end = bytes.length + MAX_NAME_LENGTH;
    if (name.length === 0) this.#text('*');
    for (let i = 0; i < name.length && bytes.length < end; i++) {
      const byte = name[i];
      if (byte > 0x20 && byte < 0x7f && byte !== AT) bytes.push(byte);
      else this.#text(escapeByte(byte));
    }
    bytes.length = Math.min(bytes.length, end);
  }

  #basesAndQualities({ bases, qualities }: Read, reverse: boolean): void {
    this.#sequence(bases, reverse, reverse ? COMPLEMENT : CODE);
    this.#text('\t');
    this.#sequence(qualities, reverse, UNCHANGED);
  }

  #sequence(source: Uint8Array, reverse: boolean, translation: Uint8Array): void {
    const m = source.length;
    if (m === 0) return this.#text('*');
    this.#bytes.reserve(this.#bytes.length + m);
    const { items, length } = this.#bytes;
    if (reverse) for (let i = 0; i < m; i++) items[length + i] = translation[source[m - 1 - i]];
    else for (let i = 0; i < m; i++) items[length + i] = translation[source[i]];
    this.#bytes.length += m;
  }

  #field(value: string | number): void {
    this.#bytes.push(TAB);
    if (typeof value === 'number') this.#number(value);
    else this.#text(value);
  }

  /** Writing the digits here spares a string for each. */
  #number(value: number): void {
    if (value >= 10) this.#number(Math.floor(value / 10));
    this.#bytes.push(ZERO + (value % 10));
  }

  #text(ascii: string): void {
    this.#bytes.reserve(this.#bytes.length + ascii.length);
    const { items, length } = this.#bytes;
    for (let i = 0; i < ascii.length; i++) items[length + i] = ascii.charCodeAt(i);
    this.#bytes.length += ascii.length;
  }
}
