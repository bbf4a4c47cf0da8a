// A worker thread: it answers each batch with its SAM records.
import { parentPort, workerData } from 'node:worker_threads';
import { Reference, type ReferenceSections } from '@stralg/bio';
import type { Batch } from './batch.js';
import { batchMapper, type Task } from './map-batch.js';

/** What a worker starts with. The sections are views of shared memory. */
export interface Setup {
  sections: ReferenceSections;
  task: Task;
}

const { sections, task }: Setup = workerData;
const mapBatch = batchMapper(Reference.fromSections(sections), task);
parentPort!.on('message', (batch: Batch) => parentPort!.postMessage(mapBatch(batch)));
