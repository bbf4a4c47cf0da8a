// Runs runtime/cases.js on the packed libraries in other runtimes, and drives the example app.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/workspace.js';
import { launchBrowser } from './browser.js';
import { LIBRARIES, makeApp, makeFolder, pack, requireTool, run, tool } from './sandbox.js';

const { build } = requireTool('esbuild');
const tarballs = await pack();

const withCases = (statement) => `import { runCases } from './cases.js';\n${statement}`;
const app = makeApp('cases', {
  'package.json': '{ "type": "module" }',
  'print.js': withCases('console.log(JSON.stringify(runCases()));'),
  'page.js': withCases('window.outcome = runCases();'),
  'worker.js': withCases('postMessage(runCases());'),
  'start-worker.js': "new Worker('worker.js').onmessage = ({ data }) => (window.outcome = data);",
});
cpSync(join(root, 'acceptance/runtime/cases.js'), join(app, 'cases.js'));
cpSync(join(root, 'tooling/src/testing.js'), join(app, 'testing.js'));
await run(app, 'npm', 'install', '--offline', ...LIBRARIES.map((name) => tarballs[name]));

for (const [name, ...command] of [
  ['this Node', process.execPath],
  ['Node 24', tool('node')],
  ['Bun', tool('bun')],
  ['Deno', tool('deno'), 'run'],
]) {
  test(name, async () => {
    assert.deepEqual(JSON.parse(await run(app, ...command, 'print.js')), { failed: [], usedWasm: true });
  });
}

test('Jest with jsdom, which has no TextEncoder', async () => {
  // Jest loads CommonJS, so the cases become that. The libraries stay as they were installed.
  await build({
    stdin: {
      contents: withCases(`test('the cases', () => {
        expect(typeof TextEncoder).toBe('undefined');
        expect(runCases()).toEqual({ failed: [], usedWasm: true });
      });`),
      resolveDir: app,
    },
    bundle: true,
    packages: 'external',
    format: 'cjs',
    outfile: join(app, 'cases.test.cjs'),
  });
  const testEnvironment = requireTool.resolve('jest-environment-jsdom');
  await run(
    app,
    tool('jest'),
    '--config',
    JSON.stringify({ testEnvironment, testMatch: ['**/*.test.cjs'], transform: {} }),
  );
});

const site = makeFolder('site', {
  'page.html': '<script src="page.js"></script>',
  'vite.html': '<script src="vite.js"></script>',
  'worker.html': '<script src="start-worker.js"></script>',
});
await build({
  absWorkingDir: app,
  entryPoints: ['page.js', 'worker.js', 'start-worker.js'],
  bundle: true,
  minify: true,
  outdir: site,
});

/** Serves the site. Below /strict/, its policy lacks 'wasm-unsafe-eval', and below /bare/ it names no charset. */
const server = createServer(({ url }, response) => {
  const file = join(site, basename(url));
  if (!/\.(js|html)$/.test(file) || !existsSync(file)) return response.writeHead(404).end();
  if (url.startsWith('/strict/')) response.setHeader('Content-Security-Policy', "script-src 'self'");
  const charset = url.startsWith('/bare/') ? '' : '; charset=utf-8';
  response.setHeader('Content-Type', `text/${file.endsWith('.js') ? 'javascript' : 'html'}${charset}`);
  return response.end(readFileSync(file));
}).unref();
await once(server.listen(0, '127.0.0.1'), 'listening');

const browser = await launchBrowser();

async function visit(path) {
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);
  await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
  return page;
}

for (const place of ['page', 'worker']) {
  for (const usedWasm of [true, false]) {
    test(`Chromium, in a ${place}${usedWasm ? '' : ' whose policy forbids WebAssembly'}`, async () => {
      const page = await visit(`${usedWasm ? '' : '/strict'}/${place}.html`);
      const outcome = await page.waitForFunction(() => globalThis.outcome);
      assert.deepEqual(await outcome.jsonValue(), { failed: [], usedWasm });
    });
  }
}

test('a Vite bundle as a classic script, in a page without a charset', async () => {
  // The cases are kept out of the bundle, since their own texts would be misread.
  const names = LIBRARIES.map((name) => `@stralg/${name}`);
  writeFileSync(
    join(app, 'libraries.js'),
    names.map((name, i) => `import * as library${i} from '${name}';`).join('') +
      `window.require = (name) => ({ ${names.map((name, i) => `'${name}': library${i}`)} })[name];`,
  );
  const config = {
    build: {
      rollupOptions: { input: 'libraries.js', output: { format: 'iife', entryFileNames: 'vite.js' } },
    },
  };
  writeFileSync(join(app, 'vite.config.js'), `export default ${JSON.stringify(config)};`);
  await run(app, tool('vite'), 'build', '--outDir', site, '--emptyOutDir=false');
  const { outputFiles } = await build({
    absWorkingDir: app,
    entryPoints: ['page.js'],
    bundle: true,
    packages: 'external',
    write: false,
  });

  const page = await visit('/bare/vite.html');
  assert.notEqual(await page.evaluate('document.characterSet'), 'UTF-8');
  await page.addScriptTag({ content: outputFiles[0].text });
  assert.deepEqual(await page.evaluate('outcome'), { failed: [], usedWasm: true });
});

test('the highlighter marks keywords, and typed text stays text', async () => {
  const example = makeApp('highlighter');
  cpSync(join(root, 'examples/highlighter/main.js'), join(example, 'main.js'));
  cpSync(join(root, 'examples/highlighter/index.html'), join(site, 'index.html'));
  await run(example, 'npm', 'install', '--offline', tarballs.core, tarballs.exact);
  await build({
    absWorkingDir: example,
    entryPoints: ['main.js'],
    bundle: true,
    minify: true,
    outfile: join(site, 'bundle.js'),
  });

  const page = await visit('/index.html');
  const text = '<img src=x onerror="window.ran=1"> Red foxes &amp; a RED FOX <b>🦊</b>';
  const marks = () => page.locator('#result mark').allTextContents();
  await page.fill('#keywords', 'red\nred fox\n\n<b>\n🦊');
  await page.fill('#text', text);
  assert.deepEqual(await marks(), ['Red fox', 'RED FOX', '<b>', '🦊']);
  await page.check('#whole-words');
  assert.deepEqual(await marks(), ['Red', 'RED FOX', '<b>', '🦊']);
  await page.uncheck('#ignore-case');
  assert.deepEqual(await marks(), ['<b>', '🦊']);
  assert.equal(await page.textContent('#result'), text);
  assert.equal(await page.locator('#result :not(mark)').count(), 0);
});
