import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrayFor, extractSpan, joinDocuments, SEQUENCE_KINDS, unitsToString } from '../src/index.js';

const upTo = (length) => Uint16Array.from({ length }, (_, unit) => unit);

function split({ kind, units, starts }) {
  return [...starts.subarray(1)].map((end, i) => extractSpan(kind, units, starts[i], end - 1));
}

test('kinds keep the numbers that stored data knows them by', () => {
  expect(SEQUENCE_KINDS).toEqual(['string', 'Uint8Array', 'Uint16Array', 'Uint32Array']);
  expect(SEQUENCE_KINDS.map(arrayFor)).toEqual([Uint16Array, Uint8Array, Uint16Array, Uint32Array]);
});

test('a span is a copy, and must lie within the units', () => {
  const bytes = Buffer.from('abc');
  expect(extractSpan('Uint8Array', bytes, 1, 3).fill(0)).toEqual(Uint8Array.of(0, 0));
  expect(extractSpan('string', bytes, 0, 3)).toBe('abc');
  expect(() => extractSpan('string', bytes, -1, 2)).toThrow(/start must be/);
  expect(() => extractSpan('string', bytes, 2, 1)).toThrow(/end must be/);
  expect(() => extractSpan('string', bytes, 0, 4)).toThrow(/end must be/);
  expect(() => extractSpan('string', new Uint8Array(2 ** 29), 0, 2 ** 29)).toThrow(/string has at most/);
});

test('joined documents come apart again, and none holds the separator', () => {
  const kinds = [
    fc.string({ unit: 'binary' }),
    fc.uint8Array({ max: 3 }),
    fc.uint16Array(),
    fc.uint32Array(),
  ];
  fc.assert(
    fc.property(fc.oneof(...kinds.map((document) => fc.array(document))), (documents) => {
      const joined = joinDocuments(documents.values(), 1e6);
      expect(split(joined)).toEqual(documents);
      expect(joined.units.filter((unit) => unit === joined.separator)).toHaveLength(documents.length);
    }),
  );
});

test('the text widens where the documents use every value', () => {
  const documents = [new Uint8Array(upTo(256))];
  const joined = joinDocuments(documents, 257);
  expect([joined.separator, joined.units[256], split(joined)]).toEqual([256, 256, documents]);
});

test('a separator between strings is no surrogate', () => {
  expect(joinDocuments([unitsToString(upTo(0xdc00))], 1e6).separator).toBe(0xe000);
  expect(joinDocuments([unitsToString(upTo(0xd800)), '\ue000'], 1e6).separator).toBe(0xe001);
  expect(joinDocuments([upTo(0xdc00)], 1e6).separator).toBe(0xdc00);
});

test('what cannot be joined is refused', () => {
  for (const documents of ['abc', Uint8Array.of(1), null, {}]) {
    expect(() => joinDocuments(documents, 9)).toThrow(/documents must be an array or other iterable/);
  }
  expect(() => joinDocuments(['a', Uint8Array.of(1)], 9, 'text')).toThrow(/texts .* string and Uint8Array/);
  expect(() => joinDocuments(['a', 1], 9)).toThrow(TypeError);
  expect(() => joinDocuments(['ab', 'c'], 4)).toThrow(/At most 4 units can be indexed, not 5/);
});
