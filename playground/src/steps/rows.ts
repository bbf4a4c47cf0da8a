// The sorted suffixes of a text with its end marker, and backward search over them, all by the library.
import { burrowsWheeler, FmIndex, lcpArray, suffixArray } from '@stralg/suffix-array';
import { counted } from '../words.js';
import { END, quoted } from './symbols.js';

export interface Row {
  start: number;
  /** With the end marker. */
  suffix: Uint32Array;
  /** The length of the prefix that it shares with the row before. */
  lcp: number;
  /** Its symbol in the Burrows-Wheeler transform. */
  before: number;
}

export function rowsOf(text: Uint32Array): Row[] {
  const marked = Uint32Array.of(...text, END);
  const suffixes = suffixArray(marked);
  const lcp = lcpArray(marked, suffixes);
  const { last, primary } = burrowsWheeler(text);
  const transform = [...last].toSpliced(primary, 0, END);
  return Array.from(suffixes, (start, row) => ({
    start,
    suffix: marked.slice(start),
    lcp: lcp[row],
    before: transform[row],
  }));
}

export interface BackwardStep {
  /** The rows that begin with the pattern's last `matched` symbols. */
  start: number;
  end: number;
  matched: number;
  sentence: string;
}

export function backwardSteps(text: Uint32Array, pattern: Uint32Array): BackwardStep[] {
  const index = new FmIndex(text);
  let start = 0;
  let end = text.length + 1;
  const steps = [
    {
      start,
      end,
      matched: 0,
      sentence: 'Every row begins with the empty string, so the search starts with all.',
    },
  ];
  for (let matched = 1; matched <= pattern.length && start < end; matched++) {
    const tail = pattern.slice(-matched);
    const [symbol] = tail;
    const among = matched > 1 ? `Of the rows that begin with ${quoted(tail.slice(1))}` : 'Of all rows';
    [start, end] = index.symbols.includes(symbol)
      ? [index.step(symbol, start), index.step(symbol, end)]
      : [0, 0];
    const sentence =
      start < end
        ? `${among}, ${counted(end - start, 'has', 'have')} ${quoted([symbol])} in the BWT, which leads to the rows that begin with ${quoted(tail)}.`
        : `${among}, none has ${quoted([symbol])} in the BWT, so ${quoted(tail)} does not occur.`;
    steps.push({ start, end, matched, sentence });
  }
  if (start < end) {
    const offsets = Array.from({ length: end - start }, (_, i) => index.locate(start + i)).sort(
      (a, b) => a - b,
    );
    steps.push({
      ...steps.at(-1)!,
      sentence: `The pattern is used up, and the rows give its places: ${offsets.join(', ')}.`,
    });
  }
  return steps;
}
