// Writes text as a sharded index, in memory that does not depend on its length. This thread reads the text and makes
// its keys, others seal a segment each, and the segments are written in their order.
import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { isBinary, SAMPLE_SIZE } from '../../documents/document.js';
import { CHUNK_SIZE } from '../../reading/source.js';
import { asBuffer, CHARACTER_BYTES, characterStart, LF } from '../../reading/utf8.js';
import { progress } from '../../system/progress.js';
import type { FileEntry } from '../catalog.js';
import { packEnd, packHeader, type SegmentEntry, type ShardedEntry } from './format.js';
import { type SealedSegment, type SegmentParts, sealSegment } from './seal.js';
import { SegmentFiller } from './segment-filler.js';

/** Tests lower these, so that short texts have many seams. */
export const thresholds = {
  /** Larger shards sort more slowly per byte and take more memory; smaller ones make a query read more. */
  segmentBytes: 32_000_000,
  /** A segment with fewer keys is sealed in less time than a thread takes to start. */
  threadKeys: 1_000_000,
};

/** The memory that a thread may need, with the segment that waits to be written. */
const BYTES_PER_THREAD = 600_000_000;

/** One per core, as far as half of the memory goes. */
function defaultThreads(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / 2 / BYTES_PER_THREAD)));
}

/** Takes the next bytes of the index. */
export type Sink = (bytes: Uint8Array) => Promise<void>;

/** Takes files, one after another. A file that is begun and never ended stays in the stream, where nothing finds it. */
export class ShardedWriter {
  readonly #write: Sink;
  readonly #threads: number;
  readonly #filler = new SegmentFiller();
  readonly #files: ShardedEntry[] = [];
  readonly #segments: SegmentEntry[] = [];
  /** The segments that are not written yet, in order. */
  readonly #sealing: Promise<SealedSegment>[] = [];
  readonly #workers = new Set<Worker>();
  #file = { start: 0, firstLine: 1, isBinary: false };
  #isInRecord = false;
  #writtenText = 0;

  constructor(write: Sink, threads = defaultThreads()) {
    this.#write = write;
    this.#threads = threads;
  }

  beginFile(): void {
    const { offset, place } = this.#filler;
    place.column = 1;
    this.#file = { start: offset, firstLine: place.line, isBinary: false };
    this.#isInRecord = false;
  }

  /** Each record of a FASTA file is stored as one line. */
  async beginRecord(name: string): Promise<void> {
    if (this.#isInRecord) await this.append(Buffer.of(LF));
    this.#isInRecord = true;
    this.#filler.nameLine(name);
  }

  /** Adds whole characters of valid UTF-8 to the file. They are not kept. */
  async append(bytes: Uint8Array): Promise<void> {
    const filler = this.#filler;
    const text = asBuffer(bytes);
    const unsampled = this.#file.start + SAMPLE_SIZE - filler.offset;
    if (unsampled > 0) this.#file.isBinary ||= isBinary(text.subarray(0, unsampled));
    for (let start = 0, end; start < text.length; start = end) {
      if (filler.size >= thresholds.segmentBytes) await this.#closeSegment();
      const room = Math.min(thresholds.segmentBytes - filler.size, CHUNK_SIZE);
      end = characterStart(text, Math.min(text.length, start + Math.max(room, CHARACTER_BYTES)));
      filler.append(text.subarray(start, end));
      this.#showProgress();
    }
  }

  async endFile(entry: FileEntry): Promise<void> {
    if (this.#isInRecord) await this.append(Buffer.of(LF));
    this.#files.push({ ...entry, ...this.#file, end: this.#filler.offset });
  }

  /** Writes the last segments, and the catalog. */
  async finish(encoding: string | undefined): Promise<void> {
    await this.#closeSegment();
    while (this.#sealing.length > 0) await this.#writeSegment(await this.#sealing.shift()!);
    await this.#write(
      packEnd({
        encoding,
        repertoire: this.#filler.repertoire,
        segments: this.#segments,
        files: this.#files,
      }),
    );
  }

  /** Ends the threads. */
  async stop(): Promise<void> {
    await Promise.all(Array.from(this.#workers, (worker) => worker.terminate()));
  }

  /** A thread that has finished gets its next segment before its last one is written. */
  async #closeSegment(): Promise<void> {
    const sealed = this.#sealing.length >= this.#threads ? await this.#sealing.shift() : undefined;
    const parts = this.#filler.take();
    const sealing =
      parts.keys.length < thresholds.threadKeys
        ? Promise.resolve(sealSegment(parts))
        : this.#sealInThread(parts);
    // A failure is met when the segment's turn comes.
    sealing.catch(() => {});
    this.#sealing.push(sealing);
    if (sealed) await this.#writeSegment(sealed);
  }

  /** Resolves only when the thread has ended, so that its memory is free for the next. */
  #sealInThread(parts: SegmentParts): Promise<SealedSegment> {
    const transferList = [parts.text.buffer, parts.keys.buffer] as ArrayBuffer[];
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: parts, transferList });
    this.#workers.add(worker);
    return new Promise((resolve, reject) => {
      let sealed: SealedSegment | undefined;
      worker.on('message', (message) => (sealed = message)).on('error', reject);
      worker.on('exit', () => {
        this.#workers.delete(worker);
        if (sealed) resolve(sealed);
        else reject(new Error('a thread ended before its work was done'));
      });
    });
  }

  async #writeSegment({ entry, pages, shard }: SealedSegment): Promise<void> {
    if (this.#segments.length === 0) await this.#write(packHeader());
    await this.#write(pages);
    await this.#write(shard);
    this.#segments.push(entry);
    this.#writtenText += entry.textBytes;
    this.#showProgress();
  }

  #showProgress(): void {
    progress.show(
      `${Math.floor(this.#filler.offset / 1e6)} MB read, ${Math.floor(this.#writtenText / 1e6)} MB indexed`,
    );
  }
}
