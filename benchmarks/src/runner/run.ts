// Runs one experiment, a process for each contender, and checks the answers.
import { type Case, fits, type Row } from '../harness/results.js';
import { scaled, sharedFile } from '../harness/settings.js';
import type { Outcome } from './child.js';
import type { Found } from './discover.js';
import { runJobs } from './processes.js';

/** What an experiment measured, and the lines that say what it had to skip. */
export interface Measured {
  rows: Row[];
  skipped: string[];
}

type Entry = Outcome & { contender?: string };

/** Runs contenders in turns. `undefined` among them stands for the expected answers. */
async function runTogether(
  found: Found,
  cases: Case[],
  contenders: (string | undefined)[],
): Promise<Entry[]> {
  const job = { module: found.module, name: found.experiment.name, cases };
  const jobs = contenders.map((contender, i) => ({
    ...job,
    contender,
    output: sharedFile(`outcomes-${i}.json`),
  }));
  const outcomes = await runJobs(jobs);
  return contenders.flatMap((contender, i) => outcomes[i].map((outcome) => ({ ...outcome, contender })));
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
export async function runExperiment(found: Found, cases: Case[], contenders: string[]): Promise<Measured> {
  const { experiment } = found;
  const groups = new Map<string, Case[]>();
  // Fresh processes serve the figures, which a quick run does not show.
  const isolateBy = scaled(experiment.isolateBy ?? [], []);
  for (const parameters of cases) {
    const key = JSON.stringify(isolateBy.map((name) => parameters[name]));
    groups.set(key, [...(groups.get(key) ?? []), parameters]);
  }

  const entries = experiment.expected ? await runTogether(found, cases, [undefined]) : [];
  for (const group of groups.values()) entries.push(...(await runTogether(found, group, contenders)));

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
