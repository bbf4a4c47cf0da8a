import { isSurrogate, isSurrogatePair, splitsPair } from '@stralg/internal/characters';
import type { FmIndex } from '@stralg/suffix-array';
import type { Speller } from './explore.js';

/** What the textbook searches read of an indexed text. */
type IndexedText = Pick<FmIndex, 'kind' | 'length' | 'extract'>;

/** Turns a speller of a text's units, from the left or from the right, into one of its characters. */
export function byCharacter<Place>(
  text: IndexedText,
  units: Speller<Place>,
  backward: boolean,
): Speller<Place> {
  if (text.kind !== 'string') return units;
  return {
    root: units.root,
    step(place, character) {
      if (character <= 0xffff) return units.step(place, character);
      const pair = String.fromCodePoint(character);
      const halfway = units.step(place, pair.charCodeAt(backward ? 1 : 0));
      return halfway === undefined ? undefined : units.step(halfway, pair.charCodeAt(backward ? 0 : 1));
    },
    symbols(place) {
      const characters: number[] = [];
      for (const unit of units.symbols(place)) {
        // Half a pair may also occur alone. `wholeCharacters` sorts that out.
        characters.push(unit);
        const halfway = isSurrogate(unit) ? units.step(place, unit) : undefined;
        if (halfway === undefined) continue;
        for (const other of units.symbols(halfway)) {
          const [high, low] = backward ? [other, unit] : [unit, other];
          if (isSurrogatePair(high, low)) characters.push(String.fromCharCode(high, low).codePointAt(0)!);
        }
      }
      return characters;
    },
  };
}

/** The string of these code points, or `undefined` if two lone surrogates would merge in it. */
export function joinCharacters(characters: number[]): string | undefined {
  const joined = characters.map((character) => String.fromCodePoint(character)).join('');
  return characters.some(isSurrogate) && [...joined].length < characters.length ? undefined : joined;
}

/** Of the offsets where the units of these characters occur, those where each lone surrogate really is alone. */
export function* wholeCharacters(
  text: IndexedText,
  characters: number[],
  starts: Iterable<number>,
): IterableIterator<number> {
  if (!characters.some(isSurrogate) || text.kind !== 'string') return yield* starts;
  const span = joinCharacters(characters);
  if (span === undefined) return;
  const splits = (offset: number): boolean =>
    offset > 0 && offset < text.length && splitsPair(text.extract(offset - 1, offset + 1), 1);
  for (const start of starts) if (!splits(start) && !splits(start + span.length)) yield start;
}
