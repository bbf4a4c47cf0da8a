// Turns measured figures into verdicts. The page states these thresholds in words.
import { type Finding, formatNumber } from '../harness/index.js';

type Test = (figure: number) => boolean;

/** Within a factor of 1.25 of the value, either way. */
export const about =
  (value: number): Test =>
  (figure) =>
    figure >= value / 1.25 && figure <= value * 1.25;

/** For a ratio: the dividend is the greater. */
export const more: Test = (ratio) => ratio > 1;

/** For a ratio: the dividend is the lesser. */
export const less: Test = (ratio) => ratio < 1;

/** For a ratio: the dividend is far greater. */
export const farMore: Test = (ratio) => ratio >= 2;

/** For a ratio: the dividend is hardly greater, if at all. */
export const hardlyMore: Test = (ratio) => ratio <= 1.5;

/**
 * A claim holds if all its figures pass the test, and partly if some do.
 * @param measure - What the figures are.
 * @param figures - One figure, or several by name.
 */
export function finding(
  claim: string,
  measure: string,
  figures: number | Record<string, number>,
  test: Test,
): Finding {
  const named = Object.entries(typeof figures === 'number' ? { '': figures } : figures);
  const passed = named.filter(([, figure]) => test(figure)).length;
  const shown = named.map(([name, figure]) =>
    `${name} ${test(figure) ? formatNumber(figure) : `**${formatNumber(figure)}**`}`.trim(),
  );
  const holds = passed === named.length ? 'yes' : passed > 0 ? 'partly' : 'no';
  const measured = named.every(([, figure]) => Number.isFinite(figure));
  return { claim, holds: measured ? holds : 'not measured', evidence: `${measure}: ${shown.join(', ')}` };
}

/** A figure for each name. */
export function each<Name extends string>(
  names: readonly Name[],
  figure: (name: Name) => number,
): Record<string, number> {
  return Object.fromEntries(names.map((name) => [name, figure(name)]));
}

/** The greatest value divided by the least. */
export const spread = (values: number[]): number => Math.max(...values) / Math.min(...values);

/** The e for which y grows as x^e between the last two points that were measured: 1 is linear, 2 quadratic. */
export function finalExponent(xs: number[], ys: number[]): number {
  const last = ys.filter(Number.isFinite).length - 1;
  return Math.log(ys[last] / ys[last - 1]) / Math.log(xs[last] / xs[last - 1]);
}
