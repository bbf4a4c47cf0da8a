import { once } from 'node:events';
import { mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { randomString } from '@stralg/tooling/testing';
import compression from 'compression';
import serveStatic from 'serve-static';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { CorpusIndex, DocumentIndex, FormatError, httpSource, writeShard } from '../src/index.js';

const documents = [randomString('abcd', 50_000), 'a needle'];
const shard = writeShard(documents);
const folder = mkdtempSync(join(tmpdir(), 'stralg-'));
const file = join(folder, 'shard.bin');

const statically = (options) => (request, response) =>
  serveStatic(folder, { fallthrough: false, ...options })(request, response, (error) =>
    response.writeHead(error.status, error.headers).end(),
  );

/** How the server answers just now, and the headers of the requests that it got. */
let answer;
let requests;
const server = createServer((request, response) => {
  requests.push(request.headers);
  answer(request, response);
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}/shard.bin`;

beforeEach(() => {
  writeFileSync(file, shard);
  answer = statically();
  requests = [];
});
afterAll(() => {
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
});

async function expectToWork(source) {
  const index = await CorpusIndex.open([source]);
  const expected = new DocumentIndex(documents);
  for (const pattern of ['needle', 'abcd'])
    expect(await index.findAll(pattern)).toEqual(expected.findAll(pattern));
  expect(await index.extract(0)).toBe(documents[0]);
}

/** A server that sends whatever range of some bytes `choose` makes of the one asked for. */
const ranges =
  (bytes, choose = (start, end) => [start, end], headers = {}) =>
  (request, response) => {
    if (!request.headers.range) return response.writeHead(200, headers).end(bytes);
    const [first, last] = request.headers.range.match(/\d+/g).map(Number);
    const [start, end] = choose(first, last + 1);
    return response
      .writeHead(206, { 'Content-Range': `bytes ${start}-${end - 1}/${bytes.length}`, ...headers })
      .end(bytes.subarray(start, end));
  };

test('a static server is asked only for ranges, with the headers given', async () => {
  await expectToWork(await httpSource(new URL(url), { headers: { 'X-Purpose': 'test' } }));
  expect(requests.every((headers) => headers.range && headers['x-purpose'] === 'test')).toBe(true);
  expect((await Promise.all([url, url].map(httpSource)))[1].size).toBe(shard.length);
});

test('a server that ignores Range sends the file once, unless it is too large', async () => {
  answer = statically({ acceptRanges: false });
  await expectToWork(await httpSource(url));
  expect(requests).toHaveLength(1);
  await expect(httpSource(url, { maxDownload: 1000 })).rejects.toThrow(
    /does not send ranges.*over 1000 bytes/,
  );
});

test('a server that stops honouring Range still gives the right bytes', async () => {
  const source = await httpSource(url);
  answer = statically({ acceptRanges: false });
  await expectToWork(source);
});

test.each([
  ['every answer', { acceptRanges: false }, 0],
  ['each range after cutting it', {}, 0],
  ['only long ranges', {}, 1024],
])('a server that compresses %s, though asked not to', async (_, options, threshold) => {
  const compress = compression({ filter: () => true, threshold });
  answer = (request, response) => {
    request.headers['accept-encoding'] = 'gzip';
    compress(request, response, () => statically(options)(request, response));
  };
  await expectToWork(await httpSource(url));
});

test('ranges of a file that is stored compressed are of no use, so it is downloaded', async () => {
  answer = ranges(gzipSync(shard), undefined, { 'Content-Encoding': 'gzip' });
  await expectToWork(await httpSource(url));
  expect(requests).toHaveLength(2);
  await expect(httpSource(url, { maxDownload: shard.length - 1 })).rejects.toThrow(RangeError);
});

test('a server may send less or more than was asked for, but not another range or a short body', async () => {
  for (const choose of [
    (start, end) => [start, Math.min(end, start + 3000)],
    (start) => [start - (start % 999), shard.length],
  ]) {
    answer = ranges(shard, choose);
    await expectToWork(await httpSource(url));
  }
  const source = await httpSource(url);
  answer = ranges(shard, (start, end) => [start + 1, end + 1]);
  await expect(source.read(5, 9)).rejects.toThrow(/another range/);
  answer = (_, response) =>
    response.writeHead(206, { 'Content-Range': `bytes 5-8/${shard.length}` }).end('ab');
  await expect(source.read(5, 9)).rejects.toThrow(FormatError);
  answer = (_, response) => response.writeHead(206).end('a');
  await expect(httpSource(url)).rejects.toThrow(/Access-Control-Expose-Headers/);
});

test.each([
  ['its ETag', { lastModified: false }, () => utimesSync(file, 1, 1)],
  ['its Last-Modified', { etag: false }, () => utimesSync(file, 1, 1)],
  ['its size', { etag: false, lastModified: false }, () => writeFileSync(file, shard.subarray(1))],
  ['a range that is gone', {}, () => writeFileSync(file, 'x')],
])('a changed file is noticed by %s', async (_, options, change) => {
  answer = statically(options);
  const source = await httpSource(url);
  change();
  await expect(source.read(100, 200)).rejects.toThrow(
    new FormatError(`${url} has changed since it was opened`),
  );
});

test('failures name the URL, and a query can be tried again', async () => {
  await expect(httpSource(`${url}.old`)).rejects.toThrow(`${url}.old: the server answered 404 Not Found`);
  const index = await CorpusIndex.open([await httpSource(url)]);
  for (answer of [
    (_, response) => response.writeHead(503).end(),
    (request) => request.socket.destroy(),
    (request, response) =>
      response.writeHead(200, { 'Content-Length': 9 }).write('a', () => request.socket.destroy()),
  ])
    await expect(index.count('needle')).rejects.toThrow(`${url}: `);
  answer = statically();
  expect(await index.count('needle')).toBe(1);

  writeFileSync(file, '');
  await expect(CorpusIndex.open([await httpSource(url)])).rejects.toThrow(/truncated/);
  await expect(httpSource(null)).rejects.toThrow(TypeError);
});

test('a signal cancels the request', async () => {
  const index = await CorpusIndex.open([await httpSource(url)]);
  for (const start of [(options) => index.count('needle', options), (options) => httpSource(url, options)]) {
    const controller = new AbortController();
    let closed;
    answer = (_, response) => {
      closed = once(response, 'close');
      controller.abort();
    };
    await expect(start({ signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' });
    await closed;
  }
});

test('offsets go past 2^32, and only so many requests are under way at once', async () => {
  let open = 0;
  let most = 0;
  answer = ({ headers }, response) => {
    most = Math.max(most, ++open);
    const [start] = headers.range.match(/\d+/);
    setTimeout(() => {
      open--;
      response
        .writeHead(206, { 'Content-Range': `bytes ${start}-${start}/${2 ** 40}` })
        .end(Uint8Array.of(start / 2 ** 32));
    }, 5);
  };
  const source = await httpSource(url);
  const numbers = [...Array(50).keys()];
  const bytes = await Promise.all(numbers.map((i) => source.read(i * 2 ** 32, i * 2 ** 32 + 1)));
  expect([source.size, bytes.map(([byte]) => byte)]).toEqual([2 ** 40, numbers]);
  expect(most).toBeLessThanOrEqual(16);
});
