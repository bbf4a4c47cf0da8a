import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countUpTo, indexInSorted } from '../src/binary-search.js';

test('binary searches agree with linear ones', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(30)), fc.integer({ min: -1, max: 31 }), (values, value) => {
      values.sort((a, b) => a - b);
      expect(countUpTo(values, value)).toBe(values.filter((other) => other <= value).length);
      expect(indexInSorted(values, value)).toBe(values.indexOf(value));
    }),
  );
});
