import { allocateUnits, BitVector, kindOf, type Sequence, type SequenceKind, type Units } from '@stralg/core';
import { checkLength } from './text.js';

/** Documents joined into one text. Each is followed by a separator, a symbol that occurs in none of them. */
export interface Corpus {
  kind: SequenceKind;
  /** The joined text. It is wider than the documents if they use every value of their type. */
  units: Units;
  separator: number;
  /** Where each document starts, and then the length of the joined text. */
  starts: Uint32Array;
}

/**
 * Joins documents of one kind. If there are none, they count as strings.
 *
 * @param role - What errors call one of them.
 */
export function joinDocuments(iterable: Iterable<Sequence>, role: string): Corpus {
  if (typeof iterable !== 'object' || !iterable?.[Symbol.iterator] || ArrayBuffer.isView(iterable))
    throw new TypeError(`The ${role}s must be an array or other iterable of sequences`);
  const documents = Array.isArray(iterable) ? (iterable as Sequence[]) : [...iterable];
  const kind = documents.length > 0 ? kindOf(documents[0], role) : 'string';
  let length = 0;
  for (const document of documents) {
    const other = kindOf(document, role);
    if (other !== kind) throw new TypeError(`All ${role}s must be of one type, not ${kind} and ${other}`);
    length += document.length + 1;
  }
  checkLength(length);

  const { separator, largest } = surveySymbols(documents, length);
  const units = allocateUnits(length, Math.max(separator, largest));
  const starts = new Uint32Array(documents.length + 1);
  let end = 0;
  documents.forEach((document, number) => {
    if (typeof document !== 'string') units.set(document, end);
    else for (let i = 0; i < document.length; i++) units[end + i] = document.charCodeAt(i);
    end += document.length;
    units[end++] = separator;
    starts[number + 1] = end;
  });
  return { kind, units, separator, starts };
}

/** The largest symbol in use, and the least that is not. That is below `length`, which exceeds their number. */
function surveySymbols(documents: Sequence[], length: number): { separator: number; largest: number } {
  const used = new BitVector(length + 1);
  let largest = 0;
  for (const document of documents) {
    for (let i = 0; i < document.length; i++) {
      const symbol = typeof document === 'string' ? document.charCodeAt(i) : document[i];
      if (symbol > largest) largest = symbol;
      if (symbol < length && !used.get(symbol)) used.set(symbol);
    }
  }
  let separator = 0;
  while (used.get(separator)) separator++;
  return { separator, largest };
}

/** The document that an offset of the joined text lies in. O(log d) for d documents. */
export function documentAt({ starts }: Corpus, offset: number): number {
  let low = 0;
  for (let high = starts.length - 1; high - low > 1;) {
    const middle = low + ((high - low) >>> 1);
    if (starts[middle] <= offset) low = middle;
    else high = middle;
  }
  return low;
}
