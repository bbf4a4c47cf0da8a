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
import { letterStart } from './folding.js';
import type { Finder, Match } from './query.js';

/** The most bytes of its line that are shown on either side of a match. */
export const CONTEXT = 512;

/** What must be at hand on either side of a match to show its context, and to see whether the line goes on. */
export const MARGIN = CONTEXT + 2 * CHARACTER_BYTES;

/** How many bytes before its limit a search of an unfinished line may end, for the sake of a clean cut. */
const NEAR = 256;

/** Receives a text and its matches, in order. No argument outlives the call. */
export interface Listener {
  /** A match, whose offsets are into `text`, and the place of its start. */
  match(text: Buffer, match: Match, place: Place): void;
  /** The text up to the start of the next match, or as far as has been searched, and the line that it ends in. */
  pass?(text: Buffer, line: number): void;
}

/** Where a search goes on after a gap, whose sides are a {@link MARGIN} from every match on their lines. */
export interface Jump {
  place: Place;
  /** The only patterns that can match before the next gap, by index. */
  suspects?: Set<number>;
}

/**
 * Searches a document that arrives in chunks, in memory that does not depend on the length of its lines.
 *
 * Complete lines are searched as they come, where they lie. Of a long, unfinished line, the matches are reported
 * that no further text can change, and the next search starts behind them, or behind their starts if
 * matches may overlap. It finds the same from there on as a search of the whole line would.
 */
export class SearchWindow {
  /** The number of matches so far. */
  count = 0;
  /** Set this once the text may hold U+FFFD in place of bytes that were not valid. */
  malformed = false;
  /** Whether a match lay beside such bytes: it could be part of a word, or in Shift JIS part of a character. */
  touchesMalformed = false;
  readonly #finder: Finder;
  readonly #listener: Listener | undefined;
  /** The unfinished line, or what is still needed of it. */
  readonly #line = new Vector(Uint8Array);
  /** Where the next search starts. The bytes before it are kept as context. */
  #from = 0;
  /** How many bytes from there on are worth a search before the line ends. */
  #enough = 2 * MARGIN;
  /** The place of `#from`. It is kept up only for a listener. */
  #place = new Place();
  #suspects: Set<number> | undefined;

  /** Without a listener, matches are only counted. */
  constructor(finder: Finder, listener?: Listener) {
    this.#finder = finder;
    this.#listener = listener;
  }

  /** Takes the next chunk, which consists of whole characters. */
  push(chunk: Buffer): void {
    const line = this.#line;
    const end = chunk.lastIndexOf(LF) + 1;
    if (end > 0) {
      const start = line.length > 0 ? chunk.indexOf(LF) + 1 : 0;
      if (start > 0) line.append(chunk.subarray(0, start));
      this.finish();
      if (start < end) this.#searchToEnd(chunk.subarray(start, end));
    }
    if (end < chunk.length) line.append(chunk.subarray(end));
    if (line.length - this.#from > this.#enough) this.#searchUnfinished();
  }

  /** Searches all that is left, as if a line ended here. */
  finish(): void {
    if (this.#line.length > 0) this.#searchToEnd(asBuffer(this.#line.view()));
    this.#line.length = 0;
    this.#enough = 2 * MARGIN;
  }

  /** Goes on at a later place. */
  jump({ place, suspects }: Jump): void {
    this.finish();
    this.#place = new Place(place.line, place.column);
    this.#suspects = suspects;
  }

  #searchToEnd(text: Buffer): void {
    const needsMatches = this.#listener || this.#from > 0 || (this.malformed && text.includes(REPLACEMENT));
    const count = needsMatches ? undefined : this.#finder.count?.(text);
    if (count === undefined) this.#search(text, Infinity);
    else this.count += count;
    this.#from = 0;
  }

  #searchUnfinished(): void {
    const text = asBuffer(this.#line.view());
    const undecided = this.#finder.reach(text) + MARGIN;
    // Waiting for twice the undecided part means that no byte is searched more than twice.
    this.#enough = 2 * undecided;
    if (text.length - this.#from <= this.#enough) return;
    this.#search(text, letterStart(text, text.length - undecided));
    const spent = characterStart(text, Math.max(0, this.#from - MARGIN));
    this.#line.discard(spent);
    this.#from -= spent;
  }

  /** Reports the matches that start before `limit`, and moves on to there, or to the end of the last one. */
  #search(text: Buffer, limit: number): void {
    const listener = this.#listener;
    let placed = this.#from;
    for (const match of this.#finder.find(text, this.#from, this.#suspects)) {
      // Two matches may share a letter with many marks, so the search ends where a gap lies between two, if it can.
      if (match.start >= limit - NEAR) {
        const cut = letterStart(text, match.start);
        if (cut > this.#from) limit = Math.min(limit, cut);
      }
      if (match.start >= limit) break;
      this.count++;
      this.#from = this.#finder.overlaps ? match.start : match.end;
      if (this.malformed)
        this.touchesMalformed ||= isReplacementAt(text, match.start - 3) || isReplacementAt(text, match.end);
      if (!listener) continue;
      this.#advance(text, placed, match.start);
      placed = match.start;
      listener.match(text, match, this.#place);
    }
    this.#from = Math.max(this.#from, Math.min(limit, text.length));
    if (listener) this.#advance(text, placed, this.#from);
  }

  #advance(text: Buffer, start: number, end: number): void {
    this.#place.advance(text, start, end);
    this.#listener!.pass?.(text.subarray(start, end), this.#place.line);
  }
}
