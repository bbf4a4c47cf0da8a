// Makes an index of documents. Nucleotide FASTA becomes a genome, and anything else text in shards. Which it is shows
// only at the end, so records are gathered for as long as they may be a genome, and handed on once they cannot.
import type { Document } from '../documents/document.js';
import { isNucleotides } from '../sequences/alphabets.js';
import { FastaParser } from '../sequences/fasta.js';
import { Genome } from '../sequences/genome.js';
import { FastaRecords, MAX_LETTERS } from '../sequences/records.js';
import { warn } from '../system/errors.js';
import { progress } from '../system/progress.js';
import type { FileEntry } from './catalog.js';
import { packGenome } from './file.js';
import { ShardedWriter, type Sink } from './sharded/writer.js';

/** The start of a record, or more of its letters. */
type FastaEvent = { name: string; line: number } | Uint8Array;

/** What a FASTA file holds, a chunk at a time. */
async function* fastaEvents({ name, chunks }: Document): AsyncGenerator<FastaEvent[]> {
  const events: FastaEvent[] = [];
  const parser = new FastaParser(name, {
    record: (name, line) => events.push({ name, line }),
    sequence: (letters) => events.push(Buffer.from(letters)),
  });
  for await (const chunk of chunks) {
    parser.push(chunk);
    yield events.splice(0);
  }
  parser.end();
  yield events;
}

/** A FASTA file that may be part of a genome. */
interface Gathered {
  entry: FileEntry;
  records: FastaRecords;
}

/** Takes documents, and writes their index. */
export class IndexBuilder {
  readonly #write: Sink;
  readonly #encoding: string | undefined;
  readonly #text: ShardedWriter;
  /** The complete files so far, while all are nucleotide FASTA. */
  #gathered: Gathered[] | undefined = [];
  #letterCount = 0;

  constructor(write: Sink, { encoding, threads }: { encoding?: string; threads?: number }) {
    this.#write = write;
    this.#encoding = encoding;
    this.#text = new ShardedWriter(write, threads);
  }

  /** Reads a document to its end. If it fails, it is not in the index. */
  async add(document: Document, entry: FileEntry): Promise<void> {
    if (document.isFasta) return this.#addFasta(document, entry);
    await this.#giveUpGenome();
    this.#text.beginFile();
    for await (const chunk of document.chunks) await this.#text.append(chunk);
    await this.#text.endFile({ ...entry, malformed: document.malformed });
  }

  /** Writes all that is left. */
  async finish(): Promise<void> {
    if (this.#gathered?.some(({ records }) => records.names.length > 0))
      return this.#writeGenome(this.#gathered);
    await this.#giveUpGenome();
    await this.#text.finish(this.#encoding);
  }

  /** Ends any work that is under way. */
  stop(): Promise<void> {
    return this.#text.stop();
  }

  async #addFasta(document: Document, entry: FileEntry): Promise<void> {
    let records = this.#gathered && new FastaRecords(document.name);
    if (!records) this.#text.beginFile();
    for await (const events of fastaEvents(document)) {
      for (const event of events) {
        if (records && !this.#gather(event, records)) {
          await this.#giveUpGenome();
          await this.#handOn(records);
          records = undefined;
        }
        if (!records) await ('name' in event ? this.#text.beginRecord(event.name) : this.#text.append(event));
      }
      if (records) progress.show(`${Math.floor(records.letters.length / 1e6)} MB read of ${document.name}`);
    }
    if (!records) return this.#text.endFile(entry);
    this.#gathered!.push({ entry, records });
    this.#letterCount += records.letters.length;
  }

  /** Adds to the records, unless they could then be no genome. */
  #gather(event: FastaEvent, records: FastaRecords): boolean {
    if ('name' in event) records.record(event.name, event.line);
    else if (!isNucleotides(event)) return false;
    else if (this.#letterCount + records.letters.length + event.length <= MAX_LETTERS)
      records.sequence(event);
    else {
      warn(`more than ${MAX_LETTERS} bases: the index will serve search, but not map`);
      return false;
    }
    return true;
  }

  async #giveUpGenome(): Promise<void> {
    const gathered = this.#gathered ?? [];
    this.#gathered = undefined;
    for (const { entry, records } of gathered) {
      await this.#handOn(records);
      await this.#text.endFile(entry);
    }
  }

  /** Begins a file of the text with the records that were gathered of it. */
  async #handOn({ names, starts, letters }: FastaRecords): Promise<void> {
    this.#text.beginFile();
    for (const [record, name] of names.entries()) {
      await this.#text.beginRecord(name);
      await this.#text.append(letters.subarray(starts[record], starts[record + 1]));
    }
  }

  #writeGenome(gathered: Gathered[]): Promise<void> {
    const files = gathered.map(({ entry, records }) => ({ ...entry, parts: records.names.length }));
    const starts = [0];
    for (const { records } of gathered) {
      const offset = starts.at(-1)!;
      for (const end of records.starts.subarray(1)) starts.push(offset + end);
    }
    const parts = gathered.splice(0).map(({ records }) => records);
    const names = parts.flatMap((records) => records.names);
    const letters =
      parts.length === 1
        ? parts[0].letters
        : Buffer.concat(parts.splice(0).map((records) => records.letters));
    progress.clear();
    const genome = Genome.build({ names, starts: Uint32Array.from(starts), letters }, (fraction) =>
      progress.show(`Indexing: ${Math.floor(100 * fraction)}%`),
    );
    return this.#write(packGenome(genome, files, this.#encoding));
  }
}
