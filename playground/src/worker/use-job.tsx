import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Problem } from '../controls.js';
import type { JobName, Query, Result } from './jobs.js';
import type { Reply, Request } from './worker.js';

/** The last result stays while the next one is worked out, unless a file has come or gone. */
export interface Job<Value> {
  done?: { result: Value; ms: number };
  error?: string;
  /** Set while the worker is busy: a fraction, or NaN if it cannot tell. */
  progress?: number;
}

/** Runs a job in a worker whenever its source or query changes, unless there is no query. */
export function useJob<Name extends JobName>(
  name: Name,
  source: string | File,
  query?: Query<Name>,
): Job<Result<Name>> {
  const [job, setJob] = useState<Job<Result<Name>>>({});
  const sent = useRef<{ worker?: Worker; id: number; source?: string | File }>({ id: 0 }).current;

  useLayoutEffect(() => {
    const worker = (sent.worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    worker.onerror = () =>
      setJob({ error: 'The worker has stopped, perhaps for lack of memory. Reload the page.' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.id !== sent.id) return;
      if ('error' in data) setJob({ error: data.error });
      else if ('progress' in data) setJob(({ done }) => ({ done, progress: data.progress }));
      else setJob({ done: { result: data.result as Result<Name>, ms: data.ms } });
    };
    return () => worker.terminate();
  }, []);

  useLayoutEffect(() => {
    const id = ++sent.id;
    if (!query) return setJob({});
    const request: Request = { id, name, query, source: source === sent.source ? undefined : source };
    const isOtherFile = source !== sent.source && (source instanceof File || sent.source instanceof File);
    sent.source = source;
    sent.worker!.postMessage(request);
    setJob(({ done }) => ({ done: isOtherFile ? undefined : done, progress: NaN }));
  }, [source, JSON.stringify(query)]);
  return job;
}

/** A job's summary, its progress or its error. */
export function JobStatus({ job, summary }: { job: Job<unknown>; summary?: string }): JSX.Element {
  const { error, progress } = job;
  if (error) return <Problem>{error}</Problem>;
  return (
    <div class="status">
      <p role="status">{summary}</p>
      {progress !== undefined && (
        <progress
          key={Number.isNaN(progress)}
          aria-label="Progress"
          {...(progress >= 0 && { value: progress })}
        />
      )}
    </div>
  );
}
