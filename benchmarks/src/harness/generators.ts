// Seeded inputs: the same in every process and every run.
import { seededRandom } from '@stralg/tooling/testing';

/** The book's three kinds of text: one repeated letter, random over four letters, random over 256. */
export const ALPHABETS = ['EQUAL', 'DNA', 'BYTES'] as const;

/** Random bytes, drawn from the given ASCII letters or from the values below a number. */
export function randomBytes(alphabet: string | number, length: number, seed = 1): Uint8Array {
  const random = seededRandom(seed);
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++)
    bytes[i] = typeof alphabet === 'number' ? random(alphabet) : alphabet.charCodeAt(random(alphabet.length));
  return bytes;
}

/** A text of one of the book's kinds. */
export function syntheticText(alphabet: (typeof ALPHABETS)[number], length: number, seed = 1): Uint8Array {
  return randomBytes({ EQUAL: 'A', DNA: 'ACGT', BYTES: 256 }[alphabet], length, seed);
}

/** `count` pieces of the text from random places, each a copy of its own. */
export function drawPatterns<Text extends string | Uint8Array>(
  text: Text,
  length: number,
  count: number,
  seed = 1,
): Text[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    const start = random(text.length - length + 1);
    // A slice of a string only points into the text, and so does a slice of a Buffer.
    if (typeof text === 'string') return [...text.slice(start, start + length)].join('') as Text;
    return Uint8Array.prototype.slice.call(text, start, start + length) as Text;
  });
}
