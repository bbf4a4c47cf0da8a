// The rule on options: one that a sibling function takes is honoured or refused by name, never ignored.

/**
 * Refuses a number in the place of options, as in `findFirst(text, pattern, 1)`.
 *
 * @param isCallback - Whether the function may have been called by `map` or `filter`, which pass an index
 * after the item. A method can tell: it has then lost its `this`, or has the array as a third argument.
 */
export function checkOptions(options: unknown, isCallback = false): void {
  if (typeof options === 'number' && !isCallback)
    throw new TypeError(`The options must be an object, not the number ${options}`);
}

/**
 * Refuses the options that only a sibling function takes. Keys that no function knows pass.
 *
 * @param caller - What the error calls the function.
 * @param defaults - Each such option with its default, which is accepted because it asks for nothing.
 */
export function refuseOptions(caller: string, options: unknown, defaults: Record<string, unknown>): void {
  if (typeof options !== 'object' || options === null) return;
  for (const name in defaults) {
    const value = (options as Record<string, unknown>)[name];
    if (value !== undefined && value !== defaults[name])
      throw new RangeError(`${caller} does not take the option ${name}`);
  }
}

/** Returns an option that must be true or false. Without a value it is false. */
export function checkFlag(name: string, value: boolean | undefined): boolean {
  value ??= false;
  if (typeof value === 'boolean') return value;
  throw new RangeError(`${name} must be true or false`);
}
