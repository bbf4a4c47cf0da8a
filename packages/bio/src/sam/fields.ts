// The fields of a record that take more than a number or a name.
import { parseCigar } from '@stralg/approx';
import { BASE_CALLS, checkLetters, QUALITIES } from '../letters/alphabets.js';
import { CODE, MD_LETTER, SEARCHED } from '../letters/bases.js';
import { commonWords, reverse, skipPrintable, translate, turnAround } from '../letters/words.js';
import type { Place } from '../mapping/results.js';
import { escapeByte } from './header.js';
import type { LineBuffer } from './line-buffer.js';

export const MAX_NAME_LENGTH = 254;
const AT = 0x40;
const N = 0x4e;
const HAS_GAP = /[ID]/;

/** QNAME has printable ASCII only, and no `@`, with which a header line begins. */
export function writeName(line: LineBuffer, name: Uint8Array): void {
  const start = line.length;
  if (name.length === 0) return line.text('*');
  if (name.length <= MAX_NAME_LENGTH) {
    line.append(name);
    if (skipPrintable(line.words, start, line.length, AT) === line.length) return;
    line.length = start;
  }
  const end = start + MAX_NAME_LENGTH;
  for (let i = 0; i < name.length && line.length < end; i++) {
    const byte = name[i];
    if (byte > 0x20 && byte < 0x7f && byte !== AT) line.byte(byte);
    else line.text(escapeByte(byte));
  }
  line.length = Math.min(line.length, end);
}

/** SEQ, which is always on the forward strand. */
export function writeSequence(line: LineBuffer, letters: Uint8Array, isReverse: boolean): void {
  const start = line.length;
  if (letters.length === 0) return line.text('*');
  line.append(letters);
  if (!translate(line.words, start, line.length, CODE)) checkLetters(letters, BASE_CALLS, 'the read');
  if (isReverse) turnAround(line.words, start, line.length);
}

/** QUAL, in the order of SEQ. */
export function writeQualities(line: LineBuffer, qualities: Uint8Array, isReverse: boolean): void {
  const start = line.length;
  if (qualities.length === 0) return line.text('*');
  line.append(qualities);
  if (skipPrintable(line.words, start, line.length) < line.length)
    checkLetters(qualities, QUALITIES, 'the qualities');
  if (isReverse) reverse(line.words, start, line.length);
}

/**
 * The value of the MD tag: the lengths of the matching stretches, and between them what the reference has instead.
 *
 * @param position - Where the place begins in `bases`.
 * @param at - Where SEQ begins in the line.
 */
export function writeDifferences(
  line: LineBuffer,
  { start, end, distance, cigar }: Place,
  bases: DataView,
  position: number,
  at: number,
): void {
  if (distance === 0) return line.integer(end - start);
  if (!HAS_GAP.test(cigar)) return line.integer(writeMismatches(line, at, bases, position, end - start, 0));
  let matching = 0;
  for (const { operation, length } of parseCigar(cigar)) {
    if (operation === 'I') {
      at += length;
    } else if (operation === 'D') {
      line.integer(matching);
      line.text('^');
      matching = 0;
      for (let i = 0; i < length; i++) line.byte(MD_LETTER[bases.getUint8(position++)]);
    } else {
      matching = writeMismatches(line, at, bases, position, length, matching);
      at += length;
      position += length;
    }
  }
  line.integer(matching);
}

/** Writes the mismatches of a run of M. `matching` counts the matches since the last edit, before it and after it. */
function writeMismatches(
  line: LineBuffer,
  at: number,
  bases: DataView,
  position: number,
  length: number,
  matching: number,
): number {
  const { bytes, words } = line;
  for (let i = 0; ; i++) {
    const first = i;
    i += commonWords(words, at + i, bases, position + i, length - i);
    while (i < length && SEARCHED[bytes[at + i]] === bases.getUint8(position + i)) i++;
    matching += i - first;
    if (i === length) return matching;
    const base = bases.getUint8(position + i);
    // samtools counts R against R as a match, and would dispute NM. It agrees on N.
    if (bytes[at + i] === base) bytes[at + i] = N;
    line.integer(matching);
    line.byte(MD_LETTER[base]);
    matching = 0;
  }
}
