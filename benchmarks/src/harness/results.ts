/** The parameters of one case, such as `{ text: 'English', m: 16 }`. */
export type Case = Record<string, string | number>;

/** One contender's figures for one case. */
export interface Row<C extends Case = Case> {
  contender: string;
  case: C;
  figures: Record<string, number>;
}

/** Whether a case has all the given parameter values. */
export function fits(parameters: Case, where: Partial<Case>): boolean {
  return Object.entries(where).every(([name, value]) => parameters[name] === value);
}

/** The geometric mean, which is the fair average of ratios. NaN if there are none. */
export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** An experiment's measurements. What was not measured reads as NaN, which the page shows as such. */
export class Results<C extends Case = Case> {
  constructor(
    /** All cases of the experiment, measured or not. */
    readonly cases: C[],
    /** All that was measured. */
    readonly rows: Row<C>[],
  ) {}

  /** A contender's figure in the first case that fits `where`. */
  get(contender: string, where: Partial<C> = {}, figure = 'ms'): number {
    const row = this.rows.find((row) => row.contender === contender && fits(row.case, where));
    return row?.figures[figure] ?? NaN;
  }

  /** A contender's figure in each case that fits `where`. */
  all(contender: string, where: Partial<C> = {}, figure = 'ms'): number[] {
    const cases = this.cases.filter((parameters) => fits(parameters, where));
    return cases.length > 0 ? cases.map((parameters) => this.get(contender, parameters, figure)) : [NaN];
  }

  /** One contender's figure divided by another's, in each case that fits `where`. */
  ratios(dividend: string, divisor: string, where: Partial<C> = {}, figure = 'ms'): number[] {
    const divisors = this.all(divisor, where, figure);
    return this.all(dividend, where, figure).map((value, i) => value / divisors[i]);
  }

  /** The geometric mean of `ratios`. For times, `ratio(peer, ours)` is how many times as fast ours is. */
  ratio(dividend: string, divisor: string, where: Partial<C> = {}, figure = 'ms'): number {
    return geometricMean(this.ratios(dividend, divisor, where, figure));
  }
}
