import { FIRST_SURROGATE, SURROGATES_END } from '@stralg/internal/characters';
import { BitVector } from './bit-vector.js';
import { kindOf, type Sequence, type SequenceKind, type Units } from './sequence.js';
import { allocateUnits } from './units.js';

const SURROGATES = SURROGATES_END - FIRST_SURROGATE;

/** Documents joined into one text, each followed by a separator. */
export interface JoinedDocuments {
  /** The type of the documents. */
  kind: SequenceKind;
  /** The joined text, in the narrowest array that holds it. That may be wider than the documents' type. */
  units: Units;
  /** The least symbol that occurs in no document. Between strings it is never half of a surrogate pair. */
  separator: number;
  /** Where each document starts, and then the length of the joined text. */
  starts: Uint32Array;
}

/**
 * Copies documents of one kind into one text, in linear time. If there are none, they count as strings.
 *
 * @param maxLength - The most units that the caller can index, separators included. It must be below 2^32.
 * @param role - What errors call one of the documents.
 * @throws TypeError if they are not all sequences of one kind, and RangeError if they are too long.
 * @example
 * ```ts
 * joinDocuments(['ab', '', 'c'], 100).units; // => Uint8Array.of(97, 98, 0, 0, 99, 0)
 * ```
 */
export function joinDocuments(
  documents: Iterable<Sequence>,
  maxLength: number,
  role = 'document',
): JoinedDocuments {
  if (typeof documents !== 'object' || !documents?.[Symbol.iterator] || ArrayBuffer.isView(documents))
    throw new TypeError(`The ${role}s must be an array or other iterable of sequences`);
  const list = Array.isArray(documents) ? (documents as Sequence[]) : [...documents];
  const kind = list.length > 0 ? kindOf(list[0], role) : 'string';
  let length = 0;
  for (const document of list) {
    const other = kindOf(document, role);
    if (other !== kind) throw new TypeError(`All ${role}s must be of one type, not ${kind} and ${other}`);
    length += document.length + 1;
  }
  if (length > maxLength)
    throw new RangeError(`At most ${maxLength} units can be indexed, not ${length} (one more per ${role})`);

  const { used, largest } = surveySymbols(list, length + SURROGATES);
  let separator = 0;
  while (used.get(separator))
    if (++separator === FIRST_SURROGATE && kind === 'string') separator += SURROGATES;

  const units = allocateUnits(length, Math.max(separator, largest));
  const starts = new Uint32Array(list.length + 1);
  let end = 0;
  list.forEach((document, number) => {
    if (typeof document !== 'string') units.set(document, end);
    else for (let i = 0; i < document.length; i++) units[end + i] = document.charCodeAt(i);
    end += document.length;
    units[end++] = separator;
    starts[number + 1] = end;
  });
  return { kind, units, separator, starts };
}

/** The largest symbol in use, and which of those below `bound` are. Too few symbols exist to use all of these. */
function surveySymbols(documents: Sequence[], bound: number): { used: BitVector; largest: number } {
  const used = new BitVector(bound);
  let largest = 0;
  for (const document of documents) {
    for (let i = 0; i < document.length; i++) {
      const symbol = typeof document === 'string' ? document.charCodeAt(i) : document[i];
      if (symbol > largest) largest = symbol;
      if (symbol < bound && !used.get(symbol)) used.set(symbol);
    }
  }
  return { used, largest };
}
