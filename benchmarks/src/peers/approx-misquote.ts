import { drawPatterns, seededRandom } from '../harness/index.js';

/** Pieces of the text, with from one up to `maxEdits` edits of all three kinds, cut to `length` afterwards. */
export function misquote(text: string, length: number, maxEdits: number, total: number): string[] {
  const random = seededRandom(length);
  return drawPatterns(text, length + maxEdits, total).map((piece, i) => {
    const letters = [...piece];
    for (let edits = Math.ceil((maxEdits * (i + 1)) / total); edits > 0; edits--) {
      const kind = random(3);
      letters.splice(random(length), kind === 0 ? 0 : 1, ...(kind === 1 ? [] : [text[random(text.length)]]));
    }
    return letters.slice(0, length).join('');
  });
}
