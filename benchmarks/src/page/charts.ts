// Draws charts with Vega-Lite. Each has a white ground of its own, so it reads on light and dark pages.
import { parse, View } from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { formatNumber } from '../harness/format.js';
import type { Chart } from '../harness/report.js';
import { fits, type Results } from '../harness/results.js';

interface Point {
  contender: string;
  panel: string;
  x: number;
  y: number;
  label: string;
}

/** Okabe and Ito's colours, which stay apart for colour-blind readers. Lines also differ in their marks. */
const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#444444', '#8c6d31'];
const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'cross', 'triangle-down', 'triangle-left'];

const TIME: NonNullable<Chart['y']> = { value: (row) => row.figures.ms, label: 'time (ms)' };

const CONFIG: TopLevelSpec['config'] = {
  font: 'Helvetica, Arial, sans-serif',
  background: 'white',
  padding: 14,
  view: { stroke: null },
  title: { anchor: 'start', fontSize: 14, offset: 10 },
  axis: { labelFontSize: 11, titleFontSize: 11, titleFontWeight: 'normal', gridColor: '#e8e8e8' },
  header: { labelFontSize: 12, labelFontWeight: 'bold', labelPadding: 4 },
  legend: { orient: 'bottom', labelFontSize: 12, labelLimit: 300, columnPadding: 18 },
};

const distinct = <Value>(values: Value[]): Value[] => [...new Set(values)];

/** The multiples of the powers of ten, from 10^-9 to 10^10. */
const roundNumbers = (factors: number[]): number[] =>
  Array.from({ length: 20 }, (_, i) => factors.map((factor) => Number(`${factor}e${i - 9}`))).flat();

/** The horizontal axis has a tick at each case. A logarithmic vertical one has ticks at round numbers. */
function axis(field: 'x' | 'y', points: Point[], { label, linear }: Chart['x' | 'y'] & object): object {
  const labelExpr = "format(datum.value, datum.value >= 1000 ? '~s' : '~r')";
  const channel = { field, type: 'quantitative', title: label };
  if (linear) return { ...channel, scale: { zero: field === 'y' }, axis: { labelExpr, tickCount: 5 } };
  const values = distinct(points.map((point) => point[field])).sort((a, b) => a - b);
  const [least, most] = [values[0], values[values.length - 1]];
  const fine = roundNumbers([1, 2, 5]);
  const ends = [
    Math.max(...fine.filter((tick) => tick <= least)),
    Math.min(...fine.filter((tick) => tick >= most)),
  ];
  const ticks = most / least > 300 ? roundNumbers([1]) : fine;
  return {
    ...channel,
    title: `${label}, log scale`,
    scale: { type: 'log', nice: false, domain: field === 'x' ? [least, most] : ends },
    axis: { labelExpr, values: field === 'x' ? values : ticks, labelFlush: false },
  };
}

/** Tells the contenders apart by colour or shape. Its legend takes two rows where one would be too wide. */
function seriesChannel(domain: string[], range: string[]): object {
  const columns = Math.ceil(domain.length / (domain.join('').length + 6 * domain.length > 85 ? 2 : 1));
  return { field: 'contender', title: null, scale: { domain, range }, legend: { columns } };
}

function lines(chart: Chart, points: Point[], panels: number): object {
  const domain = distinct(points.map((point) => point.contender));
  const series = (range: string[]): object => seriesChannel(domain, range);
  return {
    width: [480, 330, 220][Math.min(panels, 3) - 1],
    height: 220,
    encoding: {
      x: axis('x', points, chart.x!),
      y: axis('y', points, chart.y ?? TIME),
      color: series(COLORS),
    },
    layer: [
      { mark: { type: 'line', strokeWidth: 1.8 } },
      { mark: { type: 'point', filled: true, size: 45, opacity: 1 }, encoding: { shape: series(SHAPES) } },
    ],
  };
}

function bars(chart: Chart, points: Point[], panels: number): object {
  const domain = distinct(points.map((point) => point.contender));
  const color = seriesChannel(domain, COLORS);
  return {
    width: [440, 280, 190][Math.min(panels, 3) - 1],
    height: { step: 20 },
    encoding: {
      x: axis('y', points, { ...(chart.y ?? TIME), linear: true }),
      y: { field: 'contender', title: null, sort: domain, axis: { labelLimit: 300 } },
    },
    layer: [
      { mark: 'bar', encoding: { color } },
      { mark: { type: 'text', align: 'left', dx: 3 }, encoding: { text: { field: 'label' } } },
    ],
  };
}

/** A chart as SVG, or undefined if none of its points was measured. */
export async function drawChart(results: Results, chart: Chart): Promise<string | undefined> {
  const points = results.rows
    .filter((row) => fits(row.case, chart.where ?? {}) && (chart.contenders?.includes(row.contender) ?? true))
    .flatMap((row): Point[] => {
      const value = (chart.y ?? TIME).value(row);
      const x = chart.x ? Number(row.case[chart.x.parameter]) : 0;
      const panel = chart.panel?.(row.case, row.contender) ?? '';
      const named = Object.entries(typeof value === 'object' ? value : { [row.contender]: value });
      return named.map(([contender, y]) => ({ contender, panel, x, y, label: formatNumber(y) }));
    })
    .filter(({ y }) => Number.isFinite(y) && (y > 0 || !chart.x || chart.y?.linear));
  if (points.length === 0) return undefined;

  const panels = distinct(points.map((point) => point.panel));
  const spec = (chart.x ? lines : bars)(chart, points, panels.length);
  const faceted = {
    facet: { field: 'panel', title: null, sort: panels },
    columns: panels.length === 4 ? 2 : 3,
    resolve: chart.x ? { axis: { x: 'independent' } } : { scale: { x: 'independent' } },
    spec,
  };
  const whole = {
    title: chart.title,
    data: { values: points },
    config: CONFIG,
    ...(chart.panel ? faceted : spec),
  };
  return new View(parse(compile(whole as TopLevelSpec).spec), { renderer: 'none' }).toSVG();
}
