import { type MapperOptions, type Reference, type SamOptions, SamWriter } from '@stralg/bio';
import { inputName } from '../../reading/source.js';
import { CommandError, fileError, warn } from '../../system/errors.js';
import { progress } from '../../system/progress.js';
import { isSameFile, statsOf } from '../../walking/files.js';
import { BatchBuilder } from './batch.js';
import { ReadFile } from './read-file.js';
import { batchesOf } from './reads.js';
import { openReference } from './reference.js';
import { SamFile } from './sam-file.js';
import { advice, describe, emptyTally, type Tally } from './summary.js';
import { Threads } from './threads.js';

/** Bytes of SAM in a batch: a few milliseconds of work, beside which a message costs little. */
const BATCH_SIZE = 1 << 18;

/** Bytes of SAM in a batch if each of its reads has as many places as the cap allows. */
const MAX_BATCH_OUTPUT = 1 << 23;

/** The files to read. */
export interface MapPaths {
  reference: string;
  reads: string;
  mates?: string;
}

/** What the command line asks for. */
export interface MapSettings extends SamOptions {
  options: MapperOptions;
  interleaved?: boolean;
  threads: number;
  output: string;
  encoding?: string;
}

function checkPaths({ reference, reads, mates }: MapPaths, interleaved = false): void {
  if (reference === '-' && (reads === '-' || mates === '-'))
    throw new CommandError('the reference and the reads cannot both be standard input');
  if (mates === undefined) return;
  if (interleaved)
    throw new CommandError('--interleaved takes one file of reads, which holds their mates too');
  if (reads === mates || isSameFile(statsOf(reads), statsOf(mates)))
    throw fileError(
      inputName(mates),
      'named for both the reads and their mates: if it holds both, use --interleaved',
    );
}

function headerOf(reference: Reference, path: string, options: SamOptions): Buffer {
  try {
    return Buffer.from(new SamWriter(reference, options).header());
  } catch (error) {
    throw fileError(inputName(path), error);
  }
}

/** Runs `stralg map`. */
export async function runMap(paths: MapPaths, settings: MapSettings): Promise<void> {
  const { options, interleaved, encoding, readGroup } = settings;
  checkPaths(paths, interleaved);
  // The other files come first, so that a mistyped name shows before a genome is indexed.
  const reads = await ReadFile.open(paths.reads, encoding);
  const mates =
    paths.mates !== undefined ? await ReadFile.open(paths.mates, encoding) : interleaved ? reads : undefined;
  const sam = new SamFile(settings.output, Object.values(paths).filter(Boolean));
  const reference = await openReference(paths.reference, encoding);
  sam.write(headerOf(reference, paths.reference, settings));

  const paired = mates !== undefined;
  const builder = new BatchBuilder(
    Math.min(BATCH_SIZE, MAX_BATCH_OUTPUT / (options.maxPlaces ?? 1)),
    settings.threads > 1,
  );
  const threads = new Threads(settings.threads, reference, { options, paired, readGroup });
  const total = emptyTally();
  try {
    await threads.map(batchesOf(reads, mates, builder), (mapped, batch) => {
      sam.write(mapped.sam);
      builder.recycle(batch);
      for (const key of Object.keys(total) as (keyof Tally)[]) total[key] += mapped.tally[key];
      progress.show(describe(total, paired));
    });
  } finally {
    await threads.stop();
  }
  sam.close();
  for (const line of [describe(total, paired), ...advice(total, options)]) warn(line);
}
