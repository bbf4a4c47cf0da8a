// Under `ulimit -v`, which clusters set for their jobs, V8 ends the whole process if a new thread cannot reserve its
// memory. No error can be caught, so the room is worked out beforehand.
import { readFileSync } from 'node:fs';

/** The megabytes that a worker reserves for compiled code. V8's default is 128 or more, and mapping needs about 2. */
export const CODE_RANGE_MB = 16;

/** The address space that a thread may come to take: its heap, code, stack, table of seeds and arena of `malloc`. */
const BYTES_PER_THREAD = 320 * 2 ** 20;

/** How many workers fit beside the main thread. Only Linux tells, and elsewhere the limit is rarely enforced. */
export function roomForWorkers(): number {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'));
    const used = /^VmSize:\s+(\d+) kB/m.exec(readFileSync('/proc/self/status', 'latin1'));
    if (!limit || !used) return Infinity;
    return Math.max(0, Math.floor((Number(limit[1]) - 1024 * Number(used[1])) / BYTES_PER_THREAD) - 1);
  } catch {
    return Infinity;
  }
}
