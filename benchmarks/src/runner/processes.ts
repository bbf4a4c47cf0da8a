// Runs jobs in a process each, of which only one works at any moment.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { scaled } from '../harness/settings.js';
import type { Job, Outcome } from './child.js';

const CHILD = fileURLToPath(new URL('child.js', import.meta.url));

/** The stage of a process that has exited. */
const DONE = Infinity;

interface Player {
  /** The stage for which the process waits, once it has started or ended its turn. */
  stage: Promise<number>;
  play(): void;
  stop(): void;
}

function start(job: Job): Player {
  const args = ['--expose-gc', CHILD, JSON.stringify(job), ...scaled([], ['--quick'])];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 2, 2, 'ipc'] });
  const exit = once(child, 'exit').then(([status, signal]) => {
    if (status !== 0) throw new Error(`${job.contender ?? 'expected'} ended with ${status ?? signal}`);
    return DONE;
  });
  const nextStage = (): Promise<number> =>
    Promise.race([once(child, 'message').then(([stage]) => stage), exit]);
  return {
    stage: nextStage(),
    play() {
      this.stage = nextStage();
      child.send('your turn');
    },
    stop: () => child.kill(),
  };
}

/** Deals turns in rotation to the processes at the earliest stage. Gives each job's outcomes. */
export async function runJobs(jobs: Job[]): Promise<Outcome[][]> {
  const players = jobs.map(start);
  const stopAll = (): void => players.forEach((player) => player.stop());
  process.on('exit', stopAll);
  try {
    for (;;) {
      const stages = await Promise.all(players.map(({ stage }) => stage));
      const earliest = Math.min(...stages);
      if (earliest === DONE) return jobs.map(({ output }) => JSON.parse(readFileSync(output, 'utf8')));
      for (const player of players.filter((_, i) => stages[i] === earliest)) {
        player.play();
        await player.stage;
      }
    }
  } finally {
    process.off('exit', stopAll);
    stopAll();
  }
}
