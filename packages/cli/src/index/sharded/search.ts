// Searches a sharded index: gives each file the parts of the stretches that lie in it.
import { isUtf8 } from 'node:buffer';
import { checkStored } from '@stralg/core';
import { Place } from '../../documents/place.js';
import type { Jump } from '../../matching/window.js';
import { CHUNK_SIZE } from '../../reading/source.js';
import { asBuffer, wholeCharacters } from '../../reading/utf8.js';
import { warn } from '../../system/errors.js';
import type { IndexSource } from '../location.js';
import type { OpenIndex, StoredText } from '../request.js';
import type { ShardedEntry } from './format.js';
import { hasSameKeys } from './keys.js';
import { narrow, type PlacedStretch } from './narrow.js';
import { ShardedReader } from './reader.js';

/** From a server, text comes in larger blocks, and the first blocks of so many stretches are asked for at once. */
const REMOTE = { blockBytes: 1 << 22, stretchesAhead: 16 };
const LOCAL = { blockBytes: CHUNK_SIZE, stretchesAhead: 1 };

/** Reads through the stretches, file by file. */
class StretchReader {
  readonly #reader: ShardedReader;
  readonly #stretches: PlacedStretch[];
  readonly #pace: typeof LOCAL;
  /** The first stretch that reaches the current file. */
  #current = 0;
  /** By stretch, its first block, if that has been asked for ahead of its turn. */
  readonly #ahead = new Map<number, Promise<Uint8Array>>();
  /** The text that was read last. It may run on through many short files. */
  #block = { start: 0, bytes: asBuffer(new Uint8Array(0)) };
  #names = { segment: -1, byLine: new Map<number, string>() };

  constructor(reader: ShardedReader, stretches: PlacedStretch[]) {
    this.#reader = reader;
    this.#stretches = stretches;
    this.#pace = reader.isRemote ? REMOTE : LOCAL;
  }

  *texts(): Generator<StoredText> {
    const stretches = this.#stretches;
    for (const entry of this.#reader.catalog.files) {
      while (this.#current < stretches.length && stretches[this.#current].end <= entry.start)
        this.#ahead.delete(this.#current++);
      const isRuledOut = !(stretches[this.#current]?.start < entry.end);
      yield {
        entry,
        isBinary: entry.isBinary,
        isRuledOut,
        pieces: isRuledOut ? [] : this.#pieces(entry),
        recordAt: (line) => (entry.isFasta ? this.#names.byLine.get(entry.firstLine + line - 1) : undefined),
      };
    }
  }

  async *#pieces(file: ShardedEntry): AsyncGenerator<Buffer | Jump> {
    for (let i = this.#current; this.#stretches[i]?.start < file.end; i++) {
      const { start, end, from, suspects } = this.#stretches[i];
      yield {
        place: start > file.start ? new Place(from.line - file.firstLine + 1, from.column) : new Place(),
        suspects,
      };
      for (let at = Math.max(start, file.start); at < Math.min(end, file.end);) {
        if (at < this.#block.start || at >= this.#block.start + this.#block.bytes.length)
          await this.#readBlock(i, at);
        if (file.isFasta) await this.#readNames(this.#reader.segmentAt(at));
        const text = this.#block.bytes.subarray(at - this.#block.start, file.end - this.#block.start);
        checkStored(isUtf8(text), 'text');
        yield text;
        at += text.length;
      }
    }
  }

  /** Reads whole characters of a stretch, from an offset on. */
  async #readBlock(stretch: number, start: number): Promise<void> {
    const read = (i: number, from: number): Promise<Uint8Array> =>
      this.#reader.text(from, Math.min(this.#stretches[i].end, from + this.#pace.blockBytes));
    for (
      let i = stretch + 1;
      i < Math.min(stretch + this.#pace.stretchesAhead, this.#stretches.length);
      i++
    ) {
      if (this.#ahead.has(i)) continue;
      this.#ahead.set(i, read(i, this.#stretches[i].start));
      // A failure is met when its turn comes.
      this.#ahead.get(i)!.catch(() => {});
    }
    const early = start === this.#stretches[stretch].start ? this.#ahead.get(stretch) : undefined;
    this.#ahead.delete(stretch);
    this.#block = { start, bytes: wholeCharacters(asBuffer(await (early ?? read(stretch, start)))) };
    checkStored(this.#block.bytes.length > 0, 'text');
  }

  async #readNames(segment: number): Promise<void> {
    if (segment !== this.#names.segment) this.#names = { segment, byLine: await this.#reader.names(segment) };
  }
}

/**
 * Opens an index by its header, and reads only its catalog.
 *
 * @throws FormatError naming the cause.
 */
export async function openSharded(source: IndexSource, header: Uint8Array): Promise<OpenIndex> {
  const reader = await ShardedReader.open(source, header);
  const { encoding, files, repertoire } = reader.catalog;
  return {
    encoding,
    files,
    async narrow(request) {
      const isUsable = hasSameKeys(repertoire);
      if (!isUsable)
        warn(
          'an index was made under another version of Unicode, so all its text is scanned: run stralg index again',
        );
      const all = { start: 0, end: reader.textBytes, from: await reader.checkpoint(-1) };
      return new StretchReader(reader, (isUsable && (await narrow(reader, request))) || [all]).texts();
    },
  };
}
