import { withRoom } from '@stralg/internal/with-room';
import { Place } from '../../documents/place.js';
import { characterSize, codePointAt } from '../../reading/utf8.js';
import { toSection } from '../catalog.js';
import { checkpointsBefore, KEYS_PER_CHECKPOINT, OVERLAP } from './format.js';
import { ASCII_KEYS, keyOf, type Repertoire, repertoireOf } from './keys.js';
import type { SegmentParts } from './seal.js';

/** Takes the stream of text, and makes the keys, checkpoints and names of one segment after another. */
export class SegmentFiller {
  /** Where the next character goes: its offset and line in the whole stream, and its column. */
  offset = 0;
  readonly place = new Place();
  #text: Uint8Array = new Uint8Array(0);
  #textLength = 0;
  /** The overlap, and then this segment's own keys. */
  #keys: Uint8Array = new Uint8Array(0);
  #keyLength = 0;
  /** The offset of `#keys[0]` in the stream of keys. */
  #keyStart = 0;
  #overlap = 0;
  #checkpoints: number[] = [];
  /** The lines that are FASTA records, with their names. */
  #names: [number, string][] = [];
  #nameLength = 0;
  readonly #keysByCharacter = new Map<number, number[]>();

  /** The bytes that the segment has of text and names, or of keys if those are more. */
  get size(): number {
    return Math.max(this.#textLength + this.#nameLength, this.#keyLength - this.#overlap);
  }

  /** Of the whole stream so far. */
  get repertoire(): Repertoire {
    return repertoireOf(
      Array.from(this.#keysByCharacter.keys(), (code) => String.fromCodePoint(code)).join(''),
    );
  }

  /** Says that the current line is a FASTA record. */
  nameLine(name: string): void {
    this.#names.push([this.place.line, name]);
    this.#nameLength += JSON.stringify(this.#names.at(-1)).length;
  }

  /** Adds whole characters of valid UTF-8. */
  append(text: Buffer): void {
    this.#text = withRoom(this.#text, this.#textLength + text.length);
    this.#text.set(text, this.#textLength);
    this.#textLength += text.length;
    let placed = 0;
    for (let end = 0; end < text.length;) {
      const checkpoint =
        KEYS_PER_CHECKPOINT * checkpointsBefore(this.#keyStart + this.#keyLength) - this.#keyStart;
      const last = this.#addKeys(text, end, checkpoint);
      if (last === text.length) break;
      this.place.advance(text, placed, last);
      this.#checkpoints.push(this.offset + last, this.place.line, this.place.column);
      placed = last;
      end = last + characterSize(text[last]);
    }
    this.place.advance(text, placed, text.length);
    this.offset += text.length;
  }

  /** Hands over the segment, and begins the next. */
  take(): SegmentParts {
    const keys = this.#keys.subarray(0, this.#keyLength);
    const parts = {
      checkpoints: Float64Array.from(this.#checkpoints),
      names: toSection(this.#names),
      text: this.#text.subarray(0, this.#textLength),
      keys,
      overlap: this.#overlap,
    };
    this.#keys = keys.slice(-OVERLAP);
    this.#keyLength = this.#overlap = this.#keys.length;
    this.#keyStart += keys.length - this.#overlap;
    this.#text = new Uint8Array(0);
    this.#textLength = this.#nameLength = 0;
    this.#checkpoints = [];
    // The last record may go on in the next segment.
    this.#names = this.#names.slice(-1);
    return parts;
  }

  /**
   * Adds the keys of the characters from `start` on, up to and with the one that writes to `#keys[checkpoint]`.
   * Returns the offset of that character, or the text's length if it has not come yet.
   */
  #addKeys(text: Buffer, start: number, checkpoint: number): number {
    // No key is as long as the way between two checkpoints.
    const keys = (this.#keys = withRoom(this.#keys, checkpoint + KEYS_PER_CHECKPOINT));
    const asciiKeys = ASCII_KEYS;
    let length = this.#keyLength;
    let i = start;
    while (i < text.length) {
      const byte = text[i];
      if (byte < 0x80) {
        // Spaces come too irregularly for a branch: the zero that stands for no key is written over.
        const key = (keys[length] = asciiKeys[byte]);
        length += Number(key !== 0);
      } else for (const key of this.#keyOf(codePointAt(text, i))) keys[length++] = key;
      if (length > checkpoint) break;
      i += byte < 0x80 ? 1 : characterSize(byte);
    }
    this.#keyLength = length;
    return i;
  }

  #keyOf(code: number): number[] {
    let key = this.#keysByCharacter.get(code);
    if (!key) this.#keysByCharacter.set(code, (key = keyOf(code)));
    return key;
  }
}
