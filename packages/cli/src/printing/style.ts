// How results look as plain lines.
import type { Location } from '../documents/place.js';
import { output } from '../system/output.js';
import { printable } from '../system/printable.js';

/** The values of `--color`. */
export type ColourChoice = 'auto' | 'always' | 'never';

function suitsColour(): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return output.isTerminal && !NO_COLOR && TERM !== 'dumb';
}

let inColour = false;

/** Decides whether what is printed from now on has colours. */
export function chooseColour(choice: ColourChoice = 'auto'): void {
  inColour = choice === 'auto' ? suitsColour() : choice === 'always';
}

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
