import { inputName } from '../../reading/source.js';
import { CommandError, warn } from '../../system/errors.js';
import { output } from '../../system/output.js';
import { progress } from '../../system/progress.js';
import { BatchBuilder } from './batch.js';
import { emptyTally, type Tally } from './map-batch.js';
import type { MappingOptions } from './mapper.js';
import { openReads } from './reads.js';
import { openReference } from './reference.js';
import { type Program, samHeader } from './sam-header.js';
import { Threads } from './threads.js';

/** Bytes of SAM in a batch: a few milliseconds of work, beside which a message costs little. */
const BATCH_SIZE = 1 << 18;

/** Bytes of SAM in a batch if each of its reads has as many places as the cap allows. */
const MAX_BATCH_OUTPUT = 1 << 23;

/** What the command line asks for. */
export interface MapSettings extends MappingOptions {
  threads: number;
  encoding?: string;
}

/** With commas between the thousands. `toLocaleString` would take 20 ms to load its tables. */
const number = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',');

function describe({ reads, mapped, tied }: Tally): string {
  const share = reads > 0 ? ` (${(Math.floor((1000 * mapped) / reads) / 10).toFixed(1)}%)` : '';
  const noun = reads === 1 ? 'read' : 'reads';
  return `${number(mapped)} of ${number(reads)} ${noun} mapped${share}, ${number(tied)} with a tied best place`;
}

/** Runs `stralg map`. */
export async function runMap(
  referencePath: string,
  readsPath: string,
  { encoding, threads: threadCount, ...settings }: MapSettings,
  program: Program,
): Promise<void> {
  if (referencePath === '-' && readsPath === '-')
    throw new CommandError('the reference and the reads cannot both be standard input');
  // The reads are opened first, so that a mistyped name shows before a genome is indexed.
  const builder = new BatchBuilder(Math.min(BATCH_SIZE, MAX_BATCH_OUTPUT / (settings.maxPlaces ?? 1)));
  const batches = await openReads(readsPath, encoding, builder);
  const threads = new Threads(threadCount);
  const total = emptyTally();
  try {
    const genome = await openReference(referencePath, encoding);
    for (const line of samHeader(genome, inputName(referencePath), program)) output.write(line);
    await threads.map(genome, batches, settings, ({ sam, tally }, batch) => {
      output.write(sam);
      builder.recycle(batch);
      for (const key of Object.keys(total) as (keyof Tally)[]) total[key] += tally[key];
      progress.show(describe(total));
    });
  } finally {
    await threads.stop();
  }
  output.flush();
  warn(describe(total));
  if (total.capped > 0) {
    const reads = total.capped === 1 ? '1 read has' : `${number(total.capped)} reads have`;
    warn(`${reads} more places than the cap (--max-places ${settings.maxPlaces}): see the tag ZC:i:1`);
  }
}
