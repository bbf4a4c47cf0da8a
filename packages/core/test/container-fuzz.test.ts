import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FormatError, packSections, unpackSections } from '../src/index.js';

const format = { kind: 'Sample', version: 1 };

/** Makes the checksum good, following docs/stored-format.md. */
function seal(words) {
  let sum = 0;
  for (const word of words.subarray(3)) {
    const product = Math.imul(sum ^ word, 0x9e3779b1);
    sum = (product << 13) | (product >>> 19);
  }
  words[2] = sum;
  return new Uint8Array(words.buffer);
}

test('the documented checksum is the one that is written', () => {
  const bytes = packSections(format, [Uint16Array.of(1, 2, 3)]);
  expect(seal(new Uint32Array(bytes.slice().buffer))).toEqual(bytes);
});

test('any header ends in views of the bytes, or in a FormatError', () => {
  const edits = fc.array(fc.tuple(fc.nat(15), fc.oneof(fc.nat(9), fc.nat(2 ** 32 - 1))), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(edits, (changes) => {
      const words = new Uint32Array(
        packSections(format, [new Uint8Array(5), new Uint32Array(3), new Uint16Array(0)]).buffer,
      );
      for (const [index, value] of changes) words[index] = value;
      expect(() => {
        const reader = unpackSections(format, seal(words));
        // There is no room for this many sections, so even a sound container ends in the error.
        for (let i = 0; i < words.length; i++) {
          expect(reader.next(Uint8Array, Uint16Array, Uint32Array).buffer).toBe(words.buffer);
        }
      }).toThrow(FormatError);
    }),
  );
});
