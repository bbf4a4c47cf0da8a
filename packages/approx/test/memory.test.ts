import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { compile, findAll, findAllOf } from '../src/index.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

function heldBytes() {
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

test('nothing keeps a document alive, not even a pattern that was sliced from it', () => {
  const SIZE = 500_000;
  const options = { maxErrors: 1, ignoreCase: true };
  const search = (i) => {
    const document = `${i} A sentence to look for, and then some more.`.padEnd(SIZE, '.').toLowerCase();
    const patterns = [document.slice(0, 40)];
    const results = [
      findAll(document, patterns[0], options),
      findAllOf(document.slice(0, 99), patterns, options),
    ];
    return [compile(patterns.pop(), options), patterns, results];
  };
  search(0);
  const before = heldBytes();
  const kept = Array.from({ length: 20 }, (_, i) => search(i));
  expect(heldBytes() - before).toBeLessThan((kept.length * SIZE) / 4);
});
