// A worker thread: it answers each batch with its SAM records.
import { parentPort, workerData } from 'node:worker_threads';
import type { Batch } from './batch.js';
import { Genome, type GenomeSections } from './genome.js';
import { batchMapper } from './map-batch.js';
import type { MappingOptions } from './mapper.js';

/** What a worker starts with. The sections are views of shared memory. */
export interface WorkerData {
  sections: GenomeSections;
  options: MappingOptions;
}

const { sections, options } = workerData as WorkerData;
const mapBatch = batchMapper(Genome.open(sections), options);

parentPort!.on('message', (batch: Batch) => {
  const mapped = mapBatch(batch);
  parentPort!.postMessage(mapped, [mapped.sam.buffer]);
});
