export { IUPAC_CLASSES, reverseComplement } from './letters/codes.js';
export { Mapper, type MapperOptions } from './mapping/mapper.js';
export type { Mapping, PairMapping, Place } from './mapping/results.js';
export { ParseError, type RecordSink } from './records/format.js';
export { readRecords, type RecordSource, type SequenceRecord } from './records/read-records.js';
export { type ParseOptions, RecordParser } from './records/record-parser.js';
export { Reference, type ReferenceOptions, type ReferenceSections } from './reference.js';
export { type Read, type SamOptions, SamWriter } from './sam/sam-writer.js';
export { type Site, SiteFinder, type SiteOptions } from './sites/site-finder.js';
