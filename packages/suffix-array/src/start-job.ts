import { type Kernel, startKernel } from '@stralg/core';

declare const WebAssembly: { Memory: new (limits: { initial: number }) => Kernel['memory'] };

export const PAGE_BYTES = 0x10000;

/**
 * Starts a kernel in a memory that has a job's size from the outset. To grow one detaches its buffer, after which
 * V8 checks every typed-array access in the whole program for that.
 *
 * @returns `undefined` where there is no WebAssembly, or not that much memory.
 */
export function startJob<Exports extends Kernel>(code: string, bytes: number): Exports | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    return startKernel<Exports>(code, 0, { env: { memory } });
  } catch {
    return undefined;
  }
}
