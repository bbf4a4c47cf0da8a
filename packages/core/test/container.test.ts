import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FormatError, packSections, storedKind, unpackSections } from '../src/index.js';

const format = { kind: 'Sample', version: 2 };
const stored = packSections(format, [Uint8Array.of(1, 2, 3), Int32Array.of(-1)]);

test('sections come back as they went in, at any offset', () => {
  const section = fc.oneof(fc.uint8Array(), fc.uint16Array(), fc.uint32Array(), fc.int32Array());
  fc.assert(
    fc.property(fc.array(section), fc.nat(8), (arrays, offset) => {
      const sections = arrays.map((array) => array.subarray(1));
      const packed = packSections(format, sections);
      const bytes = Buffer.from(new SharedArrayBuffer(offset + packed.length), offset);
      bytes.set(packed);
      const reader = unpackSections(format, bytes);
      for (const expected of sections) {
        const view = reader.next(expected.constructor);
        expect(view).toEqual(expected);
        expect(view.buffer === bytes.buffer).toBe(offset % 4 === 0);
      }
    }),
  );
});

test('every truncation and every flipped bit is refused', () => {
  for (let i = 0; i < stored.length; i++) {
    expect(() => unpackSections(format, stored.subarray(0, i))).toThrow(/truncated/);
    for (let bit = 0; bit < 8; bit++) {
      expect(() => unpackSections(format, stored.with(i, stored[i] ^ (1 << bit)))).toThrow(FormatError);
    }
  }
});

test('the error names the cause', () => {
  const open = (bytes, changes) => () => unpackSections({ ...format, ...changes }, bytes);
  expect(open(Buffer.from('some other kind of file'))).toThrow(/not in a stralg format/);
  expect(open(Buffer.from('hi'))).toThrow(/not in a stralg format/);
  expect(open(stored, { kind: 'Other' })).toThrow(/of kind Sample, not Other/);
  expect(open(stored, { version: 1 })).toThrow(/newer \(version 2\)/);
  expect(open(stored.with(-1, 9))).toThrow(/damaged: bad checksum/);
  expect(open(Buffer.concat([stored, stored]))).toThrow(/damaged: bad length/);
  for (const other of ['text', stored.buffer, new Uint32Array(4)])
    expect(open(other)).toThrow(/must be a Uint8Array/);
  expect(() => unpackSections(format, stored).next(Uint32Array)).toThrow(/section table/);
});

test('an older version opens, and says which it is', () => {
  expect(unpackSections({ ...format, version: 3 }, stored).version).toBe(2);
});

test('the kind can be read from the first bytes', () => {
  expect(storedKind(stored.subarray(0, 40))).toBe('Sample');
  expect(storedKind(Buffer.from('>chr1'))).toBeUndefined();
});

test('a container of 4 GiB is refused before it is made', () => {
  expect(() => packSections(format, Array(4096).fill(new Uint8Array(2 ** 20)))).toThrow(/under 4 GiB/);
});
