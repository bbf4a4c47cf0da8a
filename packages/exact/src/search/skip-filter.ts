import type { Units } from '@stralg/core';
import type { Sink } from './tally.js';

/** By hash, its last offset in the pattern plus one, or 0. Each call fills it anew: allocating takes far longer. */
const ends = /* @__PURE__ */ new Uint8Array(4096);

const viewOf = (units: Units): DataView => new DataView(units.buffer, units.byteOffset, units.byteLength);

/** A hash of the four bytes from `at` on. */
const hashAt = (bytes: DataView, at: number): number =>
  Math.imul(bytes.getInt32(at, true), 0x2c1b3c6d) >>> 20;

/** Probes every `stride` bytes from `at` on. Returns the first place whose hash the pattern has, or one past `last`. */
function nextHit(bytes: DataView, at: number, last: number, stride: number): number {
  // Four probes to a round share the checks that the engine makes in each.
  for (const end = last - 3 * stride; at <= end; at += stride) {
    if (ends[hashAt(bytes, at)]) return at;
    if (ends[hashAt(bytes, (at += stride))]) return at;
    if (ends[hashAt(bytes, (at += stride))]) return at;
    if (ends[hashAt(bytes, (at += stride))]) return at;
  }
  while (at <= last && !ends[hashAt(bytes, at)]) at += stride;
  return at;
}

/**
 * Horspool's algorithm on hashes of four bytes, which are rare enough in a long pattern for most shifts to be the
 * longest. It reads the caller's array in place, and only a little of it. Lecroq, "Fast exact string matching
 * algorithms" (2007).
 *
 * @param pattern - Four bytes at least.
 * @param hitCost - How many bytes the next filter searches in the time that a shorter shift takes here.
 * @returns `false` once the next filter would have been faster.
 */
export function skipFilter(window: Units, pattern: Units, sink: Sink, hitCost: number): boolean {
  const m = pattern.length;
  const width = pattern.BYTES_PER_ELEMENT;
  // Shifts come from the pattern's first `longest` hashes alone, so that they fit in a byte.
  const longest = Math.min(m + 1 - 4 / width, 255);
  ends.fill(0);
  for (let i = 0, head = viewOf(pattern); i < longest; i++) ends[hashAt(head, i * width)] = i + 1;

  // `at` is the place in bytes of the last of those hashes, as the pattern lies over the window.
  const bytes = viewOf(window);
  const last = (window.length - m + longest - 1) * width;
  for (let at = (longest - 1) * width, work = 0; (at = nextHit(bytes, at, last, longest * width)) <= last;) {
    const shift = longest - ends[hashAt(bytes, at)];
    if (shift === 0) {
      const start = at / width - longest + 1;
      let matched = 0;
      while (matched < m && window[start + matched] === pattern[matched]) matched++;
      if (matched === m) sink.add(start);
      // Comparing eight units takes about as long as a hit.
      work += (matched >> 3) * hitCost;
    }
    work += hitCost;
    if (work > at + m + 2048) return false;
    at += (shift || 1) * width;
  }
  return true;
}
