import type { Sequence } from '@stralg/core';
import { type Matcher, ownPattern, preparePerKind } from '../matcher.js';
import { count, findAll, findFirst, has, matches } from './queries.js';

/**
 * A matcher on the default path, the one that `findAll` takes. The pattern is checked, copied and, for
 * bytes, encoded only once.
 *
 * @example
 * ```ts
 * const error = compile('ERROR');
 * ['ok', 'ERROR: disk'].filter((line) => error.has(line)); // => ['ERROR: disk']
 * ```
 */
export function compile(pattern: Sequence): Matcher {
  const own = ownPattern(pattern);
  const inArray = preparePerKind(own, (units) => units);
  const unitsFor = (text: Sequence): Sequence => (typeof text === 'string' ? own : inArray(text));
  return {
    pattern: own,
    findAll: (text, options) => findAll(text, unitsFor(text), options),
    findFirst: (text, options) => findFirst(text, unitsFor(text), options),
    count: (text, options) => count(text, unitsFor(text), options),
    has: (text, options) => has(text, unitsFor(text), options),
    matches: (text, options) => matches(text, unitsFor(text), options),
  };
}
