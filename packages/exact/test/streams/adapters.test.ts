import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import {
  compile,
  createReplacer,
  createScanner,
  createSplitter,
  scanChunks,
  toTransformer,
} from '../../src/index.js';

/** An endless source that counts the chunks it has given, and notes being closed. */
function endless(chunk) {
  const state = { given: 0, closed: false };
  function* chunks() {
    try {
      for (;;) yield (state.given++, chunk);
    } finally {
      state.closed = true;
    }
  }
  return [chunks(), state];
}

const settle = async () => {
  for (let turn = 0; turn < 50; turn++) await setImmediate();
};

test('for await reads no further than it must, and closes the source', async () => {
  const [chunks, state] = endless('ba');
  for await (const start of scanChunks(chunks, createScanner(compile('ab')))) if (start === 3) break;
  expect(state).toEqual({ given: 3, closed: true });
});

test('a pipeline gets every byte, the last held back too', async () => {
  const written = [];
  await pipeline(
    Readable.from(['my sec', 'ret, é sec'].map((chunk) => Buffer.from(chunk))),
    (chunks) => scanChunks(chunks, createReplacer('secret', '🔒')),
    new Writable({ write: (chunk, _encoding, done) => (written.push(chunk), done()) }),
  );
  expect(Buffer.concat(written).toString()).toBe('my 🔒, é sec');
});

test('a pipeline waits for a slow destination', async () => {
  const [chunks, state] = endless(Buffer.alloc(0x10000, 'a'));
  const stuck = new Writable({ write() {} });
  const done = pipeline(
    Readable.from(chunks),
    (chunks) => scanChunks(chunks, createReplacer('b', 'c')),
    stuck,
  );
  await settle();
  expect(state.given).toBeLessThan(40);
  stuck.destroy(new Error('stop'));
  await expect(done).rejects.toThrow('stop');
});

test('a web stream gets every piece', async () => {
  const splitter = new TransformStream(toTransformer(createSplitter('##>')));
  const seen = [];
  for await (const { data, delimited } of ReadableStream.from(['log##', '#>end#']).pipeThrough(splitter)) {
    seen.push(data, delimited ? '|' : '');
  }
  expect(seen.join('')).toBe('log#|end#');
});

test('a web stream waits for its reader, and passes errors on', async () => {
  const through = (chunks) =>
    ReadableStream.from(chunks).pipeThrough(new TransformStream(toTransformer(createReplacer('a', 'b'))));
  const [chunks, state] = endless('a');
  const reader = through(chunks).getReader();
  expect((await reader.read()).value).toBe('b');
  await settle();
  expect(state.given).toBeLessThan(10);
  await reader.cancel();
  await expect(through([5]).getReader().read()).rejects.toThrow(/chunk must be/);
});
