// How results look as plain lines.
import type { Location } from '../documents/place.js';
import { output } from '../system/output.js';
import { printable } from '../system/printable.js';

const inColour = output.isTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

const painter =
  (colour: string) =>
  (text: string): string =>
    inColour ? `\x1b[${colour}m${text}\x1b[0m` : text;

/** grep's colours. */
export const paint = { file: painter('35'), number: painter('32'), match: painter('1;31') };

/** `file:line:column`, or `file:record:position`. */
export function showLocation(location: Location): string {
  const within =
    'line' in location
      ? `${location.line}:${location.column}`
      : `${printable(location.record)}:${location.position}`;
  return `${paint.file(printable(location.file))}:${paint.number(within)}`;
}
