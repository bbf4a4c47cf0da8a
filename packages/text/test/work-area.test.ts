import { randomString } from '@stralg/tooling/testing';
import { expect, test, vi } from 'vitest';
import { Finder, fold } from '../src/index.js';

test('ASCII is folded alike where there is no Buffer, as in a browser', () => {
  const lengths = [...Array.from({ length: 20 }, (_, i) => 250 + i), 0x3fff, 0x4000, 0x4001, 40_000];
  const texts = lengths.map((length) => randomString('abCD .', length));
  vi.stubGlobal('Buffer', undefined);
  const folded = texts.map((text) => fold(text).text);
  vi.unstubAllGlobals();
  expect(folded).toEqual(texts.map((text) => text.toLowerCase().replace(/ +/g, ' ')));
});

test('searches that take turns keep their own offsets, though each may get the room of an earlier one', () => {
  const finder = new Finder('a b');
  const texts = [3000, 50_000, 40, 9000].map((length) => randomString('ab  ', length));
  const expected = texts.map((text) => [...text.matchAll(/a +b/g)].map(({ index }) => index));
  const searches = texts.map((text) => finder.matches(text));
  const starts = texts.map(() => []);
  for (let turn = 0; turn < expected[1].length; turn++) {
    searches.forEach((search, i) => {
      const { done, value } = search.next();
      if (!done) starts[i].push(value.start);
    });
    if (turn % 100 === 0) expect(finder.count(texts[0])).toBe(expected[0].length);
  }
  expect(starts).toEqual(expected);
});
