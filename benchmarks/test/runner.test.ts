import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { digest } from '../dist/runner/digest.js';
import { runExperiment } from '../dist/runner/run.js';
import experiments from './fixtures/experiments.js';

const scratch = mkdtempSync(join(tmpdir(), 'stralg-runner-'));
process.env.STRALG_BENCH_FOLDER = scratch;
afterAll(() => rmSync(scratch, { recursive: true }));

function run(name) {
  const experiment = experiments.find((candidate) => candidate.name === name);
  const module = new URL('fixtures/experiments.js', import.meta.url).href;
  return runExperiment({ experiment, module }, experiment.cases, Object.keys(experiment.contenders));
}

test('every contender is measured on every case', async () => {
  const { rows, skipped } = await run('agreeing');
  expect(rows.map((row) => `${row.contender} ${row.case.n}`)).toEqual([
    'square 2',
    'square 3',
    'timed 2',
    'timed 3',
  ]);
  expect(rows[2].figures).toHaveProperty('ms');
  expect(skipped).toEqual([]);
});

test('each contender and each isolated case has a process of its own', async () => {
  const { rows } = await run('isolated');
  expect(new Set(rows.map(({ figures }) => figures.pid)).size).toBe(4);
});

test.each([
  ['rotating', 'a2 b2 a2 b2 a3 b3 a3 b3 '],
  ['interleaved', 'a2 b2 a3 b3 a2 b2 a3 b3 '],
])('the contenders of the %s experiment take turns', async (name, order) => {
  const notes = join(scratch, 'turns');
  rmSync(notes, { force: true });
  await run(name);
  expect(readFileSync(notes, 'utf8')).toBe(order);
});

test.each([
  ['differing', /\{"n":3\} differ:\n {2}square: 9\n {2}double: 6/],
  ['unexpected', /expected: 6/],
  ['unchecked', /Nothing checks/],
  ['crashing', /crash ended with 3/],
])('the %s experiment fails', async (name, message) => {
  await expect(run(name)).rejects.toThrow(message);
});

test('a missing peer is skipped with the line that installs it', async () => {
  const { rows, skipped } = await run('skipping');
  expect(rows).toHaveLength(2);
  expect(skipped).toEqual(['no-such-program is missing: `sudo apt-get install its-package`']);
});

test.each([3, 100_000])('answers of %i numbers compare by value, whatever holds them', (length) => {
  const numbers = Array.from({ length }, (_, i) => i % 251);
  for (const same of [Uint32Array.from(numbers), Buffer.from(numbers)]) {
    expect(digest(same)).toBe(digest(numbers));
    expect(digest({ nested: [same] })).toBe(digest({ nested: [numbers] }));
  }
  expect(digest(numbers.with(-1, 999))).not.toBe(digest(numbers));
});

test('a measurement must have an answer', () => {
  expect(() => digest(undefined)).toThrow(/no answer/);
});
