import { createHash } from 'node:crypto';

const CHUNK = 1 << 16;

function isNumbers(value: unknown): value is number[] {
  return ArrayBuffer.isView(value) || (Array.isArray(value) && value.every((x) => typeof x === 'number'));
}

function summarize(numbers: number[]): number[] | string {
  if (numbers.length <= 8) return Array.from(numbers);
  const hash = createHash('sha1');
  for (let start = 0; start < numbers.length; start += CHUNK)
    hash.update(new Float64Array(numbers.slice(start, start + CHUNK)));
  return `${numbers.length} numbers, hash ${hash.digest('hex')}`;
}

/** A short text that is equal for equal answers, whichever kinds of array hold their numbers. */
export function digest(answer: unknown): string {
  if (answer === undefined) throw new Error('The measurement has no answer to check');
  // The holder has the value as it was before any `toJSON`, such as a Buffer's, changed it.
  const json = JSON.stringify(answer, function (this: Record<string, unknown>, key, value) {
    const original = this[key];
    return isNumbers(original) ? summarize(original) : value;
  });
  if (json.length <= 200) return json;
  return `${json.slice(0, 60)}…, hash ${createHash('sha1').update(json).digest('hex')}`;
}
