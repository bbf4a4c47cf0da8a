import { withoutGlobals } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyLowBytes, copyUnits } from '../src/string-window.js';

const piece = fc.oneof(
  fc.constantFrom('é', '’', '🦊', '\ud83d', '\0'),
  fc.nat(400).map((length) => 'x'.repeat(length)),
);

test.each([[[]], [['Buffer']], [['Buffer', 'TextEncoder']]])('copies keep offsets, without %j', (missing) => {
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
      const window = pieces.join('');
      const units = Uint16Array.from(window.split(''), (unit) => unit.charCodeAt(0));
      const [bytes, wide] = [1, 2].map((width) => new Uint8Array(width * window.length + 4).fill(7));
      const isAscii = withoutGlobals(missing, () => {
        copyUnits(`ab${window}c`, 2, 2 + window.length, wide, 2);
        return copyLowBytes(`ab${window}c`, 2, 2 + window.length, bytes, 2);
      });
      expect([...bytes]).toEqual([7, 7, ...new Uint8Array(units), 7, 7]);
      expect([...wide]).toEqual([7, 7, ...new Uint8Array(units.buffer), 7, 7]);
      expect(isAscii && units.some((unit) => unit > 127)).toBe(false);
    }),
  );
});
