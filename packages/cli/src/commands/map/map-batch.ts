import { Mapper, type MapperOptions, type Mapping, type Reference, SamWriter } from '@stralg/bio';
import { Vector } from '@stralg/core';
import { type Batch, FIELDS, readAt } from './batch.js';
import { emptyTally, type Tally } from './summary.js';

/** Single reads are mapped faster together. Many more would outlive a garbage collection. */
const READS_AT_ONCE = 32;

/** What every thread is to do. */
export interface Task {
  options: MapperOptions;
  paired: boolean;
  readGroup?: Record<string, string>;
}

/** What becomes of a batch. */
export interface MappedBatch {
  /** Valid until the batch is recycled. */
  sam: Uint8Array;
  tally: Tally;
}

function count(tally: Tally, { places, quality, capped }: Mapping): void {
  tally.reads++;
  if (places.length === 0) return;
  tally.mapped++;
  if (quality === 0) tally.tied++;
  if (capped) tally.capped++;
}

/** Returns the function that does one thread's work. */
export function batchMapper(
  reference: Reference,
  { options, paired, readGroup }: Task,
): (batch: Batch) => MappedBatch {
  const mapper = new Mapper(reference, options);
  const writer = new SamWriter(reference, { readGroup });
  const fields = new Vector(Uint8Array);

  function mapReads(batch: Batch, field: number, tally: Tally): void {
    const reads = [];
    for (; reads.length < READS_AT_ONCE && field < batch.ends.length; field += FIELDS)
      reads.push(readAt(batch, field));
    const mappings = mapper.mapAll(reads.map(({ sequence }) => sequence));
    for (let i = 0; i < reads.length; i++) {
      writer.add(reads[i], mappings[i]);
      count(tally, mappings[i]);
    }
  }

  function mapPair(batch: Batch, field: number, tally: Tally): void {
    const first = readAt(batch, field);
    const second = readAt(batch, field + FIELDS);
    const mapping = mapper.mapPair(first.sequence, second.sequence);
    writer.addPair(first, second, mapping);
    count(tally, mapping.first);
    count(tally, mapping.second);
    if (mapping.proper) tally.proper += 2;
  }

  /** One long copy from shared memory is much quicker than a short one for each field. */
  function unshared({ memory, ends }: Batch): Batch {
    fields.length = 0;
    fields.append(new Uint8Array(memory, 0, ends.byteOffset));
    return { memory: fields.items.buffer, ends };
  }

  const [mapNext, step] = paired ? [mapPair, 2 * FIELDS] : [mapReads, READS_AT_ONCE * FIELDS];
  return (batch) => {
    const tally = emptyTally();
    const own = batch.memory instanceof SharedArrayBuffer ? unshared(batch) : batch;
    for (let field = 0; field < own.ends.length; field += step) mapNext(own, field, tally);
    const records = writer.takeBytes();
    const { length } = records;
    const sam =
      length <= batch.memory.byteLength ? new Uint8Array(batch.memory, 0, length) : new Uint8Array(length);
    sam.set(records);
    return { sam, tally };
  };
}
