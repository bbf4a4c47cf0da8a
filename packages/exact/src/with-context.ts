import { endsInHalfPair } from '@stralg/internal/characters';

/** A stretch of a stream, `text[from..to)`, with the units around it that its characters depend on. */
export type Stretch = [text: string, from: number, to: number];

/** How far a unit's character, or that of its neighbour, reaches. */
const CONTEXT = 2;

/**
 * Gives the chunks of a stream the context that `ignoreCase` and `wholeWords` need. Half a surrogate pair at the end
 * of a chunk waits for the next chunk, and under `wholeWords` so does the last whole character's last unit.
 *
 * @returns A function that takes each chunk in turn, and then nothing for the end of the stream.
 */
export function withContext(wholeWords: boolean): (chunk?: string) => Stretch {
  // The end of the text so far, of which the units from `unread` on wait for what follows them.
  let context = '';
  let unread = 0;
  return (chunk) => {
    const text = context + (chunk ?? '');
    const waiting = chunk === undefined ? 0 : (endsInHalfPair(text) ? 1 : 0) + (wholeWords ? 1 : 0);
    const from = unread;
    const to = Math.max(from, text.length - waiting);
    unread = Math.min(to, CONTEXT);
    context = text.slice(to - unread);
    return [text, from, to];
  };
}
