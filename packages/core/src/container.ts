import type { Bytes } from '@stralg/internal/bytes';
import { typeName } from './sequence.js';
import { utf8 } from './utf8.js';
import type { IntegerArray } from './vector.js';

// The header in 32-bit words; docs/stored-format.md has the layout. Two words per section follow it.
const CHECKSUM = 2;
const VERSION = 3;
const SECTION_COUNT = 4;
const KIND = 5;
const TABLE = 10;

/** `\x89STRALG\n`. A transfer in text mode changes its first or last byte. */
const MAGIC = [0x89, 0x53, 0x54, 0x52, 0x41, 0x4c, 0x47, 0x0a];

/** Thrown for stored bytes that are truncated, damaged, foreign or newer than this release. */
export class FormatError extends Error {
  /** Always `'FormatError'`, which identifies it even where two copies of this package are loaded. */
  override readonly name = 'FormatError';
}

/** What a container holds. Each kind counts its own versions. */
export interface StoredFormat {
  /** Up to 20 ASCII characters, such as `'SuffixArray'`. */
  kind: string;
  /** The version that is written, and the newest that is read. The first is 1. */
  version: number;
}

/** Hands out the sections of a container in the order in which they were packed. */
export interface SectionReader {
  /** The version that the bytes were written in. */
  version: number;
  /**
   * A view of the next section, as whichever of the types has its item size.
   *
   * @throws FormatError if none has, or no section is left.
   */
  next<Types extends IntegerArrayType[]>(...types: Types): Types[number]['prototype'];
}

/** The constructor of an {@link IntegerArray}. */
export type IntegerArrayType =
  typeof Uint8Array | typeof Uint16Array | typeof Uint32Array | typeof Int32Array;

const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8;

/** Each step is a bijection of the sum, so a change within one word is always noticed. */
function checksum(words: Uint32Array): number {
  let sum = 0;
  for (let i = CHECKSUM + 1; i < words.length; i++) {
    sum = Math.imul(sum ^ words[i], 0x9e3779b1);
    sum = (sum << 13) | (sum >>> 19);
  }
  return sum >>> 0;
}

/**
 * Rejects stored bytes whose checksum is good, but whose sections do not fit together.
 *
 * @param part - What is wrong if `sound` is false, such as `'suffix array'`.
 * @throws FormatError naming it.
 */
export function checkStored(sound: boolean, part: string): asserts sound {
  if (!sound) throw new FormatError(`The stored data is damaged: bad ${part}`);
}

/**
 * Copies arrays into a new container, in linear time. A section may itself be a container.
 *
 * @throws RangeError if the container would reach 4 GiB.
 */
export function packSections(format: StoredFormat, sections: readonly IntegerArray[]): Bytes {
  let offset = 4 * TABLE + 8 * sections.length;
  const size = sections.reduce((sum, section) => sum + padded(section.byteLength), offset);
  if (size >= 2 ** 32) throw new RangeError(`Stored data must be under 4 GiB, not ${size} bytes`);
  const bytes = new Uint8Array(size);
  const words = new Uint32Array(bytes.buffer);
  bytes.set(MAGIC);
  words.set([format.version, sections.length], VERSION);
  bytes.set(utf8(format.kind), 4 * KIND);
  sections.forEach((section, i) => {
    words.set([section.BYTES_PER_ELEMENT, section.length], TABLE + 2 * i);
    bytes.set(new Uint8Array(section.buffer, section.byteOffset, section.byteLength), offset);
    offset += padded(section.byteLength);
  });
  words[CHECKSUM] = checksum(words);
  return bytes;
}

/** The kind that stored bytes claim to hold, or `undefined` if they do not begin as a container does. */
export function storedKind(bytes: Uint8Array): string | undefined {
  if (MAGIC.some((byte, i) => bytes[i] !== byte)) return undefined;
  return String.fromCharCode(...bytes.subarray(4 * KIND, 4 * TABLE)).replace(/[^!-~]/g, '');
}

/**
 * Checks a container, in linear time, and opens it. Sections are views of `bytes`, shared memory included,
 * unless `bytes` starts at an offset that is no multiple of four: then they are views of a copy.
 *
 * @throws FormatError naming the cause.
 */
export function unpackSections(format: StoredFormat, bytes: Uint8Array): SectionReader {
  const type = typeName(bytes);
  if (type !== 'Uint8Array') throw new TypeError(`The stored data must be a Uint8Array, not ${type}`);
  const { buffer, byteOffset, length } = bytes.byteOffset % 4 ? new Uint8Array(bytes) : bytes;
  const words = new Uint32Array(buffer, byteOffset, Math.floor(length / 4));
  const fail = (cause: string): never => {
    throw new FormatError(`The stored data is ${cause}`);
  };
  const need = (size: number): void => {
    if (length < size) fail(`truncated: ${length} of at least ${size} bytes`);
  };

  if (MAGIC.some((byte, i) => i < length && bytes[i] !== byte)) fail('not in a stralg format');
  need(4 * TABLE);
  const kind = storedKind(bytes);
  if (kind !== format.kind) fail(`of kind ${kind}, not ${format.kind}`);
  const version = words[VERSION];
  if (version > format.version)
    fail(`newer (version ${version}) than this release reads (${format.version})`);

  const tableEnd = TABLE + 2 * words[SECTION_COUNT];
  let offset = 4 * tableEnd;
  let size = offset;
  need(size);
  for (let i = TABLE; i < tableEnd; i += 2) size += padded(words[i] * words[i + 1]);
  need(size);
  checkStored(length === size, 'length');
  checkStored(words[CHECKSUM] === checksum(words), 'checksum');
  checkStored(version > 0, 'version');

  let entry = TABLE;
  return {
    version,
    next(...types) {
      const type = types.find((candidate) => candidate.BYTES_PER_ELEMENT === words[entry]);
      checkStored(entry < tableEnd && type !== undefined, 'section table');
      const section = new type(buffer as ArrayBuffer, byteOffset + offset, words[entry + 1]);
      offset += padded(section.byteLength);
      entry += 2;
      return section;
    },
  };
}
