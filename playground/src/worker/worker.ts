// Runs the newest job that it has been sent, and drops any older one at its next pause.
import { type JobName, JOBS } from './jobs.js';
import { readFile } from './read-file.js';

export interface Request {
  id: number;
  name: JobName;
  query: unknown;
  /** Sent only when it changes. */
  source?: string | File;
}

/** `progress` is NaN where a job cannot tell. */
export type Reply = { id: number } & (
  { progress: number } | { result: unknown; ms: number } | { error: string }
);

/** A job pauses after its first step and then this often, to report and to let a newer one in. */
const PAUSE_EVERY_MS = 40;

let newest = 0;
let reading: Promise<string>;

const reply = (message: Reply): void => postMessage(message);
const pause = (): Promise<void> => new Promise((resume) => setTimeout(resume));

async function run({ id, name, query }: Request): Promise<void> {
  const text = await reading;
  await pause();
  const job = JOBS[name](text, query as never);
  let ms = 0;
  for (let pausedAt = -Infinity; id === newest;) {
    const start = performance.now();
    const step = job.next();
    ms += performance.now() - start;
    if (step.done) return reply({ id, result: step.value, ms });
    if (ms - pausedAt < PAUSE_EVERY_MS) continue;
    pausedAt = ms;
    reply({ id, progress: step.value });
    await pause();
  }
}

onmessage = ({ data }: MessageEvent<Request>) => {
  const { id, source } = data;
  newest = id;
  if (source !== undefined) reading = typeof source === 'string' ? Promise.resolve(source) : readFile(source);
  run(data).catch((error: Error) => reply({ id, error: error.message }));
};
