import { checkOptions, refuseOptions } from '@stralg/internal/options';

/** The options that only some of this package's functions, or those of its siblings, take; with their defaults. */
const OPTIONS: Record<string, unknown> = {
  ignoreCase: true,
  ignoreAccents: true,
  ignoreForms: true,
  ignoreSpacing: true,
  keep: '',
  equivalents: undefined,
  wholeWords: false,
  except: undefined,
  maxErrors: undefined,
  before: '',
  after: '',
  near: undefined,
  limit: undefined,
  fields: undefined,
  metric: undefined,
  classes: undefined,
  mode: undefined,
  overlapping: false,
  from: 0,
};

/** The names of the folding options. */
export const FOLDING = 'ignoreCase ignoreAccents ignoreForms ignoreSpacing keep equivalents';

/**
 * Refuses by name each option that `caller` would otherwise ignore.
 *
 * @param taken - The names of the options that it takes, with spaces between them.
 */
export function checkOwnOptions(caller: string, options: object | undefined, taken: string): void {
  checkOptions(options);
  for (const name in options) {
    if (name in OPTIONS && !taken.split(' ').includes(name)) {
      refuseOptions(caller, options, { [name]: OPTIONS[name] });
    }
  }
}

const typeOf = (value: unknown): string =>
  value === null ? 'null' : typeof value === 'object' ? (value.constructor?.name ?? 'object') : typeof value;

/** Returns an argument that must be a string. */
export function checkString(name: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw new TypeError(`${name} must be a string, not ${typeOf(value)}`);
}

/** Returns an argument that must be a list, as an array. A string is iterable too, but nobody means its letters. */
export function checkList<Item>(name: string, list: Iterable<Item>): readonly Item[] {
  if (Array.isArray(list)) return list;
  if (typeof list !== 'string' && list?.[Symbol.iterator]) return [...list];
  throw new TypeError(`${name} must be a list, not ${typeOf(list)}`);
}
