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
  const mutate = (original, letters, edits) => {
    const characters = [...original];
    while (edits-- > 0)
      characters.splice(random(characters.length), random(2), ...string(letters, random(2)));
    return characters.join('');
  };
  /** Random stretches of up to `spacing` characters between copies of the pattern. */
  const textWith = (pattern, letters, { copies, edits, spacing }) =>
    Array.from({ length: copies }, () => string(letters, random(spacing)))
      .map((filler) => mutate(pattern, letters, random(edits + 1)) + filler)
      .join('')
      .slice(random(2));
  const options = (maxErrors) => ({
    maxErrors,
    report: pick(['all', 'distinct', 'distinct', 'best']),
    metric: pick(['edit', 'edit', 'edit', 'hamming']),
    ignoreCase: random(5) === 0,
    extendedCigar: random(3) === 0,
  });
  return { random, pick, string, mutate, textWith, options };
}
