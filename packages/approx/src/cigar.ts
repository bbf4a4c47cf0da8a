import { patternFor, type Sequence } from '@stralg/core';
import { allCharacters, MAX_CHARACTERS } from './characters.js';

/** A stretch of an alignment in which every column is of one kind. */
export interface CigarRun {
  /**
   * `M` pairs two characters, `=` two equal and `X` two unequal ones. `I` is a character that only the pattern
   * has, and `D` one that only the text has.
   */
  operation: 'M' | 'I' | 'D' | '=' | 'X';
  /** The number of columns, one at least. */
  length: number;
}

/** An alignment of two sequences of the greatest length has no more columns. */
const MAX_RUNS = 2 * MAX_CHARACTERS;

/** The most columns in a drawing: 2^20. */
const MAX_COLUMNS = 0x10_0000;

function checkString(name: string, value: string): void {
  if (typeof value !== 'string') throw new TypeError(`The ${name} must be a string, not ${typeof value}`);
}

/** Counts the runs before any is built, unless the string is too short to have too many. */
function checkRuns({ length }: string, endsRun: (offset: number) => boolean): void {
  if (length <= MAX_RUNS) return;
  for (let offset = 0, runs = 0; offset < length; offset++)
    if (endsRun(offset) && ++runs > MAX_RUNS) throw new RangeError(`A CIGAR has at most ${MAX_RUNS} runs`);
}

/**
 * The CIGAR of an alignment that is given as one letter per column. O(n).
 *
 * @example
 * ```ts
 * toCigar('MMIMMM'); // => '2M1I3M'
 * ```
 *
 * @throws SyntaxError for a letter other than `M`, `I`, `D`, `=` and `X`.
 */
export function toCigar(operations: string): string {
  checkString('operations', operations);
  const bad = operations.search(/[^MID=X]/);
  if (bad >= 0) throw new SyntaxError(`Bad edit operation at offset ${bad}: expected M, I, D, = or X`);
  checkRuns(operations, (offset) => operations[offset] !== operations[offset + 1]);
  const runs: string[] = [];
  for (let start = 0, end = 1; start < operations.length; end++) {
    if (end < operations.length && operations[end] === operations[start]) continue;
    runs.push(end - start + operations[start]);
    start = end;
  }
  return runs.join('');
}

/**
 * The runs of a CIGAR. O(n).
 *
 * @example
 * ```ts
 * parseCigar('12M1D'); // => [{ operation: 'M', length: 12 }, { operation: 'D', length: 1 }]
 * ```
 *
 * @throws SyntaxError, naming the offset, for anything but lengths from 1 to 2^53 - 1 that are each followed by
 * `M`, `I`, `D`, `=` or `X`.
 */
export function parseCigar(cigar: string): CigarRun[] {
  checkString('CIGAR', cigar);
  checkRuns(cigar, (offset) => cigar[offset] > '9');
  const runs: CigarRun[] = [];
  const run = /(\d{1,16})([MID=X])/y;
  for (let offset = 0; offset < cigar.length; offset = run.lastIndex) {
    const [, digits, operation] = run.exec(cigar) ?? [];
    const length = Number(digits);
    if (!Number.isSafeInteger(length) || length === 0)
      throw new SyntaxError(
        `Bad CIGAR at offset ${offset}: expected a positive length, then M, I, D, = or X`,
      );
    runs.push({ operation: operation as CigarRun['operation'], length });
  }
  return runs;
}

/**
 * Draws an alignment as three lines: the text, a `|` under each character that the pattern shares, and the
 * pattern. A gap is a `-`. Invisible characters appear as `\u{...}`. Arrays appear as numbers, except for bytes
 * that are all printable ASCII. Columns line up where every character is one cell wide. O(n).
 *
 * @param text - The matched span alone: `text.slice(start, end)`.
 *
 * @example
 * ```ts
 * drawAlignment('GATTTACA', 'GATTAGA', '2M1D5M').split('\n'); // => ['GATTTACA', '|| ||| |', 'GA-TTAGA']
 * ```
 *
 * @throws RangeError if the CIGAR is not one of sequences of these lengths, or has over 2^20 columns.
 */
export function drawAlignment(text: Sequence, pattern: Sequence, cigar: string): string {
  const lower = allCharacters(patternFor(text, pattern));
  const upper = allCharacters(text);
  const runs = parseCigar(cigar);
  for (const [name, { length }, gap] of [
    ['text', upper, 'I'],
    ['pattern', lower, 'D'],
  ] as const) {
    const covered = runs.reduce((sum, run) => (run.operation === gap ? sum : sum + run.length), 0);
    if (covered !== length)
      throw new RangeError(`The CIGAR covers ${covered} characters of the ${name}, which has ${length}`);
  }

  if (runs.reduce((sum, { length }) => sum + length, 0) > MAX_COLUMNS)
    throw new RangeError(`Cannot draw an alignment of over ${MAX_COLUMNS} columns`);

  const printable = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;
  const letters =
    typeof text === 'string' ||
    (text.BYTES_PER_ELEMENT === 1 && upper.every(printable) && lower.every(printable));
  const show = (character: number): string => (letters ? visible(character) : String(character >>> 0));

  const lines: string[][] = [[], [], []];
  let [i, j] = [0, 0];
  for (const { operation, length } of runs) {
    for (let column = 0; column < length; column++) {
      const equal = operation === '=' || (operation === 'M' && upper[j] === lower[i]);
      const cells = [
        operation === 'I' ? '-' : show(upper[j++]),
        equal ? '|' : ' ',
        operation === 'D' ? '-' : show(lower[i++]),
      ];
      const widths = cells.map((cell) => [...cell].length);
      const width = Math.max(...widths);
      cells.forEach((cell, line) => lines[line].push(' '.repeat(width - widths[line]) + cell));
    }
  }
  return lines.map((cells) => cells.join(letters ? '' : ' ')).join('\n');
}

/** A character as itself, unless it would break the line, steer a terminal or merge with its neighbour. */
function visible(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  return /[\p{C}\p{M}\p{Zl}\p{Zp}]/u.test(character) ? `\\u{${codePoint.toString(16)}}` : character;
}
