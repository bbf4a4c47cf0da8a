// What `stralg search` prints, as plain lines or as JSON.
import type { Location } from '../documents/place.js';
import type { Match } from '../matching/query.js';
import type { Line } from '../matching/selection.js';
import { output } from '../system/output.js';
import { jsonLine, printable } from '../system/printable.js';
import type { Excerpt } from './excerpt.js';
import { paint, showLocation } from './style.js';

/** One form of output. */
export interface Printer {
  /** @param name - The pattern's name, in a search whose patterns have names. */
  match(location: Location, excerpt: Excerpt, pattern: string, match: Match, name?: string): void;
  /** A line that `-v` selects, or a line of context. */
  line(file: string, line: Line, isContext: boolean): void;
  /** What stands between two groups of lines that do not follow each other. */
  gap(): void;
  /** @param alone - Whether the file is all that the user has named. */
  count(file: string, count: number, alone: boolean): void;
  file(file: string): void;
}

/** grep's forms, with a column for a match. */
export const plainPrinter: Printer = {
  match(location, { before, matched, after }, _pattern, { strand }, name) {
    const labels = (strand ? `${strand}:` : '') + (name === undefined ? '' : `${printable(name)}:`);
    output.write(
      `${showLocation(location)}:${labels}${printable(before)}${paint.match(printable(matched))}${printable(after)}\n`,
    );
  },
  line(file, { number, record, text }, isContext) {
    const fields = [
      paint.file(printable(file)),
      paint.number(printable(record ?? `${number}`)),
      printable(text),
    ];
    output.write(`${fields.join(isContext ? '-' : ':')}\n`);
  },
  gap: () => output.write('--\n'),
  count: (file, count, alone) =>
    output.write(alone ? `${count}\n` : `${paint.file(printable(file))}:${count}\n`),
  file: (file) => output.write(`${paint.file(printable(file))}\n`),
};

/** JSON Lines. */
export const jsonPrinter: Printer = {
  match(location, { before, matched, after }, pattern, { strand, distance, cigar }, name) {
    output.write(
      jsonLine({
        ...location,
        strand,
        match: matched,
        pattern,
        name,
        distance,
        cigar,
        text: before + matched + after,
      }),
    );
  },
  line(file, { number, record, text }, isContext) {
    const place = record === undefined ? { line: number } : { record };
    output.write(jsonLine({ file, ...place, text, context: isContext || undefined }));
  },
  gap() {},
  count: (file, count) => output.write(jsonLine({ file, count })),
  file: (file) => output.write(jsonLine({ file })),
};
