/** The platform's `AbortSignal`, or as much of it as is needed where a project's types have none. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Platform } }
  ? Platform
  : {
      readonly aborted: boolean;
      readonly reason?: unknown;
      addEventListener(type: 'abort', listener: () => void): void;
      removeEventListener(type: 'abort', listener: () => void): void;
    };

/** Options of work that waits for reads. */
export interface AbortOptions {
  /** An `AbortSignal`. Once it is aborted, the work rejects with its reason, and starts no further read. */
  signal?: Signal;
}

/** Older engines give a signal no reason. */
function reasonOf(signal: Signal): unknown {
  return signal.reason ?? Object.assign(new Error('The operation was aborted'), { name: 'AbortError' });
}

export function throwIfAborted(signal: Signal | undefined): void {
  if (signal?.aborted) throw reasonOf(signal);
}

/** Does some work, but rejects as soon as the signal is aborted, even if a read never ends. */
export async function untilAborted<Result>(
  signal: Signal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  if (signal === undefined) return work();
  if (typeof signal?.addEventListener !== 'function') throw new RangeError('signal must be an AbortSignal');
  throwIfAborted(signal);
  let onAbort!: () => void;
  const aborted = new Promise<never>((_, reject) => (onAbort = () => reject(reasonOf(signal))));
  signal.addEventListener('abort', onAbort);
  try {
    return await Promise.race([aborted, work()]);
  } finally {
    signal.removeEventListener('abort', onAbort);
  }
}
