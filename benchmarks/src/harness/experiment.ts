import type { Report } from './report.js';
import type { Case, Results } from './results.js';

/** What a contender found, and its figures: `ms` for a time, `bytes` for a size, or any other name. */
export interface Measurement {
  /** A number, an array of numbers (typed or not) or any JSON value. All contenders of a case must agree. */
  answer: unknown;
  [figure: string]: unknown;
}

/** Measures one case. It returns undefined for a case it takes no part in. */
export type Contender<C, Input> = (
  input: Input,
  parameters: C,
) => Measurement | undefined | Promise<Measurement | undefined>;

/** Every contender is measured on every case, in a process that no other contender runs in. */
export interface Experiment<C extends Case = Case, Input = unknown> {
  /** Selects it on the command line and names its files: lower case with dashes. */
  name: string;
  /** Its heading on the page. */
  title: string;
  /** What is measured, in a sentence or two of Markdown. */
  description: string;
  /** The cases, in the order they are measured and shown. */
  cases: C[];
  /** Cases that differ in one of these parameters get a fresh process too. */
  isolateBy?: NoInfer<keyof C & string>[];
  /** The cases of a process take turns too, as contenders do. Their inputs are then all in memory at once. */
  interleaveCases?: boolean;
  /** Makes a case's input, untimed and the same in every process. */
  input(parameters: C): Input;
  /** The right answer. Needed where a case has only one contender. */
  expected?(input: Input, parameters: C): unknown;
  /** The contenders by the names that tables and legends show. */
  contenders: Record<string, Contender<C, Input>>;
  /** Works out what the page shows, from the results alone. */
  report(results: Results<C>): Report<C>;
}

/** Gives an experiment its types. A module's default export is one experiment or an array of them. */
export function defineExperiment<C extends Case, Input>(experiment: Experiment<C, Input>): Experiment {
  return experiment as unknown as Experiment;
}

/** Every combination of the parameters' values, the last parameter changing fastest. */
export function grid<const Axes extends Record<string, readonly (string | number)[]>>(
  axes: Axes,
): { -readonly [Name in keyof Axes]: Axes[Name][number] }[] {
  let cases: Case[] = [{}];
  for (const [name, values] of Object.entries(axes))
    cases = cases.flatMap((others) => values.map((value) => ({ ...others, [name]: value })));
  return cases as ReturnType<typeof grid<Axes>>;
}
