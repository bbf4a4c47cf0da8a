// Runs one experiment, a process for each contender, and checks the answers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Case } from '../harness/experiment.js';
import { fits, type Row } from '../harness/results.js';
import { scaled, sharedFile } from '../harness/settings.js';
import type { Job, Outcome } from './child.js';
import type { Found } from './discover.js';

/** What an experiment measured, and the lines that say what it had to skip. */
export interface Measured {
  rows: Row[];
  skipped: string[];
}

type Entry = Outcome & { contender?: string };

const CHILD = fileURLToPath(new URL('child.js', import.meta.url));

async function runJob(job: Job): Promise<Entry[]> {
  const args = ['--expose-gc', CHILD, JSON.stringify(job), ...scaled([], ['--quick'])];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 2, 2] });
  const stop = (): boolean => child.kill();
  process.on('exit', stop);
  const [status, signal] = await once(child, 'exit');
  process.off('exit', stop);
  if (status !== 0) throw new Error(`${job.contender ?? 'expected'} ended with ${status ?? signal}`);
  const outcomes: Outcome[] = JSON.parse(readFileSync(job.output, 'utf8'));
  return outcomes.map((outcome) => ({ ...outcome, contender: job.contender }));
}

/** Throws unless the answers to a case agree and, if nothing was skipped or left out, there are two or more. */
function checkAnswers(parameters: Case, entries: Entry[], complete: boolean): void {
  const answered = entries.filter((entry) => 'answer' in entry);
  if (new Set(answered.map(({ answer }) => answer)).size > 1) {
    const lines = answered.map(({ contender, answer }) => `\n  ${contender ?? 'expected'}: ${answer}`);
    throw new Error(`The answers to ${JSON.stringify(parameters)} differ:${lines.join('')}`);
  }
  if (complete && answered.length === 1 && entries.length === 1)
    throw new Error(`Nothing checks the one answer to ${JSON.stringify(parameters)}: add \`expected\``);
}

/** Measures the given contenders on the given cases. Throws if one fails or gives a wrong answer. */
export async function runExperiment(
  { experiment, module }: Found,
  cases: Case[],
  contenders: string[],
): Promise<Measured> {
  const job = { module, name: experiment.name, output: sharedFile('outcomes.json') };
  const groups = new Map<string, Case[]>();
  // Fresh processes serve the figures, which a quick run does not show.
  const isolateBy = scaled(experiment.isolateBy ?? [], []);
  for (const parameters of cases) {
    const key = JSON.stringify(isolateBy.map((name) => parameters[name]));
    groups.set(key, [...(groups.get(key) ?? []), parameters]);
  }

  const entries = experiment.expected ? await runJob({ ...job, cases }) : [];
  for (const group of groups.values())
    for (const contender of contenders) entries.push(...(await runJob({ ...job, contender, cases: group })));

  const complete = contenders.length === Object.keys(experiment.contenders).length;
  for (const parameters of cases) {
    const own = entries.filter((entry) => fits(entry.case, parameters) && fits(parameters, entry.case));
    checkAnswers(parameters, own, complete);
  }
  return {
    rows: entries.flatMap(({ contender, ...entry }) =>
      contender && 'figures' in entry ? [{ contender, case: entry.case, figures: entry.figures }] : [],
    ),
    skipped: [...new Set(entries.flatMap((entry) => ('skipped' in entry ? [entry.skipped] : [])))],
  };
}
