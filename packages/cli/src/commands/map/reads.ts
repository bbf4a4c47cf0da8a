import { storedKind, Vector } from '@stralg/core';
import { readText } from '../../reading/input.js';
import { peek } from '../../reading/peek.js';
import { inputName } from '../../reading/source.js';
import { BASE_CALLS } from '../../sequences/alphabets.js';
import { FastaParser } from '../../sequences/fasta.js';
import { FastqParser, MAX_READ_LENGTH, type ReadSink } from '../../sequences/fastq.js';
import { lineError, type LineParser } from '../../sequences/line-parser.js';
import { fileError } from '../../system/errors.js';
import type { Batch, BatchBuilder } from './batch.js';

/** How far to look for the first sign of the format. */
const HEAD_SIZE = 4096;

/** How SAM, BAM and CRAM begin. */
const ALIGNMENTS = /^(@HD\tVN:|@SQ\tSN:|BAM|CRAM)/;

type Parser = Pick<LineParser, 'push' | 'end'>;

/** Makes whole reads of the records of FASTA. */
function fastaReadParser(fileName: string, sink: ReadSink): Parser {
  const bases = new Vector(Uint8Array);
  let current: { name: string; line: number } | undefined;
  const finishRead = (): void => {
    if (current) sink(Buffer.from(current.name), bases.view(), new Uint8Array(0));
    bases.length = 0;
  };
  const record = (name: string, line: number): void => {
    finishRead();
    current = { name, line };
  };
  const sequence = (letters: Uint8Array): void => {
    if (bases.length + letters.length > MAX_READ_LENGTH) {
      const cause = `a read may have at most ${MAX_READ_LENGTH} bases: is this the reference?`;
      throw lineError(fileName, current!.line, cause);
    }
    bases.append(letters);
  };
  const parser = new FastaParser(fileName, { record, sequence }, BASE_CALLS);
  return {
    push: (chunk) => parser.push(chunk),
    end() {
      parser.end();
      finishRead();
    },
  };
}

/**
 * Opens a file of reads, in FASTQ or FASTA, to be taken in batches. Reads before a fault come out before the error.
 *
 * @throws CommandError if the file cannot be opened.
 */
export async function openReads(
  path: string,
  encoding: string | undefined,
  builder: BatchBuilder,
): Promise<AsyncGenerator<Batch>> {
  const { head, chunks } = await peek(readText(path, { encoding }), HEAD_SIZE);
  const opening = head.toString('latin1', 0, HEAD_SIZE);
  if (storedKind(head) !== undefined)
    throw fileError(inputName(path), 'this is an index: name it before the reads');
  if (ALIGNMENTS.test(opening))
    throw fileError(inputName(path), 'SAM, BAM and CRAM are not read: pipe the file through samtools fastq');
  const sink = builder.add.bind(builder);
  const isFasta = /^\s*[>;#]/.test(opening);
  const parser = isFasta ? fastaReadParser(inputName(path), sink) : new FastqParser(inputName(path), sink);

  async function* batches(): AsyncGenerator<Batch> {
    try {
      for await (const chunk of chunks) {
        parser.push(chunk);
        yield* builder.take();
      }
      parser.end();
    } finally {
      builder.close();
      yield* builder.take();
    }
  }
  return batches();
}
