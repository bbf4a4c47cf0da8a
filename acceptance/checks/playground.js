// Drives the built playground in Chromium, from a folder of a static server.
// With SCREENSHOTS set to a folder, it leaves a picture of every view there.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/workspace.js';
import { launchBrowser } from './browser.js';
import { makeFolder, requireTool } from './sandbox.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const server = createServer(({ url }, response) => {
  const path = /^\/some\/folder\/((?:assets\/)?[\w-]+\.\w+)$/.exec(url)?.[1];
  const file = path && join(root, 'playground/dist', path);
  if (!file || !existsSync(file)) return response.writeHead(404).end();
  return response.writeHead(200, { 'Content-Type': TYPES[extname(file)] }).end(readFileSync(file));
}).unref();
await once(server.listen(0, '127.0.0.1'), 'listening');
const site = `http://127.0.0.1:${server.address().port}/some/folder/`;
const browser = await launchBrowser();
const scratch = makeFolder('playground');

/** Opens a view. The test fails if the page throws, or asks for anything from elsewhere. */
async function open(context, view, options) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 760 }, ...options });
  page.setDefaultTimeout(120_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  await page.route(
    (url) => !url.href.startsWith(site),
    (route) => (faults.push(route.request().url()), route.abort()),
  );
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(`${site}index.html#${view}`);
  return page;
}

const settled = (page, text) =>
  page.locator('[role=status], [role=alert]').filter({ hasText: text }).waitFor();
const marks = (page) => page.locator('.result mark').allTextContents();

/** Each view, with some words that show it to be ready. */
const VIEWS = {
  'try/terms': '8 matches',
  'try/quote': 'Found at',
  'try/list': 'from 18 items',
  'learn/matchers?step=9': 'comparisons',
  'learn/keywords?step=5': 'failure link',
  'learn/ukkonen?text=mississippi&step=28': 'suffix',
  'learn/backward?step=2': 'BWT',
  'learn/linked': 'leaves',
  measure: 'characters',
};

for (const [colorScheme, width] of [
  ['light', 1200],
  ['dark', 360],
]) {
  test(`every view is accessible and fits the screen: ${colorScheme}, ${width} pixels wide`, async (context) => {
    const page = await open(context, '', { colorScheme, viewport: { width, height: 760 } });
    await page.evaluate(requireTool('axe-core').source);
    for (const [view, ready] of Object.entries(VIEWS)) {
      await page.goto(`${site}index.html#${view}`);
      if (view === 'measure') await page.getByRole('button', { name: 'Measure' }).click();
      await settled(page, ready);
      if (process.env.SCREENSHOTS) {
        const path = join(process.env.SCREENSHOTS, `${/\w+(?=\?|$)/.exec(view)}-${colorScheme}.png`);
        await page.screenshot({ path, fullPage: true });
      }
      const { violations } = await page.evaluate('axe.run()');
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${view}: ${id} in ${nodes[0].html}`),
        [],
      );
      assert.ok(
        (await page.evaluate('document.documentElement.scrollWidth')) <= width,
        `${view} is too wide`,
      );
    }
  });
}

test('matches follow the typing and the options, and the code shown gives them too', async (context) => {
  const page = await open(context, 'try/terms');
  const text = 'Ein CAFÉ, ein Cafe\u0301 und eine Cafeteria';
  await page.getByLabel('Terms').fill('cafe\n"</script>\\');
  await page.getByLabel('Text', { exact: true }).fill(text);
  await settled(page, '3 matches');
  await page.getByLabel('Whole words').check();
  await settled(page, '2 matches');
  assert.deepEqual(await marks(page), ['CAFÉ', 'Cafe\u0301']);

  const library = pathToFileURL(join(root, 'packages/text/dist/index.node.js'));
  const code = (await page.textContent('.code code')).replace('@stralg/text', library);
  writeFileSync(
    join(scratch, 'shown.mjs'),
    `const text = ${JSON.stringify(text)};\n${code}\nexport { matches };`,
  );
  const { matches } = await import(pathToFileURL(join(scratch, 'shown.mjs')));
  assert.deepEqual(
    matches.map(({ start, end }) => text.slice(start, end)),
    await marks(page),
  );
});

test('what is typed, dropped or put in the address stays text', async (context) => {
  const markup = '<img src=x onerror=a()>';
  const page = await open(context, `try/terms?terms=${encodeURIComponent(markup)}`);
  const dataTransfer = await page.evaluateHandle((markup) => {
    const transfer = new globalThis.DataTransfer();
    transfer.items.add(new File([`a ${markup} b`], markup));
    return transfer;
  }, markup);
  await settled(page, '0 matches');
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await settled(page, '1 match');
  assert.deepEqual(await marks(page), [markup]);
  for (const view of Object.keys(VIEWS)) {
    const inputs = ['text', 'patterns', 'quote', 'query'].map((name) => [name, markup]);
    await page.goto(`${site}index.html#${view.split('?')[0]}?${new URLSearchParams(inputs)}&step=1e9`);
    await page.locator('h2').waitFor();
    assert.equal(await page.locator('img').count(), 0);
  }
});

test('a file of 50 MB is searched off the main thread, with progress', async (context) => {
  const page = await open(context, 'try/terms?terms=cafe');
  await settled(page, '3 matches');
  const line = 'Un café crème, s’il vous plaît, et un verre d’eau.\n';
  const lines = Math.ceil(50e6 / Buffer.byteLength(line));
  writeFileSync(join(scratch, 'large.txt'), line.repeat(lines));
  // The bar may come and go between two looks from here, so the page records it.
  const shown = await page.locator('.status').evaluateHandle((status) => {
    const shown = [];
    new globalThis.MutationObserver(() => {
      const bar = status.querySelector('progress[value]');
      if (bar) shown.push({ fraction: bar.value, summary: status.textContent });
    }).observe(status, { subtree: true, childList: true, attributes: true });
    return shown;
  });
  await page.setInputFiles('input[type=file]', join(scratch, 'large.txt'));
  await settled(page, `${lines.toLocaleString('en')} matches`);
  assert.equal((await marks(page)).length, 50);

  // The page can show a fraction only if it is free to run meanwhile.
  const meanwhile = await shown.jsonValue();
  assert.ok(meanwhile.length > 0, 'No progress was shown');
  assert.equal(page.workers().length, 1);
  assert.deepEqual(
    meanwhile.filter(({ fraction, summary }) => fraction >= 1 || summary !== ''),
    [],
    'The search looked finished, or the result for the old text stayed',
  );
});

test('a file in UTF-16 is read, and one in a legacy encoding gets a message', async (context) => {
  const page = await open(context, 'try/terms?terms=cafe');
  const choose = (buffer) =>
    page.setInputFiles('input[type=file]', { name: 'menu.txt', mimeType: 'text/plain', buffer });
  await choose(Buffer.from('\ufeffun café', 'utf16le'));
  await settled(page, '1 match');
  await choose(Buffer.from('un café noir', 'latin1'));
  await settled(page, 'Save it as UTF-8');
});

test('the keyboard steps both ways, and the address holds the input and the step', async (context) => {
  const page = await open(context, 'learn/backward');
  await page.getByLabel('Text', { exact: true }).fill('🦊a🦊a');
  await page.getByLabel('Pattern', { exact: true }).fill('🦊a');
  await page.getByRole('button', { name: 'Next' }).press('Enter');
  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 'ArrowRight'])
    await page.keyboard.press(key);
  await page.waitForURL(/step=3/);
  await page.reload();
  await settled(page, 'its places: 0, 2');
});

test('pointing at a node lights its rows, and reaching a row lights its leaf', async (context) => {
  const page = await open(context, 'learn/linked?text=banana');
  await page.getByRole('img', { name: /node “.ana.”/ }).hover();
  await settled(page, 'rows 2 to 3');
  assert.deepEqual(await page.locator('.rows .lit td:first-of-type').allTextContents(), ['3', '1']);
  await page.locator('.rows tbody tr').nth(4).focus();
  await settled(page, 'row 4');
  assert.equal(await page.textContent('.node.current'), '0');
});

test('input that is too large to draw gets a message', async (context) => {
  await settled(await open(context, `learn/ukkonen?text=${'ab'.repeat(5000)}`), '24 at most can be drawn');
});
