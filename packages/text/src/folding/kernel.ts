// The work area that all folding shares: WebAssembly's memory where the kernel runs, and a plain array otherwise.
// Nothing stays in it from one window to the next but the table.
import { type Kernel, startKernel } from '@stralg/core';
import { copyUnits } from '@stralg/internal/string-window';
import code from '../fold.wasm.js';
import type { Folding } from './folding.js';

type Constants = Record<'WINDOW' | 'TABLE' | 'INPUT' | 'OUTPUT' | 'REPORT', { value: number }>;

/** See kernels/fold.ts. */
interface Exports extends Kernel, Constants {
  fold(position: number, end: number, length: number, ...flags: boolean[]): number;
  widen: (length: number) => void;
  seek(position: number, end: number, first: number, middle: number, last: number, reach: number): number;
}

export interface WorkArea {
  kernel: Exports | undefined;
  /** The most units that are folded at a time. */
  window: number;
  /** Folded units. It has room for two windows. */
  output: Uint16Array;
  /** What the kernel's `fold` tells beside its result. */
  report: Int32Array;
}

let area: WorkArea | undefined;
let bytes: Uint8Array;
let inputAddress: number;
let table: Uint16Array | undefined;
/** The folding whose units `table` copies. */
let loaded: Folding | undefined;

/** Starts the kernel on first use. */
export function workArea(): WorkArea {
  if (area) return area;
  const kernel = startKernel<Exports>(code, 0);
  if (!kernel)
    return (area = { kernel, window: 4096, output: new Uint16Array(8192), report: new Int32Array() });
  const { buffer } = kernel.memory;
  const window = kernel.WINDOW.value;
  bytes = new Uint8Array(buffer);
  inputAddress = kernel.INPUT.value;
  table = new Uint16Array(buffer, kernel.TABLE.value, 0x10000);
  const output = new Uint16Array(buffer, kernel.OUTPUT.value, 2 * window);
  // Two numbers for each run, and each but the first takes three units of input at least.
  const report = new Int32Array(buffer, kernel.REPORT.value, window);
  return (area = { kernel, window, output, report });
}

/** Gives the kernel a window of text, and the table to fold it by. */
export function loadWindow(folding: Folding, text: string, from: number, to: number): void {
  if (loaded !== folding) table!.set((loaded = folding).units);
  copyUnits(text, from, to, bytes, inputAddress, area!.kernel!.widen);
}

/** As `folding.foldUnit`, and the kernel learns the answer too. */
export function learnUnit(folding: Folding, unit: number): number {
  const folded = folding.foldUnit(unit);
  if (loaded === folding) table![unit] = folded;
  return folded;
}

/**
 * Skips output in which a term cannot start. It returns an offset from `position` up to `length`, at which one may:
 * three of the term's units are in place there, or it would reach past `length`.
 */
export function seekTerm(term: string, position: number, length: number): number {
  const { kernel, output } = area!;
  const reach = Math.min(term.length - 1, 32);
  const end = length - reach;
  const first = term.charCodeAt(0);
  const last = term.charCodeAt(reach);
  if (kernel && position < end) {
    return kernel.seek(position, end, first, term.charCodeAt(reach >> 1), last, reach);
  }
  while (position < end && (output[position] !== first || output[position + reach] !== last)) position++;
  return position;
}
