import { RecordParser } from '../src/index.js';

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

function parse(format, input, chunkSize) {
  const records: string[][] = [];
  const sink = {
    start: (name) => records.push([text(name), '']),
    sequence: (letters) => (records.at(-1)![1] += text(letters)),
    end: (qualities) => qualities && records.at(-1)!.push(text(qualities)),
  };
  feed(new RecordParser(sink, { format }), input, chunkSize);
  return records;
}

/** Each record as `[name, letters]`. */
export const parseFasta = (input, chunkSize = 1 << 16) => parse('fasta', input, chunkSize);

/** Each read as `[name, bases, qualities]`. */
export const parseFastq = (input, chunkSize = 1 << 16) => parse('fastq', input, chunkSize);
