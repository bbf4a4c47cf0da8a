// `--both-strands` and `--iupac`: the library's search for sites in DNA, kept within lines.
import { isAscii } from 'node:buffer';
import { type Site, SiteFinder } from '@stralg/bio';
import { asBuffer, LF } from '../reading/utf8.js';
import { NOT_NUCLEOTIDE } from '../sequences/alphabets.js';
import { CommandError } from '../system/errors.js';
import { type Finder, type Query, shift } from './query.js';

/** A line this long is searched by itself. For shorter ones, such as reads, a call costs more than the search. */
const LONG_LINE = 2048;

function checkPatterns({ patterns, names }: Query): void {
  patterns.forEach((pattern, i) => {
    const at = pattern.search(NOT_NUCLEOTIDE);
    if (at < 0) return;
    const letter = String.fromCodePoint(pattern.codePointAt(at)!);
    throw new CommandError(
      `--both-strands and --iupac take DNA or RNA, but the pattern '${names?.[i] ?? pattern}' has '${letter}'`,
    );
  });
}

/** The end of the short lines from `start` on, which is `start` itself if a long one begins there. */
function endOfShortLines(text: Buffer, start: number): number {
  while (start + LONG_LINE < text.length) {
    const next = text.lastIndexOf(LF, start + LONG_LINE) + 1;
    if (next <= start) return start;
    start = next;
  }
  return text.length;
}

/** Finds the sites of the patterns, whatever the case and with U for T. */
export function siteFinder(query: Query): Finder {
  checkPatterns(query);
  const { patterns, metric, bothStrands = false, iupac = false, overlapping = false } = query;
  const longest = patterns.reduce((most, { length }) => Math.max(most, length), 0);
  const maxErrors = Math.min(query.maxErrors ?? 0, longest);
  const finder = new SiteFinder(patterns, { maxErrors, metric, bothStrands, iupac, overlapping });
  /** Which of two versions of a site is reported depends on no start that is further away than this. */
  const margin = 2 * maxErrors + 1;

  /** The starts of the lines that may have a site. Searched together, they show each site or one that hides it. */
  function promisingLines(lines: Buffer): Set<number> {
    const starts = new Set<number>();
    for (const site of finder.findAll(lines)) {
      let start = lines.lastIndexOf(LF, Math.max(0, site.start - margin)) + 1;
      if (site.start <= margin) start = 0;
      for (; start < site.end; start = lines.indexOf(LF, start) + 1 || lines.length) starts.add(start);
    }
    return starts;
  }

  function* sitesIn(text: Buffer, from: number): Generator<Site> {
    const lineEnd = (start: number): number => (text.indexOf(LF, start) + 1 || text.length + 1) - 1;
    const inLine = (start: number): Site[] =>
      shift(finder.findAll(text.subarray(start, lineEnd(start))), start);
    while (from < text.length) {
      const end = endOfShortLines(text, from);
      if (end > lineEnd(from) + 1) {
        for (const start of promisingLines(text.subarray(from, end))) yield* inLine(from + start);
        from = end;
      } else {
        yield* inLine(from);
        from = lineEnd(from) + 1;
      }
    }
  }

  // A site gives way to a later one only if that has a better rank, as in approximate.ts.
  const reach = (overlapping ? 1 : ((maxErrors + 1) * (maxErrors + 2)) / 2) * (longest + maxErrors + margin);
  return {
    reach: () => reach,
    *find(text, from) {
      // No site holds a character beyond ASCII, so none can be cut in two.
      const letters = isAscii(text) ? text : asBuffer(text.map((byte) => (byte < 0x80 ? byte : LF)));
      for (const site of sitesIn(letters, overlapping ? Math.max(0, from - margin) : from)) {
        const { start, end, patternIndex, strand } = site;
        if (start >= from) yield query.maxErrors === undefined ? { start, end, patternIndex, strand } : site;
      }
    },
  };
}
