// A worker thread: it answers each batch with its SAM records.
import { parentPort } from 'node:worker_threads';
import { Genome, type GenomeSections } from '../../sequences/genome.js';
import type { Batch } from './batch.js';
import { batchMapper } from './map-batch.js';
import type { MappingOptions } from './mapper.js';

/** A worker's first message. The sections are views of shared memory. */
export interface Setup {
  sections: GenomeSections;
  options: MappingOptions;
}

const port = parentPort!;
port.once('message', ({ sections, options }: Setup) => {
  const mapBatch = batchMapper(Genome.open(sections), options);
  port.on('message', (batch: Batch) => port.postMessage(mapBatch(batch)));
});
