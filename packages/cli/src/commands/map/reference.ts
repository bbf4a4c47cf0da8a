import { storedKind } from '@stralg/core';
import { loadGenome } from '../../index/file.js';
import { readText } from '../../reading/input.js';
import { peek } from '../../reading/peek.js';
import { inputName } from '../../reading/source.js';
import { NUCLEOTIDES } from '../../sequences/alphabets.js';
import { FastaParser } from '../../sequences/fasta.js';
import { Genome } from '../../sequences/genome.js';
import { FastaRecords } from '../../sequences/records.js';
import { fileError, warn } from '../../system/errors.js';
import { progress } from '../../system/progress.js';

async function indexFasta(path: string, encoding: string | undefined): Promise<Genome> {
  const name = inputName(path);
  const records = new FastaRecords(name);
  const parser = new FastaParser(name, records, NUCLEOTIDES);
  const { head, chunks } = await peek(readText(path, { encoding }), 1);
  if (storedKind(head) !== undefined)
    throw fileError(name, 'an index must be a plain file, not gzip or a pipe');
  for await (const chunk of chunks) parser.push(chunk);
  parser.end();
  try {
    return Genome.build(records, (fraction) => progress.show(`Indexing: ${Math.floor(100 * fraction)}%`));
  } catch (error) {
    throw fileError(name, error);
  }
}

/**
 * Loads a stored index, or indexes a FASTA file.
 *
 * @throws CommandError if it is neither, or has nothing to map to.
 */
export async function openReference(path: string, encoding: string | undefined): Promise<Genome> {
  const genome = loadGenome(path) ?? (await indexFasta(path, encoding));
  if (genome.bases.length === 0) throw fileError(inputName(path), 'the reference has no bases');
  const empty = genome.names.filter((_, record) => genome.starts[record] === genome.starts[record + 1]);
  if (empty.length > 0) {
    const others = empty.length > 1 ? ` and ${empty.length - 1} more` : '';
    warn(`${inputName(path)}: left out for having no bases: '${empty[0]}'${others}`);
  }
  return genome;
}
