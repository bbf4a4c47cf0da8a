// `npm run bench`: runs experiments, prints their results and writes the page.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Option, program } from 'commander';
import type { Experiment } from './harness/experiment.js';
import { type Case, Results } from './harness/results.js';
import { store } from './page/store.js';
import { findingTable, resultTable, targetTable } from './page/tables.js';
import { discover, type Found } from './runner/discover.js';
import { type Measured, runExperiment } from './runner/run.js';

interface Options {
  quick?: boolean;
  dry?: boolean;
  out?: string;
  where?: string[];
  only?: string[];
  page?: boolean;
  list?: boolean;
}

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const partial = ['quick', 'dry', 'where', 'only'];

program
  .name('npm run bench --')
  .argument('[names...]', 'experiments, the first words of their names, or a folder (default: all)')
  .option('--quick', 'check the answers at small sizes, and write nothing')
  .option('--dry', 'measure and print, but write nothing')
  .option('--where <parameter=value>', 'only such cases (repeatable; writes nothing)', repeatable)
  .option('--only <contender>', 'only this contender (repeatable; writes nothing)', repeatable)
  .addOption(new Option('--out <folder>', 'write the page there instead of in docs/').conflicts(partial))
  .addOption(new Option('--page', 'measure nothing: write the page from the stored data').conflicts(partial))
  .option('--list', 'list the experiments')
  .parse();
const options = program.opts<Options>();

function select(all: Found[], names: string[]): Found[] {
  const isNamed = ({ experiment, folder }: Found, name: string): boolean =>
    folder === name || `${experiment.name}-`.startsWith(`${name}-`);
  for (const name of names)
    if (!all.some((found) => isNamed(found, name)))
      program.error(`No experiment is named ${name}: see --list`);
  return all.filter((found) => names.length === 0 || names.some((name) => isNamed(found, name)));
}

function measure(found: Found): Promise<Measured> {
  const { cases, contenders } = found.experiment;
  const isWanted = (parameters: Case): boolean =>
    (options.where ?? []).every((condition) =>
      Object.entries(parameters).some((entry) => entry.join('=') === condition),
    );
  const names = Object.keys(contenders).filter((name) => options.only?.includes(name) ?? true);
  if (!cases.some(isWanted)) throw new Error(`No case has ${options.where?.join(' and ')}`);
  if (names.length === 0) throw new Error(`The contenders are: ${Object.keys(contenders).join(', ')}`);
  return runExperiment(found, cases.filter(isWanted), names);
}

/** A quick run works out the report too, to show that it can be, but its figures mean nothing. */
function print(experiment: Experiment, { rows, skipped }: Measured): void {
  const results = new Results(experiment.cases, rows);
  const { tables = [{}], targets = [], findings = [] } = experiment.report(results);
  const blocks = tables.map((table) => resultTable(results, table));
  blocks.push(targetTable(targets), findingTable(findings));
  for (const line of skipped) console.log(`  Skipped. ${line}`);
  if (!options.quick) console.log(`\n${blocks.filter(Boolean).join('\n\n')}\n`);
}

/** Runs the experiments, and stores those that pass if a folder is given. One that fails stops no other. */
async function runAll(chosen: Found[], folder?: string): Promise<void> {
  const command = ['npm run bench', ...(program.args.length > 0 ? ['--'] : []), ...program.args].join(' ');
  const scratch = mkdtempSync(join(tmpdir(), 'stralg-bench-'));
  process.env.STRALG_BENCH_FOLDER = scratch;
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));
  const failed: string[] = [];
  for (const found of chosen) {
    const { name } = found.experiment;
    const start = performance.now();
    try {
      const measured = await measure(found);
      const seconds = ((performance.now() - start) / 1000).toFixed(1);
      console.log(`${name}: ${measured.rows.length} measurements in ${seconds} s`);
      print(found.experiment, measured);
      if (folder) await store(folder, name, measured, command);
    } catch (error) {
      console.error(`${name}: FAILED. ${error instanceof Error ? error.message : error}`);
      failed.push(name);
    }
  }
  if (failed.length === 0) return;
  console.error(`Failed, and not stored: ${failed.join(' ')}`);
  process.exitCode = 1;
}

const all = await discover();
const chosen = select(all, program.args);
if (options.list) {
  for (const { experiment } of chosen) console.log(`${experiment.name.padEnd(26)} ${experiment.title}`);
} else if (partial.some((flag) => flag in options)) {
  await runAll(chosen);
} else {
  const docs = fileURLToPath(new URL('../../docs', import.meta.url));
  const folder = resolve(process.env.INIT_CWD ?? '.', options.out ?? docs);
  if (!options.page) await runAll(chosen, folder);
  const { writePage } = await import('./page/page.js');
  await writePage(folder, all);
  console.log(`Wrote ${join(folder, 'benchmarks.md')}`);
}
