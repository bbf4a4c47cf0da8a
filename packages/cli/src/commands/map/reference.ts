import type { Reference } from '@stralg/bio';
import { storedKind } from '@stralg/core';
import { loadGenome } from '../../index/file.js';
import { readText } from '../../reading/input.js';
import { peek } from '../../reading/peek.js';
import { inputName } from '../../reading/source.js';
import { FastaParser } from '../../sequences/fasta.js';
import { Genome } from '../../sequences/genome.js';
import { FastaRecords } from '../../sequences/records.js';
import { fileError, warn } from '../../system/errors.js';
import { progress } from '../../system/progress.js';

/** What SAM has forbidden in the name of a reference since version 1.6, though older files have it. */
const FORBIDDEN_IN_NAME = /[\\,"'`()[\]{}<>]/;

async function indexFasta(path: string, encoding: string | undefined): Promise<Genome> {
  const name = inputName(path);
  const records = new FastaRecords(name);
  const parser = new FastaParser(name, records, { letters: 'nucleotides' });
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

/** Warns of the first of some names, if there are any. */
function warnOf(path: string, complaint: string, names: string[]): void {
  const others = names.length > 1 ? ` and ${names.length - 1} more` : '';
  if (names.length > 0) warn(`${inputName(path)}: ${complaint}: '${names[0]}'${others}`);
}

/**
 * Loads a stored index, or indexes a FASTA file.
 *
 * @throws CommandError if it is neither, or has nothing to map to.
 */
export async function openReference(path: string, encoding: string | undefined): Promise<Reference> {
  const { names, starts, reference } = loadGenome(path) ?? (await indexFasta(path, encoding));
  if (starts.at(-1) === 0) throw fileError(inputName(path), 'the reference has no bases');
  const isEmpty = (record: number): boolean => starts[record] === starts[record + 1];
  warnOf(
    path,
    'left out for having no bases',
    names.filter((_, record) => isEmpty(record)),
  );
  warnOf(
    path,
    'SAM forbids brackets, quotes, commas and backslashes in a name, so Picard and GATK may refuse what is written as it is',
    names.filter((name, record) => !isEmpty(record) && FORBIDDEN_IN_NAME.test(name)),
  );
  return reference;
}
