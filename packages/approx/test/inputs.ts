import { seededRandom } from '@stralg/tooling/testing';

export const RUNS = Number(process.env.RUNS ?? 100);
export const SEED = Number(process.env.SEED ?? 1);

/** Small and large; letters that share a low byte; cases; surrogate pairs and their halves. */
export const ALPHABETS = [
  ['a', 'b'],
  [...'ACGT'],
  [...'abcdefghijklmnopqrstuvwxyz '],
  [...'AŁɁ\0ÿ$'],
  [...'aaaaeé’ж語\ufffd'],
  [...'kK\u212asSſσςΣİı'],
  ['a', 'b', '🐱', '🐶', '\ud83d', '\udc31', '𐐀', '𐐨'],
];

export const bytes = (text) => new TextEncoder().encode(text);

/** A seeded source of strings, and of copies of them with edits. */
export function generator(seed) {
  const random = seededRandom(seed + 1000 * SEED);
  const pick = (items) => items[random(items.length)];
  const string = (letters, length) => Array.from({ length }, () => pick(letters)).join('');
  const mutate = (original, letters, edits, swaps = true) => {
    const characters = [...original];
    while (edits-- > 0) {
      const at = random(characters.length);
      if (swaps && random(4) === 0) characters.splice(at, 0, ...characters.splice(at, 2).reverse());
      else characters.splice(at, random(2), ...string(letters, random(2)));
    }
    return characters.join('');
  };
  /** Random stretches of up to `spacing` characters between copies of the pattern. */
  const textWith = (pattern, letters, { copies, edits, spacing }) =>
    Array.from({ length: copies }, () => string(letters, random(spacing)))
      .map((filler) => mutate(pattern, letters, random(edits + 1)) + filler)
      .join('')
      .slice(random(2));
  /** One or two of the letters stand for a few of them, or for any character. */
  const classesOf = (letters) =>
    Object.fromEntries(
      Array.from({ length: 1 + random(2) }, () => [
        pick(letters),
        random(3) === 0 || string(letters, random(4)),
      ]),
    );
  /** With letters, some comparisons have classes of them. */
  const comparison = (letters) => ({
    metric: pick(['edit', 'edit', 'damerau', 'damerau', 'hamming']),
    ignoreCase: random(5) === 0,
    classes: letters && random(3) === 0 ? classesOf(letters) : undefined,
  });
  const options = (maxErrors, letters) => ({
    maxErrors,
    report: pick(['all', 'distinct', 'distinct', 'best']),
    ...comparison(letters),
    extendedCigar: random(3) === 0,
  });
  return { random, pick, string, mutate, textWith, comparison, options };
}
