// Times the same piece of work in Node or in Chromium, which gets the build for browsers and no network.
import { fileURLToPath } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { findProgram } from './native.js';
import { scaled } from './settings.js';
import { time } from './timing.js';
import { meanOverTurns } from './turns.js';

export const ENGINES = ['Node', 'Chromium'] as const;
export type Engine = (typeof ENGINES)[number];

/** The packages that work can use in either engine. */
export interface Libraries {
  exact: typeof import('@stralg/exact');
  approx: typeof import('@stralg/approx');
  text: typeof import('@stralg/text');
}

const LIBRARIES = ['exact', 'approx', 'text'];
const TURNS = 9;

let browser: Browser | undefined;
let page: Promise<Page> | undefined;

async function openPage(): Promise<Page> {
  const executablePath = process.env.CHROMIUM ?? findProgram('chromium', 'chromium');
  const [{ build }, { chromium }] = await Promise.all([import('esbuild'), import('playwright-core')]);
  const { outputFiles } = await build({
    stdin: {
      contents: LIBRARIES.map((name) => `export * as ${name} from '@stralg/${name}';`).join(''),
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    globalName: 'libraries',
    write: false,
  });
  browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  const opened = await browser.newPage({ offline: true });
  await opened.addScriptTag({ content: outputFiles[0].text });
  return opened;
}

/** Ends this process's browser, if it has one. */
export async function closeBrowser(): Promise<void> {
  await browser?.close();
}

/** Runs in the page, whose clock is coarse: the mean time of as many runs as fill the duration. */
function repeatInPage({ work, duration }: { work: { run(): unknown }; duration: number }): {
  ms: number;
  answer: unknown;
} {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    const answer = work.run();
    const elapsed = performance.now() - start;
    if (elapsed >= duration) return { ms: elapsed / runs, answer };
  }
}

/**
 * As `time`, in either engine.
 *
 * @param setUp - Prepares, untimed, and returns the work, whose result is the answer and should be small. It is sent
 * to the browser as source text, so it may use nothing but its arguments and the language's globals.
 * @param input - Any JSON value.
 */
export async function timeIn<Input>(
  engine: Engine,
  setUp: (libraries: Libraries, input: Input) => () => unknown,
  input: Input,
  { duration = 200 } = {},
): Promise<{ ms: number; answer: unknown }> {
  if (engine === 'Node') {
    const entries = await Promise.all(LIBRARIES.map(async (name) => [name, await import(`@stralg/${name}`)]));
    return time(setUp(Object.fromEntries(entries), input), { duration });
  }
  const opened = await (page ??= openPage());
  const work = await opened.evaluateHandle(
    ([source, json]) => ({
      run: new Function('input', `return (${source})(libraries, input)`)(JSON.parse(json)),
    }),
    [String(setUp), JSON.stringify(input)],
  );
  const repeat = (ms: number): Promise<{ ms: number; answer: unknown }> =>
    opened.evaluate(repeatInPage, { work, duration: scaled(ms, 0) });
  await repeat(duration);
  const timed = await meanOverTurns(scaled(TURNS, 1), () => repeat(duration / TURNS));
  await work.dispose();
  return timed;
}
