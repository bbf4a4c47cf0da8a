// Inputs that the tests of single patterns and of streams share.
import { borderSearch, boyerMoore, compile, horspool, kmp, naive } from '../src/index.js';

const SHIFTS = ['last', 'rightmost', 'extended'];

/** Every way to make a matcher. A new algorithm joins the contract with one line here. */
export const ALGORITHMS = Object.entries({
  compile,
  naive,
  borderSearch,
  kmp,
  ...Object.fromEntries(
    SHIFTS.flatMap((shift) => [
      [`horspool (${shift})`, (pattern) => horspool(pattern, { shift })],
      [`boyerMoore (${shift})`, (pattern) => boyerMoore(pattern, { shift })],
    ]),
  ),
});

/** Turns letters into units that include the extremes of their type, and differ in single bytes. */
const toArray = (Type, symbols) => (text) => {
  const units = new Type(text.length + 1).subarray(1); // a view that does not start its buffer
  for (let i = 0; i < text.length; i++) units[i] = symbols[text.charCodeAt(i) % symbols.length];
  return units;
};

/** Each maps a string over a, b, c and d to another kind of sequence with the same occurrences. */
export const KINDS = Object.entries({
  ASCII: (text) => text,
  'Latin-1': (text) => text.replaceAll('b', 'é'),
  'two-byte': (text) => text.replaceAll('b', '\u0161').replaceAll('c', '\ud83d'),
  Uint8Array: toArray(Uint8Array, [0, 255, 1, 128]),
  Uint16Array: toArray(Uint16Array, [0, 0xffff, 0xff, 0xff00]),
  Uint32Array: toArray(Uint32Array, [0, 0xffffffff, 0xffff, 0xffff0000]),
});

/** Of ascending starts, those that a search without overlaps keeps. */
export function withoutOverlaps(starts, m) {
  const kept = [];
  for (const start of starts) if (kept.length === 0 || start >= kept.at(-1) + m) kept.push(start);
  return kept;
}

/** A sequence cut into chunks whose lengths cycle through `lengths`, which must not all be 0. */
export function cutUp(text, lengths) {
  const chunks = [];
  for (let start = 0, i = 0; start < text.length; start += lengths[i++ % lengths.length]) {
    chunks.push(text.slice(start, start + lengths[i % lengths.length]));
  }
  return chunks;
}

/** All results of a scanner. An array chunk is wiped after its push, once `keep` has seen the results. */
export function feed(scanner, chunks, keep = (item) => item) {
  const items = [];
  for (const chunk of chunks) {
    const lent = typeof chunk === 'string' ? chunk : chunk.map((unit) => unit);
    for (const item of scanner.push(lent)) items.push(keep(item));
    if (typeof lent !== 'string') lent.fill(77);
  }
  return items.concat(scanner.end().map(keep));
}

/** The globals that each kind of engine lacks, for `withoutGlobals`. */
export const ENGINES = Object.entries({
  Node: [],
  'a browser': ['Buffer'],
  jsdom: ['Buffer', 'TextEncoder'],
});
