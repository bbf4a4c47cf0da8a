import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { IntegerArray } from '@stralg/core';
import type { Batch } from './batch.js';
import type { Genome, GenomeSections } from './genome.js';
import { batchMapper, type MappedBatch } from './map-batch.js';
import type { MappingOptions } from './mapper.js';
import type { WorkerData } from './worker.js';

/** Enough to keep a worker busy while the main thread reads, writes, or maps a batch of its own. */
const QUEUE_LENGTH = 3;

/** For each worker, how many batches may wait for an earlier one before reading pauses. */
const BATCHES_AHEAD = 12;

/** A worker, and the promises that wait for its answers, which come in the order of the questions. */
class MappingThread {
  readonly #worker: Worker;
  readonly #waiting: { resolve(mapped: MappedBatch): void; reject(error: unknown): void }[] = [];
  #failure: unknown;

  constructor(workerData: WorkerData) {
    this.#worker = new Worker(new URL('./worker.js', import.meta.url), { workerData })
      .on('message', (mapped: MappedBatch) => this.#waiting.shift()?.resolve(mapped))
      .on('error', (error) => {
        this.#failure = error;
        for (const { reject } of this.#waiting.splice(0)) reject(error);
      });
  }

  get load(): number {
    return this.#waiting.length;
  }

  map(batch: Batch): Promise<MappedBatch> {
    const answer = new Promise<MappedBatch>((resolve, reject) => {
      if (this.#failure) throw this.#failure;
      this.#waiting.push({ resolve, reject });
      this.#worker.postMessage(batch, [batch.bytes.buffer, batch.ends.buffer]);
    });
    // A failure is reported when its turn in the output comes. Until then Node must not take it for unhandled.
    answer.catch(() => {});
    return answer;
  }

  stop(): Promise<number> {
    return this.#worker.terminate();
  }
}

/** The same items in shared memory. A stored index is there already. */
function shared(section: IntegerArray): IntegerArray {
  if (section.buffer instanceof SharedArrayBuffer) return section;
  const Type = section.constructor as new (buffer: SharedArrayBuffer) => IntegerArray;
  const copy = new Type(new SharedArrayBuffer(section.byteLength));
  copy.set(section);
  return copy;
}

/**
 * Maps batches and passes them to `deliver` in their order. Only a few are read ahead, so memory does not grow
 * with the input. If reading fails, the batches before the fault are still delivered.
 *
 * The main thread is one of the threads: it maps whenever all workers have enough to do.
 */
export async function mapInOrder(
  genome: Genome,
  batches: AsyncIterable<Batch>,
  { threads: threadCount, ...options }: MappingOptions & { threads: number },
  deliver: (mapped: MappedBatch) => void,
): Promise<void> {
  const mapHere = batchMapper(genome, options);
  const workerCount = threadCount - 1;
  const workers: MappingThread[] = [];
  let sections: GenomeSections | undefined;
  const start = (batch: Batch): MappedBatch | Promise<MappedBatch> => {
    if (workers.length < workerCount) {
      sections ??= genome.toSections().map(shared) as GenomeSections;
      workers.push(new MappingThread({ sections, options }));
    }
    const [leastBusy] = workers.filter(({ load }) => load < QUEUE_LENGTH).sort((a, b) => a.load - b.load);
    return leastBusy ? leastBusy.map(batch) : mapHere(batch);
  };

  const answers: (MappedBatch | Promise<MappedBatch>)[] = [];
  let unreadable: unknown;
  async function* untilFault(): AsyncGenerator<Batch> {
    try {
      yield* batches;
    } catch (error) {
      unreadable = error;
    }
  }

  try {
    for await (const batch of untilFault()) {
      answers.push(start(batch));
      if (answers.length > BATCHES_AHEAD * workerCount) deliver(await answers.shift()!);
      // Files are read synchronously, so only here can the workers' answers come in.
      await setImmediate();
    }
    for (const answer of answers) deliver(await answer);
    if (unreadable) throw unreadable;
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()));
  }
}
