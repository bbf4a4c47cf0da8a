// One thread's work, without the files around it.
import { BatchBuilder, readAt } from '../../src/commands/map/batch.js';
import { Mapper, type MappingOptions } from '../../src/commands/map/mapper.js';
import { SamWriter } from '../../src/commands/map/sam-records.js';
import { Genome } from '../../src/sequences/genome.js';
import { FastaRecords } from '../../src/sequences/records.js';
import { parseSam } from './oracle.js';

/** A genome whose records are named 0, 1, 2, ... */
export function genomeOf(...sequences: string[]) {
  const records = new FastaRecords('test.fa');
  sequences.forEach((letters, i) => {
    records.record(String(i), i);
    records.sequence(Buffer.from(letters));
  });
  return Genome.build(records);
}

/** The SAM records of one read. */
export function mapRead(genome: Genome, letters: string, options: MappingOptions, few?: number) {
  const builder = new BatchBuilder(0);
  builder.add(Buffer.from('read'), Buffer.from(letters), new Uint8Array(0));
  const [batch] = builder.take();
  const read = readAt(batch, 0);
  const writer = new SamWriter(genome);
  writer.write(read, new Mapper(genome, options, few).map(read.bases));
  return parseSam(Buffer.from(writer.take(batch.memory)).toString());
}
