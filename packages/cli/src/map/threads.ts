import { Worker } from 'node:worker_threads';
import type { IntegerArray } from '@stralg/core';
import type { Batch } from './batch.js';
import type { Genome, GenomeSections } from './genome.js';
import { batchMapper, type MappedBatch } from './map-batch.js';
import type { MappingOptions } from './mapper.js';
import type { WorkerData } from './worker.js';

/** Enough to keep a worker busy while the batch that is next in the output holds up the others. */
const BATCHES_PER_THREAD = 4;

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
 * with the input. If reading fails, the batches before the fault are still delivered, as with one thread.
 */
export async function mapInOrder(
  genome: Genome,
  batches: AsyncIterable<Batch>,
  { threads: threadCount, ...options }: MappingOptions & { threads: number },
  deliver: (mapped: MappedBatch) => void,
): Promise<void> {
  if (threadCount === 1) {
    const mapBatch = batchMapper(genome, options);
    for await (const batch of batches) deliver(mapBatch(batch));
    return;
  }

  const sections = genome.toSections().map(shared) as GenomeSections;
  const threads: MappingThread[] = [];
  const leastBusy = (): MappingThread => {
    if (threads.length < threadCount) threads.push(new MappingThread({ sections, options }));
    return threads.reduce((best, thread) => (thread.load < best.load ? thread : best));
  };
  const answers: Promise<MappedBatch>[] = [];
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
      answers.push(leastBusy().map(batch));
      if (answers.length === BATCHES_PER_THREAD * threadCount) deliver(await answers.shift()!);
    }
    for (const answer of answers) deliver(await answer);
    if (unreadable) throw unreadable;
  } finally {
    await Promise.all(threads.map((thread) => thread.stop()));
  }
}
