// The process in which one contender is measured. It takes a job and writes the outcomes to a file.
import { writeFileSync } from 'node:fs';
import { closeBrowser } from '../harness/engines.js';
import type { Experiment, Measurement } from '../harness/experiment.js';
import type { Case } from '../harness/results.js';
import { Missing } from '../harness/settings.js';
import { runStage } from '../harness/turns.js';
import { digest } from './digest.js';
import { experimentsIn } from './discover.js';

/** What to measure. Without a contender, the job is to work out the expected answers. */
export interface Job {
  module: string;
  name: string;
  contender?: string;
  cases: Case[];
  output: string;
}

/** What became of one case. A case that the contender takes no part in has no outcome. */
export type Outcome = { case: Case } & (
  { answer: string; figures: Record<string, number> } | { skipped: string }
);

async function measure(experiment: Experiment, parameters: Case, contender?: string): Promise<Outcome[]> {
  try {
    const input = await experiment.input(parameters);
    const measurement: Measurement | undefined = contender
      ? await experiment.contenders[contender](input, parameters)
      : { answer: await experiment.expected?.(input, parameters) };
    if (!measurement) return [];
    const { answer, ...rest } = measurement;
    const figures: Record<string, number> = {};
    for (const [name, value] of Object.entries(rest))
      if (typeof value === 'number')
        figures[name] = Number.isInteger(value) ? value : Number(value.toPrecision(5));
    return [{ case: parameters, answer: digest(answer), figures }];
  } catch (error) {
    if (error instanceof Missing) return [{ case: parameters, skipped: error.message }];
    throw new Error(`Failed on ${JSON.stringify(parameters)}`, { cause: error });
  }
}

const job: Job = JSON.parse(process.argv[2]);
const experiment = (await experimentsIn(job.module)).find(({ name }) => name === job.name)!;
const tasks = job.cases.map((parameters) => () => measure(experiment, parameters, job.contender));
const stages = experiment.interleaveCases ? [tasks] : tasks.map((task) => [task]);
const outcomes: Outcome[] = [];
for (const [stage, ofStage] of stages.entries()) outcomes.push(...(await runStage(stage, ofStage)).flat());
await closeBrowser();
writeFileSync(job.output, JSON.stringify(outcomes));
