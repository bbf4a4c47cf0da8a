import { FastaParser } from '../../src/sequences/fasta.js';
import { FastqParser } from '../../src/sequences/fastq.js';

const text = (bytes) => Buffer.from(bytes).toString();

/** Feeds the input through one buffer, which is wiped after each chunk. */
function feed(parser, input: string | Uint8Array, chunkSize) {
  const bytes = Buffer.from(input);
  for (let start = 0; start < bytes.length; start += chunkSize) {
    const chunk = Uint8Array.from(bytes.subarray(start, start + chunkSize));
    parser.push(chunk);
    chunk.fill(0);
  }
  parser.end();
}

/** Each record as `[name, letters]`. */
export function parseFasta(input: string | Uint8Array, chunkSize = 1 << 16) {
  const records: string[][] = [];
  const sink = {
    record: (name) => void records.push([name, '']),
    sequence: (letters) => void (records.at(-1)![1] += text(letters)),
  };
  feed(new FastaParser('in.fa', sink), input, chunkSize);
  return records;
}

/** Each read as `[name, bases, qualities]`. */
export function parseFastq(input: string | Uint8Array, chunkSize = 1 << 16) {
  const reads: string[][] = [];
  feed(new FastqParser('in.fq', (...fields) => void reads.push(fields.map(text))), input, chunkSize);
  return reads;
}
