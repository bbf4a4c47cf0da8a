// Keeps characters of several units whole in the substrings that an index works out: surrogate pairs in a string,
// and on request UTF-8 in bytes. A unit that is part of no such character is a character of its own.
import { isContinuationByte, isSurrogatePair } from './characters.js';

type Units = Uint8Array | Uint16Array | Uint32Array;

/** One text, or documents joined by a separator, which is part of no character. */
export interface EncodedText {
  kind: string;
  units: Units;
  separator?: number;
}

/** A text in which units have been renamed. */
export interface WholeCharacters {
  /** The text's own array if nothing had to be renamed. */
  units: Units;
  /** Whether an offset lies inside a character. */
  splits(offset: number): boolean;
}

/** Each character has this many names, from a multiple of it on: one for each unit that it may have. */
const NAMES_PER_CHARACTER = 4;

function pairLength({ units }: EncodedText, start: number): number {
  return start + 1 < units.length && isSurrogatePair(units[start], units[start + 1]) ? 2 : 1;
}

function utf8Length({ units, separator }: EncodedText, start: number): number {
  const lead = units[start];
  if (lead < 0xc2 || lead > 0xf4 || lead === separator) return 1;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = start + 1; i < start + length; i++)
    if (i === units.length || !isContinuationByte(units[i]) || units[i] === separator) return 1;
  return length;
}

/**
 * Checks the option `utf8`. A string needs none, but asks for the same.
 *
 * @throws TypeError for an array of tokens.
 */
export function checkUtf8(kind: string, utf8: unknown = false): boolean {
  if (typeof utf8 !== 'boolean') throw new RangeError(`utf8 must be true or false, not ${String(utf8)}`);
  if (utf8 && kind !== 'string' && kind !== 'Uint8Array')
    throw new TypeError(`The option utf8 needs a Uint8Array, not a ${kind}`);
  return utf8 && kind === 'Uint8Array';
}

/**
 * Renames the units of each character of several units to symbols that only that character uses, in O(n) time.
 * Offsets stay as they are, but two places that agree on one unit of a character now agree on all, so a match that
 * is as long as it can be never begins or ends inside one.
 */
export function wholeCharacters(text: EncodedText, utf8: boolean): WholeCharacters {
  const { kind, units } = text;
  const mayHavePairs = kind === 'string' && units.BYTES_PER_ELEMENT > 1;
  if (!utf8 && !mayHavePairs) return { units, splits: () => false };
  const lengthAt = utf8 ? utf8Length : pairLength;
  // Names lie above all units, and above the separator of documents that use every one of them.
  const unitLimit = utf8 ? 0x100 : 0x10000;
  const firstName = unitLimit + NAMES_PER_CHARACTER;

  let renamed = units;
  const names = new Map<number, number>();
  for (let start = 0, length; start < units.length; start += length) {
    if ((length = lengthAt(text, start)) === 1) continue;
    let character = 0;
    for (let i = 0; i < length; i++) character = (character * unitLimit + units[start + i]) | 0;
    let name = names.get(character);
    if (name === undefined) {
      names.set(character, (name = firstName + NAMES_PER_CHARACTER * names.size));
      if (renamed === units || name === 0x10000)
        renamed = name < 0x10000 ? new Uint16Array(renamed) : new Uint32Array(renamed);
    }
    for (let i = 0; i < length; i++) renamed[start + i] = name + i;
  }
  return {
    units: renamed,
    splits: (offset) => renamed[offset] >= firstName && renamed[offset] % NAMES_PER_CHARACTER > 0,
  };
}
