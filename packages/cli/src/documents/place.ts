import { isContinuationByte } from '@stralg/internal/characters';
import { countLineFeeds } from '../reading/kernel.js';
import { countCharacters, LF } from '../reading/utf8.js';

/** Over fewer bytes than this, a loop beats the calls that scan in bulk. */
const SHORT = 200;

/** A line and a column, both from 1. Columns count code points, so they do not depend on the encoding. */
export class Place {
  constructor(
    public line = 1,
    public column = 1,
  ) {}

  /** Moves on over the bytes from `start` to `end`. */
  advance(text: Buffer, start: number, end: number): void {
    if (end - start < SHORT) {
      for (let i = start; i < end; i++) {
        if (text[i] === LF) {
          this.line++;
          this.column = 1;
        } else if (!isContinuationByte(text[i])) this.column++;
      }
      return;
    }
    const bytes = text.subarray(start, end);
    const lineStart = bytes.lastIndexOf(LF) + 1;
    if (lineStart > 0) {
      this.line += countLineFeeds(bytes);
      this.column = 1;
    }
    this.column += countCharacters(bytes.subarray(lineStart));
  }
}

/** Where something is, as JSON output names it. */
export type Location =
  { file: string; line: number; column: number } | { file: string; record: string; position: number };

/** The location of a place in a file. In FASTA, the line stands for the record of this name. */
export function locate(file: string, { line, column }: Place, record: string | undefined): Location {
  return record === undefined ? { file, line, column } : { file, record, position: column };
}
