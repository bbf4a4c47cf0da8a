import { unitsToString } from '@stralg/core';
import { textOf } from '../letters/text.js';
import { type ParseOptions, RecordParser } from './record-parser.js';

/** A record of FASTA or FASTQ. */
export interface SequenceRecord {
  /** The first word of its header. */
  name: string;
  /** The rest of its header. */
  description: string;
  /** Its letters, in the case that the file has. */
  sequence: string;
  /** One character for each letter. A record from FASTA has none. */
  qualities?: string;
}

/** The whole text of a file, or its chunks: an array, a Node stream, or a web `ReadableStream`. */
export type RecordSource =
  | string
  | Uint8Array
  | Iterable<string | Uint8Array>
  | AsyncIterable<string | Uint8Array>
  | {
      getReader(): {
        read(): Promise<{ done: boolean; value?: string | Uint8Array }>;
        cancel(): Promise<void>;
      };
    };

async function* chunksOf(source: RecordSource): AsyncGenerator<string | Uint8Array> {
  if (typeof source === 'string' || ArrayBuffer.isView(source)) return yield source;
  if (typeof source === 'object' && source !== null) {
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return yield* source;
    // Safari's streams cannot be iterated.
    if ('getReader' in source) {
      const reader = source.getReader();
      try {
        for (let next; !(next = await reader.read()).done;) yield next.value!;
      } finally {
        await reader.cancel();
      }
      return;
    }
  }
  throw new TypeError('The source must be a string, a Uint8Array, or a stream or list of those');
}

/**
 * The records of FASTA or FASTQ in UTF-8, one at a time. Only the records of one chunk are held at once.
 *
 * @example
 * ```ts
 * const records = [];
 * for await (const record of readRecords('>chr1 a tiny one\nGATT\nACA\n')) records.push(record);
 * records; // => [{ name: 'chr1', description: 'a tiny one', sequence: 'GATTACA' }]
 * ```
 *
 * @throws ParseError after the records before the fault.
 */
export async function* readRecords(
  source: RecordSource,
  options?: ParseOptions,
): AsyncGenerator<SequenceRecord, void> {
  const complete: SequenceRecord[] = [];
  let record: SequenceRecord;
  const parser = new RecordParser(
    {
      start(name, _line, header) {
        const rest = header.subarray(name.byteOffset - header.byteOffset + name.length);
        record = { name: textOf(name), description: textOf(rest).trim(), sequence: '' };
      },
      sequence(letters) {
        record.sequence += unitsToString(letters);
      },
      end(qualities) {
        if (qualities) record.qualities = unitsToString(qualities);
        complete.push(record);
      },
    },
    options,
  );
  try {
    // A chunk of text may end within a surrogate pair, whose halves have no UTF-8 of their own.
    let half = '';
    for await (const chunk of chunksOf(source)) {
      if (typeof chunk === 'string') {
        const text = half + chunk;
        half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
        parser.push(text.slice(0, text.length - half.length));
      } else parser.push(chunk);
      yield* complete.splice(0);
    }
    parser.push(half);
    parser.end();
  } catch (error) {
    yield* complete;
    throw error;
  }
  yield* complete;
}
