/**
 * Sequences, alphabets, vectors and the stored format that the stralg packages share.
 *
 * @packageDocumentation
 */
export { isSurrogatePair } from '@stralg/internal/characters';
export { Alphabet } from './alphabet.js';
export { BitVector } from './bit-vector.js';
export { caseVariants } from './case-variants.js';
export { checkChoice, checkInteger } from './checks.js';
export { checkStored, FormatError, packSections, storedKind, unpackSections } from './container.js';
export type { IntegerArrayType, SectionReader, StoredFormat } from './container.js';
export { joinDocuments, type JoinedDocuments } from './documents.js';
export { dotLabel } from './dot.js';
export { IndexList } from './index-list.js';
export { checkResultSize, collect, iterate, MAX_MATCHES, MAX_OFFSETS } from './iterators.js';
export { type Kernel, startKernel } from './kernel.js';
export { arrayFor, extractSpan, type SameKind, SEQUENCE_KINDS } from './kinds.js';
export { Queue } from './queue.js';
export { kindOf, patternFor, type Sequence, type SequenceKind, type Units } from './sequence.js';
export { allocateUnits, toUnits, unitsToString } from './units.js';
export { utf8 } from './utf8.js';
export { type IntegerArray, Vector } from './vector.js';
