// What each place in a pattern matches: its own character, the cases of a letter, or a class.
import { caseVariants } from '@stralg/core';
import { allCharacters } from './characters.js';

/** One value, any of several distinct ones, or `true` for any at all. */
export type Place = number | readonly number[] | true;

/** By character of the pattern, the characters that it stands for. */
export type Classes = ReadonlyMap<number, readonly number[] | true>;

/** Whether a place in a pattern matches a value of the text. */
export function fits(place: Place, value: number): boolean {
  return typeof place === 'number' ? place === value : place === true || place.includes(value);
}

/** Whether the two places from `i` on match the two values from `j` on when they are swapped. */
export function fitsSwapped(pattern: Place[], i: number, text: number[], j: number): boolean {
  if (i < 0 || j < 0 || i + 1 >= pattern.length || j + 1 >= text.length) return false;
  return fits(pattern[i], text[j + 1]) && fits(pattern[i + 1], text[j]);
}

/** Returns a checked copy of the option `classes`, or `undefined` if it names none. */
export function checkClasses(classes: unknown): Classes | undefined {
  if (classes === undefined || classes === null) return undefined;
  if (typeof classes !== 'object' || Symbol.iterator in classes)
    throw new RangeError("classes must be a plain object, such as { R: 'AG', '?': true }");
  const checked = new Map<number, number[] | true>();
  for (const [name, members] of Object.entries(classes)) {
    const characters = allCharacters(name);
    if (characters.length !== 1)
      throw new RangeError(`A key of classes must be one character, not '${name}'`);
    if (members === false) continue;
    if (members !== true && typeof members !== 'string')
      throw new RangeError(`The value of '${name}' in classes must be a string or true`);
    checked.set(characters[0], members === true || distinct(allCharacters(members)));
  }
  return checked.size > 0 ? checked : undefined;
}

/** In bytes, a character past ASCII is several, so it can neither name a class nor be a member. */
export function checkAsciiClasses(classes: Classes): void {
  for (const [name, members] of classes)
    if (name > 0x7f || (members !== true && members.some((member) => member > 0x7f)))
      throw new RangeError(
        `In bytes, classes must be ASCII, and that of '${String.fromCodePoint(name)}' is not`,
      );
}

/** What a character of a pattern matches when case is ignored. A class is then known by any case of its name. */
export function placeIgnoringCase(character: number, classes: Classes | undefined): Place {
  const cases = casesOf(character);
  const name = classes && [character, ...cases].find((variant) => classes.has(variant));
  if (name === undefined) return cases.length > 1 ? cases : character;
  const members = classes!.get(name)!;
  return members === true || distinct(members.flatMap(casesOf));
}

/** Core copies each answer, and takes microseconds for a character without cases. */
const knownCases = /* @__PURE__ */ new Map<number, number[]>();

function casesOf(character: number): number[] {
  let cases = knownCases.get(character);
  if (!cases) knownCases.set(character, (cases = caseVariants(character)));
  return cases;
}

function distinct(values: number[]): number[] {
  return [...new Set(values)];
}
