import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFinder } from '../src/matching/finder.js';
import {
  BLOCK_SIZE,
  CHUNK_SIZE,
  countLineFeeds,
  inOneCase,
  kernelChunk,
  startsBeyondAscii,
} from '../src/reading/kernel.js';

test('line feeds are counted, case is evened out and lead bytes are listed, in any stretch of any buffer', () => {
  const stretch = fc.tuple(fc.nat(100), fc.oneof(fc.nat(200), fc.nat(9000)));
  const pattern = fc.array(fc.constantFrom(10, 10, 10, 0x2a, 0x41, 0x8a, 0xbf, 0xc0, 0xf4), { minLength: 1 });
  fc.assert(
    fc.property(fc.boolean(), stretch, pattern, (isInKernel, [start, length], bytes) => {
      const buffer = (isInKernel ? kernelChunk : Buffer.alloc(10_000)).fill(Buffer.from(bytes), 0, 10_000);
      const view = buffer.subarray(start, start + length);
      const before = Buffer.from(view);
      expect(countLineFeeds(view)).toBe(before.filter((byte) => byte === 10).length);
      expect(
        Buffer.compare(
          inOneCase(view),
          before.map((byte) => byte | 0x20),
        ),
      ).toBe(0);
      expect(startsBeyondAscii(view).join()).toBe([...before.keys()].filter((i) => before[i] >= 0xc0).join());
      expect(view.equals(before)).toBe(true);
    }),
  );
  expect(startsBeyondAscii(Buffer.alloc(BLOCK_SIZE, 0xff)).at(-1)).toBe(BLOCK_SIZE - 1);
  expect(countLineFeeds(kernelChunk.fill(10))).toBe(kernelChunk.length);
  expect(countLineFeeds(Buffer.alloc(CHUNK_SIZE + 1, 10))).toBe(CHUNK_SIZE + 1);
});

test('a word in another case is found across the edge of a block', async () => {
  const { find } = await createFinder({ patterns: ['needle'], ignoreCase: true });
  for (let start = BLOCK_SIZE - 14; start <= BLOCK_SIZE; start++) {
    const text = Buffer.alloc(2 * BLOCK_SIZE, 'hay\n');
    text.write('NeEdLe', start);
    expect([...find(text, 0)]).toEqual([{ start, end: start + 6, patternIndex: 0 }]);
  }
});
