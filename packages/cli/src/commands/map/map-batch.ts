import type { Genome } from '../../sequences/genome.js';
import { type Batch, readAt } from './batch.js';
import { Mapper, type MappingOptions } from './mapper.js';
import { SamWriter } from './sam-records.js';

/** How many reads there were, and how many of them were mapped, tied for the best place, and cut off by the cap. */
export type Tally = Record<'reads' | 'mapped' | 'tied' | 'capped', number>;

/** What becomes of a batch. */
export interface MappedBatch {
  /** Valid until the batch is recycled. */
  sam: Uint8Array;
  tally: Tally;
}

/** The tally of no reads. */
export const emptyTally = (): Tally => ({ reads: 0, mapped: 0, tied: 0, capped: 0 });

/** Returns the function that does one thread's work. */
export function batchMapper(genome: Genome, options: MappingOptions): (batch: Batch) => MappedBatch {
  const mapper = new Mapper(genome, options);
  const writer = new SamWriter(genome);
  return (batch) => {
    const tally = emptyTally();
    for (let field = 0; field < batch.ends.length; field += 3) {
      const read = readAt(batch, field);
      const mapping = mapper.map(read.bases);
      writer.write(read, mapping);
      tally.reads++;
      if (mapping.places.length === 0) continue;
      tally.mapped++;
      if (mapping.quality === 0) tally.tied++;
      if (mapping.capped) tally.capped++;
    }
    return { sam: writer.take(batch.memory), tally };
  };
}
