import { kindOf, type Sequence } from '@stralg/core';
import { allCharacters, hasWide, isWide, reverse } from './characters.js';
import type { Comparison, Metric } from './options.js';
import { checkAsciiClasses, type Place, placeIgnoringCase } from './places.js';

/** The symbol of every wide character that the pattern does not name. Those that it names follow. */
const OTHER_WIDE = 0x10000;

/**
 * A pattern, ready to be compared. The algorithms work on symbols, which are small enough to index a table. A
 * character below 2^16 is its own symbol, and the wide ones are renamed.
 */
export interface Pattern {
  /** The pattern in the text's kind. */
  readonly sequence: Sequence;
  readonly characters: number[];
  /** By place, the characters that it matches. It is `characters` itself without classes and `ignoreCase`. */
  readonly places: Place[];
  /** By place, the symbols that it matches. */
  readonly symbols: Place[];
  /** The same from the last to the first, once a scan has needed it. */
  reversed: Place[] | undefined;
  /** For each block of 32 places a number above 0, the same for equal blocks, once a scan has needed it. */
  blockNames: Int32Array | undefined;
  /** The symbols of the wide characters that it names. */
  readonly wide: Map<number, number> | undefined;
  readonly metric: Metric;
  /** Every symbol is below this. */
  readonly symbolCount: number;
}

/** What the algorithms need beside the symbols, whichever part of a pattern they work on. */
export type Rules = Pick<Pattern, 'metric' | 'symbolCount'>;

export function preparePattern(sequence: Sequence, { metric, ignoreCase, classes }: Comparison): Pattern {
  if (ignoreCase && typeof sequence !== 'string') throw new TypeError('ignoreCase needs a string text');
  if (classes && kindOf(sequence) === 'Uint8Array') checkAsciiClasses(classes);
  const characters = allCharacters(sequence);
  let places: Place[] = characters;
  if (ignoreCase) places = characters.map((character) => placeIgnoringCase(character, classes));
  else if (classes) places = characters.map((character) => classes.get(character) ?? character);

  // The cases of a letter are all wide or none is, but a class may have any members.
  const wide = classes || hasWide(sequence, characters) ? new Map<number, number>() : undefined;
  const symbols = wide ? nameWide(places, wide) : places;
  const symbolCount = OTHER_WIDE + 1 + (wide?.size ?? 0);
  return {
    sequence,
    characters,
    places,
    symbols,
    reversed: undefined,
    blockNames: undefined,
    wide,
    metric,
    symbolCount,
  };
}

function nameWide(places: Place[], wide: Map<number, number>): Place[] {
  const name = (character: number): number => {
    if (!isWide(character)) return character;
    if (!wide.has(character)) wide.set(character, OTHER_WIDE + 1 + wide.size);
    return wide.get(character)!;
  };
  return places.map((place) => {
    if (typeof place === 'number') return name(place);
    return place !== true && place.some(isWide) ? place.map(name) : place;
  });
}

/** The symbols of a text's characters, of which some are wide. */
export function renameWide({ wide }: Pattern, characters: number[]): number[] {
  return characters.map((character) =>
    isWide(character) ? (wide?.get(character) ?? OTHER_WIDE) : character,
  );
}

export function reversedSymbols(pattern: Pattern): Place[] {
  return (pattern.reversed ??= reverse(pattern.symbols.slice()));
}
