import { createHash } from 'node:crypto';

const CHUNK = 1 << 16;

function isNumbers(value: unknown): value is number[] {
  return ArrayBuffer.isView(value) || (Array.isArray(value) && value.every((x) => typeof x === 'number'));
}

/** A short text that is equal for equal answers, whichever kinds of array hold their numbers. */
export function digest(answer: unknown): string {
  if (answer === undefined) throw new Error('The measurement has no answer to check');
  const hash = createHash('sha1');
  if (isNumbers(answer) && answer.length > 8) {
    for (let start = 0; start < answer.length; start += CHUNK)
      hash.update(new Float64Array(answer.slice(start, start + CHUNK)));
    return `${answer.length} numbers, hash ${hash.digest('hex')}`;
  }
  const json = JSON.stringify(answer, (_, value) => (isNumbers(value) ? Array.from(value) : value));
  return json.length <= 200 ? json : `${json.slice(0, 60)}…, hash ${hash.update(json).digest('hex')}`;
}
