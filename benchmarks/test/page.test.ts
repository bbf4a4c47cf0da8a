import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { about, finalExponent, finding, more } from '../dist/book/findings.js';
import { fits } from '../dist/harness/results.js';
import { JOBS } from '../dist/page/jobs.js';
import { writePage } from '../dist/page/page.js';
import { store } from '../dist/page/store.js';
import { discover } from '../dist/runner/discover.js';

const folder = mkdtempSync(join(tmpdir(), 'stralg-page-'));
afterAll(() => rmSync(folder, { recursive: true }));

const found = (name) => ({
  folder: 'peers',
  experiment: {
    name,
    title: name,
    description: '',
    cases: [{ n: 1 }, { n: 10 }],
    report: (results) => ({
      targets: [{ what: name, value: results.ratio('peer', 'ours'), unit: '× as fast', atLeast: 3 }],
      charts: [{ title: 'Time', x: { parameter: 'n', label: 'n (characters)' } }],
    }),
  },
});

const rowsOf = (contender, ...times) =>
  times.map((ms, i) => ({ contender, case: { n: 10 ** i }, figures: { ms } }));
const save = (name, rows, skipped = []) => store(folder, name, { rows, skipped }, 'npm run bench');
const read = (file) => readFileSync(join(folder, file), 'utf8');

test('the page follows the stored data, and keeps nothing stale', async () => {
  const all = [found('first'), found('second')];
  await save('first', [...rowsOf('ours', 1, 1), ...rowsOf('peer', 2, 8)]);
  await save('second', rowsOf('ours', 1, 1), ['Install the peer']);
  await writePage(folder, all);
  expect(read('benchmarks/peers.md')).toMatch(/\| first .*\| 4× as fast +\| met[^]*Install the peer/);
  expect(read('benchmarks.md')).toMatch(/\| second .*\| not measured/);
  expect(read('benchmarks/first.svg')).toMatch(/n \(characters\)[^]*time \(ms\)[^]*>peer</);

  await save('first', [...rowsOf('ours', 1, 1), ...rowsOf('peer', 2, 2)]);
  await writePage(folder, all.slice(0, 1));
  expect(read('benchmarks.md')).toMatch(/\| first .*\| 2× as fast +\| \*\*missed/);
  expect(existsSync(join(folder, 'benchmarks/second.svg'))).toBe(false);
  expect(existsSync(join(folder, 'benchmarks/data/second.json'))).toBe(false);
});

test('each row of the summary names measurements that exist', async () => {
  const experiments = (await discover()).map(({ experiment }) => experiment);
  for (const { what, experiment: name, contenders, where = {} } of JOBS) {
    const experiment = experiments.find((other) => other.name === name);
    expect(Object.keys(experiment?.contenders ?? {}), what).toEqual(expect.arrayContaining(contenders));
    expect(
      experiment.cases.filter((parameters) => fits(parameters, where)),
      what,
    ).not.toEqual([]);
  }
});

test.each([
  [{ a: 2, b: 3 }, 'yes', 'Ratio: a 2, b 3'],
  [{ a: 2, b: 0.5 }, 'partly', 'Ratio: a 2, b **0.5**'],
  [0.5, 'no', 'Ratio: **0.5**'],
  [{ a: 2, b: NaN }, 'not measured', 'Ratio: a 2, b **–**'],
])('the figures %j decide a finding', (figures, holds, evidence) => {
  expect(finding('Claim', 'Ratio', figures, more)).toEqual({ claim: 'Claim', holds, evidence });
});

test('growth is judged between the last two points that were measured', () => {
  expect(finalExponent([1, 10, 100, 1000], [5, 6, 600, NaN])).toBeCloseTo(2);
  expect([1.5, 1.7, 2.4, 2.6].map(about(2))).toEqual([false, true, true, false]);
});
