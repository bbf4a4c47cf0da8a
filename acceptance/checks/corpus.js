// Searches a corpus index from Chromium, over range requests to a static server.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { utimesSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { DocumentIndex, writeShard } from '@stralg/suffix-array';
import { randomString } from '@stralg/tooling/testing';
import { root } from '../../scripts/workspace.js';
import { launchBrowser } from './browser.js';
import { makeFolder, requireTool } from './sandbox.js';

const serveStatic = createRequire(join(root, 'packages/suffix-array/package.json'))('serve-static');

const groups = [[randomString('abcd ', 200_000), 'the fox 🦊'], ['a fox and an ox']];
const shards = groups.map(writeShard);
const site = makeFolder('corpus', {
  'index.html': '<script src="library.js"></script>',
  ...Object.fromEntries(
    shards.flatMap((shard, i) => [
      [`${i}.bin`, shard],
      [`${i}.gz`, gzipSync(shard)],
    ]),
  ),
});
await requireTool('esbuild').build({
  stdin: {
    contents: "export { CorpusIndex, httpSource } from '@stralg/suffix-array';",
    resolveDir: join(root, 'acceptance'),
  },
  bundle: true,
  globalName: 'stralg',
  outfile: join(site, 'library.js'),
});

let responses = [];
const statuses = () => responses.map(({ statusCode }) => statusCode);

/** Serves the site on a port of its own, which makes it an origin of its own, and returns its URL. */
async function serve(headers = {}, options = {}) {
  const files = serveStatic(site, options);
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    if (request.url.endsWith('.gz')) response.setHeader('Content-Encoding', 'gzip');
    if (/\.(bin|gz)$/.test(request.url)) responses.push(response);
    files(request, response, () => response.writeHead(404).end());
  }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

const browser = await launchBrowser();
const page = await browser.newPage();
await page.goto(`${await serve()}/index.html`);

/** Opens both shards in the page. */
function open(origin, extension = 'bin') {
  responses = [];
  return page.evaluate(
    async (urls) => {
      const { CorpusIndex, httpSource } = globalThis.stralg;
      globalThis.index = await CorpusIndex.open(await Promise.all(urls.map(httpSource)));
    },
    shards.map((_, i) => `${origin}/${i}.${extension}`),
  );
}

const ask = (query, ...args) =>
  page.evaluate(([query, args]) => globalThis.index[query](...args), [query, args]);

async function assertAnswers() {
  const expected = new DocumentIndex(groups.flat());
  for (const query of ['count', 'findAll', 'nextCounts', 'longestSuffix'])
    for (const pattern of ['ox', 'abcd', 'a red fox 🦊'])
      assert.deepEqual(await ask(query, pattern), expected[query](pattern));
  assert.equal(await ask('extract', 1, 4), 'fox 🦊');
}

const ANY_ORIGIN = { 'Access-Control-Allow-Origin': '*' };

test('Chromium reads ranges from its own origin, and from another that exposes its headers', async () => {
  for (const origin of [
    '',
    await serve({ ...ANY_ORIGIN, 'Access-Control-Expose-Headers': 'Content-Range, ETag' }),
  ]) {
    await open(origin);
    await assertAnswers();
    assert.deepEqual(new Set(statuses()), new Set([206]));
  }
});

test('Chromium is told what another origin has to expose', async () => {
  await assert.rejects(open(await serve(ANY_ORIGIN)), /Access-Control-Expose-Headers/);
});

test('Chromium downloads from a server that ignores Range', async () => {
  await open(await serve(ANY_ORIGIN, { acceptRanges: false }));
  await assertAnswers();
  assert.deepEqual(statuses(), [200, 200]);
});

test('Chromium downloads a file that is served compressed', async () => {
  await open('', 'gz');
  await assertAnswers();
});

test('Chromium notices a changed ETag', async () => {
  await open('');
  utimesSync(join(site, '0.bin'), 1, 1);
  await assert.rejects(ask('count', 'ox'), /FormatError: \/0\.bin has changed/);
});
