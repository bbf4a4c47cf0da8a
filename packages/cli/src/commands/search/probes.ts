// A pattern file in FASTA, which holds one named pattern in each record.
import { FastaParser } from '../../sequences/fasta.js';
import { looksLikeFasta } from '../../sequences/guess.js';
import { asBuffer } from '../../reading/utf8.js';
import { warn } from '../../system/errors.js';

/** A pattern, and the name of its record if it has one. */
export interface NamedPattern {
  pattern: string;
  name?: string;
}

/**
 * The records of a pattern file, or `undefined` if it is not FASTA.
 *
 * @param seeksSequences - Whether the flags say that the patterns are sequences, so that a header is proof enough.
 * @throws CommandError giving the line of a fault.
 */
export function readProbes(
  fileName: string,
  bytes: Buffer,
  seeksSequences: boolean,
): NamedPattern[] | undefined {
  const isFasta = seeksSequences ? /^\s*[>;#]/.test(bytes.toString()) : looksLikeFasta(bytes, true);
  if (!isFasta) return undefined;
  const probes: (NamedPattern & { line: number })[] = [];
  const parser = new FastaParser(fileName, {
    record: (name, line) => probes.push({ pattern: '', name: name || undefined, line }),
    sequence: (letters) => (probes.at(-1)!.pattern += asBuffer(letters).toString()),
  });
  parser.push(bytes);
  parser.end();
  const empty = probes.find(({ pattern }) => pattern === '');
  if (empty) warn(`${fileName}:${empty.line}: the record has no sequence, so it matches nothing`);
  return probes;
}
