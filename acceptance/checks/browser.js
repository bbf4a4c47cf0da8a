// Debian's Chromium, for the checks that need a browser.
import assert from 'node:assert/strict';
import { after } from 'node:test';
import { requireTool, run } from './sandbox.js';

/** Starts a browser, which is closed after the tests. */
export async function launchBrowser() {
  const executablePath =
    process.env.CHROMIUM ?? (await run('.', 'sh', '-c', 'command -v chromium || true')).trim();
  assert.ok(executablePath, 'Install Chromium (apt-get install chromium), or set CHROMIUM to its path');
  const browser = await requireTool('playwright-core').chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic'],
  });
  after(() => browser.close());
  return browser;
}
