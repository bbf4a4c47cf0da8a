// What an experiment puts on the page, as plain data.
import type { Case, Row } from './results.js';

/** A goal of the project. Missing it never fails a run. */
export type Target = {
  /** What is held against what, so that the row reads on its own in the summary. */
  what: string;
  /** The measured figure. */
  value: number;
  /** Follows the figure and the bound: `× as fast`, `× the time`, `MB`, `bytes per character`. */
  unit: string;
} & ({ atLeast: number } | { atMost: number });

/** A claim of the book or the thesis, held against our measurements. */
export interface Finding {
  claim: string;
  holds: 'yes' | 'partly' | 'no' | 'not measured';
  /** The figures that decide it. */
  evidence: string;
}

/** A row for each case and a column for each contender. */
export interface Table<C extends Case = Case> {
  /** Stands above the table. It names the unit, unless the figure is a time. */
  caption?: string;
  /** The figure in the cells: `ms` by default. */
  figure?: string;
  /** Only the cases that fit this. */
  where?: Partial<C>;
  /** Further columns by their headings, such as a ratio. */
  columns?: Record<string, (parameters: C) => number>;
}

/** A line for each contender if `x` is given, otherwise a bar for each. */
export interface Chart<C extends Case = Case> {
  title: string;
  /** The parameter along the horizontal axis, and that axis's label with its unit. */
  x?: { parameter: keyof C & string; label: string; linear?: boolean };
  /**
   * What is plotted: one value per row, or several by the names of their lines. Line charts have logarithmic
   * axes unless `linear` is set. Default: time in ms.
   */
  y?: { value: (row: Row<C>) => number | Record<string, number>; label: string; linear?: boolean };
  /** The title of the panel that a measurement belongs in. Default: one panel. */
  panel?: (parameters: C, contender: string) => string;
  /** Only the cases that fit this. */
  where?: Partial<C>;
  /** Only these contenders. */
  contenders?: string[];
}

/** An experiment's part of the page. With neither charts nor tables given, it gets a table of times. */
export interface Report<C extends Case = Case> {
  targets?: Target[];
  findings?: Finding[];
  charts?: Chart<C>[];
  tables?: Table<C>[];
}
