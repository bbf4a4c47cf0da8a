const describe = (value: unknown): string => (typeof value === 'string' ? `'${value}'` : String(value));

/**
 * Returns an argument or option that must be a whole number from `min` to `max`. `Infinity` passes only
 * where `max` is `Infinity`.
 *
 * @throws RangeError naming it.
 */
export function checkInteger(name: string, value: number, min = 0, max = Infinity): number {
  if (typeof value === 'number' && Math.floor(value) === value && value >= min && value <= max) return value;
  throw new RangeError(`${name} must be an integer from ${min} to ${max}, not ${describe(value)}`);
}

/**
 * Returns an option that must be one of a few values, such as `[true, false]`.
 *
 * @throws RangeError naming it and the choices.
 */
export function checkChoice<Choice>(name: string, value: Choice, choices: readonly Choice[]): Choice {
  if (choices.includes(value)) return value;
  throw new RangeError(`${name} must be ${choices.map(describe).join(' or ')}, not ${describe(value)}`);
}
