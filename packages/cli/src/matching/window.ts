import { Vector } from '@stralg/core';
import { Place } from '../documents/place.js';
import {
  asBuffer,
  CHARACTER_BYTES,
  characterStart,
  isReplacementAt,
  LF,
  REPLACEMENT,
} from '../reading/utf8.js';
import type { Finder, Match } from './query.js';

/** The most bytes of its line that are shown on either side of a match. */
export const CONTEXT = 512;

/** What must be at hand on either side of a match to show its context, and to see whether the line goes on. */
export const MARGIN = CONTEXT + 2 * CHARACTER_BYTES;

/** Receives a match, whose offsets are into `text`, and the place of its start. None outlives the call. */
export type MatchHandler = (text: Buffer, match: Match, place: Place) => void;

/** Where a search goes on after a gap, whose sides are a {@link MARGIN} from every match on their lines. */
export interface Jump {
  place: Place;
  /** The only patterns that can match before the next gap, by index. */
  suspects?: Set<number>;
}

/**
 * Searches a document that arrives in chunks, in memory that does not depend on the length of its lines.
 *
 * Complete lines are searched as they come. Of a long, unfinished line, the matches are reported that no further
 * text can change, and the next search starts behind them. As matches never overlap, it finds the same from
 * there on as a search of the whole line would.
 */
export class SearchWindow {
  /** The number of matches so far. */
  count = 0;
  /** Set this once the text may hold U+FFFD in place of bytes that were not valid. */
  malformed = false;
  /** Whether a match lay beside such bytes: it could be part of a word, or in Shift JIS part of a character. */
  touchesMalformed = false;
  readonly #finder: Finder;
  readonly #onMatch: MatchHandler | undefined;
  readonly #bytes = new Vector(Uint8Array);
  /** Where the next search starts. The bytes before it are kept as context. */
  #from = 0;
  /** The place of `#from`. It is kept up only for a handler. */
  #place = new Place();
  #suspects: Set<number> | undefined;

  /** Without a handler, matches are only counted. */
  constructor(finder: Finder, onMatch?: MatchHandler) {
    this.#finder = finder;
    this.#onMatch = onMatch;
  }

  /** Takes the next chunk, which consists of whole characters. */
  push(chunk: Buffer): void {
    const bytes = this.#bytes;
    const lastBreak = chunk.lastIndexOf(LF);
    if (lastBreak >= 0) {
      bytes.append(chunk.subarray(0, lastBreak + 1));
      this.finish();
    }
    bytes.append(chunk.subarray(lastBreak + 1));

    // Waiting for twice the undecided part means that no byte is searched more than twice.
    const undecided = this.#finder.reach + MARGIN;
    if (bytes.length - this.#from <= 2 * undecided) return;
    const text = asBuffer(bytes.view());
    this.#search(text, characterStart(text, text.length - undecided));
    const spent = characterStart(text, Math.max(0, this.#from - MARGIN));
    bytes.discard(spent);
    this.#from -= spent;
  }

  /** Searches all that is left, as if a line ended here. */
  finish(): void {
    const text = asBuffer(this.#bytes.view());
    const needsMatches = this.#onMatch || (this.malformed && text.includes(REPLACEMENT));
    if (!needsMatches && this.#finder.count) this.count += this.#finder.count(text.subarray(this.#from));
    else this.#search(text, text.length);
    this.#bytes.length = this.#from = 0;
  }

  /** Goes on at a later place. */
  jump({ place, suspects }: Jump): void {
    this.finish();
    this.#place = new Place(place.line, place.column);
    this.#suspects = suspects;
  }

  /** Reports the matches that start before `limit`, and moves on to there, or to the end of the last one. */
  #search(text: Buffer, limit: number): void {
    const onMatch = this.#onMatch;
    const place = this.#place;
    let placed = this.#from;
    for (const match of this.#finder.find(text, this.#from, this.#suspects)) {
      if (match.start >= limit) break;
      this.count++;
      this.#from = match.end;
      if (this.malformed)
        this.touchesMalformed ||= isReplacementAt(text, match.start - 3) || isReplacementAt(text, match.end);
      if (!onMatch) continue;
      place.advance(text, placed, match.start);
      placed = match.start;
      onMatch(text, match, place);
    }
    this.#from = Math.max(this.#from, limit);
    if (onMatch) place.advance(text, placed, this.#from);
  }
}
