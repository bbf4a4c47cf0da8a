// Puts a quick scan of the bytes before a search that has to decode and fold, which then gets only a few lines.
import { LF } from '../reading/utf8.js';
import type { LinePicker, Match, Query, Search } from './query.js';
import { type Spotter, spotterFor } from './spots.js';

/** The sizes by which the sieve is used. Tests lower them, so that short texts take every path. */
export const thresholds = {
  /** So many bytes are searched in less time than it takes to set the sieve up. */
  warmUp: 1 << 16,
  /** With fewer bytes than this for each spot, picking out lines takes longer than searching them all. */
  bytesPerSpot: 100,
  /** After a text with so many spots, this many bytes are not scanned for them. */
  pause: 1 << 22,
};

/** The lines that hold the spots, with their line feeds, as ascending pairs of offsets. Neighbours are joined. */
function linesAround(text: Buffer, spots: number[]): number[] {
  const bounds: number[] = [];
  let end = 0;
  for (const spot of spots.length > 1 ? new Uint32Array(spots).sort() : spots) {
    if (spot < end) continue;
    const start = text.lastIndexOf(LF, spot) + 1;
    if (start === end && bounds.length > 0) bounds.pop();
    else bounds.push(start);
    bounds.push((end = text.indexOf(LF, spot) + 1 || text.length));
  }
  return bounds;
}

/** Searches some lines of a text all at once, as a call for each would cost more than the search. */
function searchLines(text: Buffer, bounds: number[], search: (lines: Buffer) => Match[]): Match[] {
  const lines: Buffer[] = [];
  for (let i = 0; i < bounds.length; i += 2) lines.push(text.subarray(bounds[i], bounds[i + 1]));
  const matches = search(Buffer.concat(lines));
  let i = 0;
  let leftOut = bounds[0];
  for (const match of matches) {
    for (; match.end + leftOut > bounds[i + 1]; i += 2) leftOut += bounds[i + 2] - bounds[i + 1];
    match.start += leftOut;
    match.end += leftOut;
  }
  return matches;
}

/** A picker for one stream of texts. It gives up on those in which picking would not pay. */
export function linePicker(query: Query): LinePicker {
  let spotter: Spotter | undefined;
  /** How many more bytes are let through unseen. */
  let unsieved = thresholds.warmUp;
  return (text) => {
    unsieved -= text.length;
    if (unsieved >= 0) return undefined;
    spotter ??= spotterFor(query);
    const spots = spotter?.(text);
    if (spots && spots.length * thresholds.bytesPerSpot <= text.length) return linesAround(text, spots);
    unsieved = spots ? Math.min(thresholds.pause, 16 * text.length) : Infinity;
    return undefined;
  };
}

/** Gives what the search gives, but keeps from it the lines in which the query cannot match. */
export function sieved(query: Query, search: Search<Buffer>): Search<Buffer> {
  const pickLines = linePicker(query);
  return (text, from, suspects) => {
    // An index that names suspects has done the sieving.
    const bounds = suspects ? undefined : pickLines(text);
    if (bounds?.length === 0) return [];
    if (!bounds || from > 0) return search(text, from, suspects);
    return searchLines(text, bounds, (lines) => search(lines, 0));
  };
}
