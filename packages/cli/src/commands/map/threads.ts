import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { IntegerArray } from '@stralg/core';
import type { Genome, GenomeSections } from '../../sequences/genome.js';
import type { Batch } from './batch.js';
import { batchMapper, type MappedBatch } from './map-batch.js';
import type { MappingOptions } from './mapper.js';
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
  #failure: unknown;
  /** Ends the main thread's wait for a worker. */
  #wake = (): void => {};

  /** Starts the workers, which load their code while the main thread loads the genome. */
  constructor(count: number) {
    this.#workers = Array.from({ length: count - 1 }, () => {
      const queue: Job[] = [];
      const worker = new Worker(new URL('./worker.js', import.meta.url))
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
    genome: Genome,
    batches: AsyncIterable<Batch>,
    options: MappingOptions,
    deliver: (mapped: MappedBatch, batch: Batch) => void,
  ): Promise<void> {
    const workers = this.#workers;
    if (workers.length > 0) {
      const setup: Setup = { sections: genome.toSections().map(shared) as GenomeSections, options };
      for (const { worker } of workers) worker.postMessage(setup);
    }
    const mapHere = batchMapper(genome, options);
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
      } else job.mapped = mapHere(batch);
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
