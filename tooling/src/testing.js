// Inputs and oracles that the tests of several packages use.

/**
 * A seeded generator (xorshift) of whole numbers below a bound.
 * @param {number} seed
 * @returns {(bound: number) => number}
 */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

/**
 * `length` characters drawn from `letters`.
 * @param {string} letters
 * @param {number} length
 */
export function randomString(letters, length, seed = 1) {
  const random = seededRandom(seed);
  const characters = [...letters];
  return Array.from({ length }, () => characters[random(characters.length)]).join('');
}

/**
 * Every string over `letters` of up to `maxLength` characters, shortest first.
 * @param {string} letters
 * @param {number} maxLength
 */
export function allStrings(letters, maxLength) {
  const strings = [''];
  for (const string of strings) {
    if ([...string].length < maxLength) strings.push(...[...letters].map((letter) => string + letter));
  }
  return strings;
}

/**
 * A prefix of the Fibonacci word, which is as repetitive as an aperiodic text can be.
 * @param {number} length
 */
export function fibonacciString(length) {
  let [shorter, longer] = ['a', 'ab'];
  while (longer.length < length) [shorter, longer] = [longer, longer + shorter];
  return longer.slice(0, length);
}

/**
 * The start of every occurrence, overlapping ones too, by brute force.
 * @param {ArrayLike<string | number>} text
 * @param {ArrayLike<string | number>} pattern
 */
export function occurrences(text, pattern) {
  const starts = [];
  for (let start = 0; pattern.length > 0 && start + pattern.length <= text.length; start++) {
    let i = 0;
    while (i < pattern.length && text[start + i] === pattern[i]) i++;
    if (i === pattern.length) starts.push(start);
  }
  return starts;
}

/**
 * Runs synchronous work as an engine without these globals would.
 * @template Result
 * @param {string[]} names
 * @param {() => Result} work
 */
export function withoutGlobals(names, work) {
  const descriptors = names.map((name) => Object.getOwnPropertyDescriptor(globalThis, name));
  for (const name of names) Reflect.deleteProperty(globalThis, name);
  try {
    return work();
  } finally {
    descriptors.forEach(
      (descriptor, i) => descriptor && Object.defineProperty(globalThis, names[i], descriptor),
    );
  }
}
