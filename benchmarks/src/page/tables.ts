// Markdown tables, which serve the terminal as well as the page.
import { formatNumber, formatTime } from '../harness/format.js';
import type { Finding, Table, Target } from '../harness/report.js';
import { fits, type Results } from '../harness/results.js';

/** A table with padded columns. Those from `firstFigure` on are aligned to the right. */
export function markdownTable(head: string[], body: string[][], firstFigure = head.length): string {
  const rows = [head, ...body].map((row) => row.map((cell) => cell.replaceAll('|', '\\|')));
  const widths = head.map((_, i) => Math.max(3, ...rows.map((row) => row[i].length)));
  const rule = widths.map((width, i) => (i < firstFigure ? '-' : ':').padStart(width, '-'));
  const pad = (cell: string, i: number): string => cell[i < firstFigure ? 'padEnd' : 'padStart'](widths[i]);
  return [rows[0], rule, ...rows.slice(1)].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

/** One figure by case and contender, or nothing if none has it. Parameters that never vary are left out. */
export function resultTable(results: Results, table: Table): string {
  const { caption, figure = 'ms', where = {}, columns = {} } = table;
  const rows = results.rows.filter((row) => figure in row.figures && fits(row.case, where));
  if (rows.length === 0) return '';
  const cases = results.cases.filter((parameters) => rows.some((row) => fits(row.case, parameters)));
  const contenders = [...new Set(rows.map((row) => row.contender))];
  const names = [...new Set(cases.flatMap(Object.keys))].filter(
    (name) => cases.length === 1 || cases.some((parameters) => parameters[name] !== cases[0][name]),
  );
  const formatFigure = /^ms$|Ms$/.test(figure) ? formatTime : formatNumber;
  const body = cases.map((parameters) => [
    ...names.map((name) => parameters[name]?.toLocaleString('en-US') ?? ''),
    ...contenders.map((contender) => formatFigure(results.get(contender, parameters, figure))),
    ...Object.values(columns).map((column) => formatNumber(column(parameters))),
  ]);
  const markdown = markdownTable([...names, ...contenders, ...Object.keys(columns)], body, names.length);
  return caption ? `${caption}:\n\n${markdown}` : markdown;
}

/** Whether a target is met. */
export function verdict(target: Target): 'met' | '**missed**' | 'not measured' {
  if (!Number.isFinite(target.value)) return 'not measured';
  const met = 'atLeast' in target ? target.value >= target.atLeast : target.value <= target.atMost;
  return met ? 'met' : '**missed**';
}

/** Each target with its bound and its measured figure. */
export function targetTable(targets: Target[]): string {
  const body = targets.map((target) => [
    target.what,
    'atLeast' in target ? `≥ ${formatNumber(target.atLeast)}` : `≤ ${formatNumber(target.atMost)}`,
    `${formatNumber(target.value)}${target.unit.startsWith('×') ? '' : ' '}${target.unit}`,
    verdict(target),
  ]);
  return body.length > 0 ? markdownTable(['What', 'Target', 'Measured', 'Result'], body) : '';
}

/** Each finding, whether it holds here, and why. */
export function findingTable(findings: Finding[]): string {
  const body = findings.map(({ claim, holds, evidence }) => [claim, holds, evidence]);
  return body.length > 0 ? markdownTable(['Finding there', 'Holds', 'Measured here'], body) : '';
}
