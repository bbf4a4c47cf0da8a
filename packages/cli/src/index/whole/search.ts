// Searches an index that is read whole: a genome, or text of format version 1.
import { isBinary, SAMPLE_SIZE } from '../../documents/document.js';
import { Place } from '../../documents/place.js';
import { longestSpan } from '../../matching/query.js';
import { type Jump, MARGIN } from '../../matching/window.js';
import { CHUNK_SIZE } from '../../reading/source.js';
import { asBuffer, CHARACTER_BYTES, characterStart, LF } from '../../reading/utf8.js';
import type { Entry } from '../catalog.js';
import { type Index, unpackIndex } from '../file.js';
import {
  type IndexRequest,
  type OpenIndex,
  type StoredText,
  type Stretch,
  stretchesAround,
} from '../request.js';
import { findCandidates } from './candidates.js';
import type { Store } from './text-store.js';

/** The stretches around the candidates, ascending and apart, with room for any match and its context. */
function stretchesFor(store: Store, { query, selection }: IndexRequest): Stretch[] {
  const needsLines = selection && (selection.invert || selection.before + selection.after > 0);
  const candidates = needsLines ? undefined : findCandidates(store, query);
  if (!candidates) return [{ start: 0, end: Infinity }];
  return stretchesAround(candidates, longestSpan(query) + MARGIN + CHARACTER_BYTES);
}

function storedTexts({ catalog, store }: Index, request: IndexRequest): StoredText[] {
  const { names, starts } = store;
  const stretches = stretchesFor(store, request);
  /** The first stretch that reaches the part being searched. */
  let current = 0;

  /** The offset in a part that is nearest to this one, and at which a character begins. */
  function cutAt(offset: number, part: number): number {
    if (offset <= starts[part]) return starts[part];
    if (offset >= starts[part + 1]) return starts[part + 1];
    const from = Math.max(starts[part], offset - CHARACTER_BYTES);
    return from + characterStart(store.letters(from, offset + 1), offset - from);
  }

  function* piecesOfPart(part: number, line: number, isFasta: boolean): Generator<Buffer | Jump> {
    const place = new Place(line);
    let placed = starts[part];
    while (current < stretches.length && stretches[current].end <= placed) current++;
    for (let i = current; i < stretches.length && stretches[i].start < starts[part + 1]; i++) {
      const start = cutAt(stretches[i].start, part);
      const end = cutAt(stretches[i].end, part);
      if (isFasta) place.column += start - placed;
      else place.advance(asBuffer(store.letters(placed, start)), 0, start - placed);
      placed = start;
      yield { place, suspects: stretches[i].suspects };
      for (let from = start, to; from < end; from = to) {
        to = Math.min(end, cutAt(from + CHUNK_SIZE, part));
        yield asBuffer(store.letters(from, to));
      }
      if (isFasta && end === starts[part + 1]) yield Buffer.of(LF);
    }
  }

  function* piecesOfFile(firstPart: number, { parts, isFasta }: Entry): Generator<Buffer | Jump> {
    for (let line = 1; line <= parts; line++) yield* piecesOfPart(firstPart + line - 1, line, isFasta);
  }

  let nextPart = 0;
  return catalog.files.map((entry) => {
    const firstPart = nextPart;
    nextPart += entry.parts;
    const [start, end] = [starts[firstPart], starts[nextPart]];
    return {
      entry,
      get isBinary() {
        return isBinary(store.letters(start, Math.min(end, start + SAMPLE_SIZE)));
      },
      isRuledOut: false,
      pieces: piecesOfFile(firstPart, entry),
      recordAt: (line) => (entry.isFasta ? names[firstPart + line - 1] : undefined),
    };
  });
}

/**
 * Opens the bytes of an index, without copying them.
 *
 * @throws FormatError naming the cause.
 */
export function openWhole(bytes: Uint8Array): OpenIndex {
  const index = unpackIndex(bytes);
  const { encoding, files } = index.catalog;
  return { encoding, files, narrow: async (request) => storedTexts(index, request) };
}
