import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Reference, ReferenceSections } from '@stralg/bio';
import type { IntegerArray } from '@stralg/core';
import { warn } from '../../system/errors.js';
import { CODE_RANGE_MB, roomForWorkers } from './address-space.js';
import type { Batch } from './batch.js';
import { batchMapper, type MappedBatch, type Task } from './map-batch.js';
import type { Setup } from './worker.js';

/** Enough to keep a worker busy while the main thread reads, writes, or maps a batch of its own. */
const QUEUE_LENGTH = 3;

/** For each worker, how many batches may wait for an earlier one before reading pauses. */
const BATCHES_AHEAD = 16;

/** A batch whose records are not written yet. */
interface Job {
  batch: Batch;
  mapped?: MappedBatch;
}

/** The same items in shared memory. A stored index is there already. */
function shared(section: IntegerArray): IntegerArray {
  if (section.buffer instanceof SharedArrayBuffer) return section;
  const Type = section.constructor as new (buffer: SharedArrayBuffer) => IntegerArray;
  const copy = new Type(new SharedArrayBuffer(section.byteLength));
  copy.set(section);
  return copy;
}

/** The threads that map. The main thread is one of them: it maps whenever all workers have enough to do. */
export class Threads {
  /** Each with the jobs that it has yet to answer, which it does in their order. */
  readonly #workers: { worker: Worker; queue: Job[] }[];
  readonly #mapHere: (batch: Batch) => MappedBatch;
  #failure: unknown;
  /** Ends the main thread's wait for a worker. */
  #wake = (): void => {};

  /** Starts the workers. */
  constructor(count: number, reference: Reference, task: Task) {
    this.#mapHere = batchMapper(reference, task);
    const mayFit = count > 1 && roomForWorkers() > 0;
    const sections = (mayFit ? reference.toSections().map(shared) : []) as ReferenceSections;
    const workerData: Setup = { sections, task };
    const resourceLimits = { codeRangeSizeMb: CODE_RANGE_MB };
    const length = mayFit ? Math.min(count - 1, roomForWorkers()) : 0;
    if (length < count - 1)
      warn(`the limit on address space (ulimit -v) leaves room for ${length + 1} of the ${count} threads`);
    this.#workers = Array.from({ length }, () => {
      const queue: Job[] = [];
      const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData, resourceLimits })
        .on('message', (mapped: MappedBatch) => {
          queue.shift()!.mapped = mapped;
          this.#wake();
        })
        .on('error', (error) => {
          this.#failure = error;
          this.#wake();
        });
      return { worker, queue };
    });
  }

  /**
   * Maps batches and passes them to `deliver` in their order. Only a few are read ahead, so memory does not grow
   * with the input. If reading fails, the batches before the fault are still delivered.
   */
  async map(
    batches: AsyncIterable<Batch>,
    deliver: (mapped: MappedBatch, batch: Batch) => void,
  ): Promise<void> {
    const workers = this.#workers;
    const jobs: Job[] = [];

    /** Delivers what is ready, and waits for more while over `most` jobs are left. */
    const drain = async (most: number): Promise<void> => {
      for (;;) {
        if (this.#failure) throw this.#failure;
        for (; jobs[0]?.mapped; jobs.shift()) deliver(jobs[0].mapped, jobs[0].batch);
        if (jobs.length <= most) return;
        await new Promise<void>((resolve) => (this.#wake = resolve));
      }
    };

    let unreadable: unknown;
    async function* untilFault(): AsyncGenerator<Batch> {
      try {
        yield* batches;
      } catch (error) {
        unreadable = error;
      }
    }

    for await (const batch of untilFault()) {
      const job: Job = { batch };
      jobs.push(job);
      const [leastBusy] = workers.sort((a, b) => a.queue.length - b.queue.length);
      if (leastBusy && leastBusy.queue.length < QUEUE_LENGTH) {
        leastBusy.queue.push(job);
        leastBusy.worker.postMessage(batch);
      } else job.mapped = this.#mapHere(batch);
      // Files are read synchronously, so only here can the workers' answers come in.
      await setImmediate();
      await drain(BATCHES_AHEAD * workers.length);
    }
    await drain(0);
    if (unreadable) throw unreadable;
  }

  /** Ends the workers. */
  async stop(): Promise<void> {
    await Promise.all(this.#workers.map(({ worker }) => worker.terminate()));
  }
}
