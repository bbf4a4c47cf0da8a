// Checking that a file is valid UTF-8 and dropping its carriage returns take longer than scanning it for a word. So the
// lines that cannot match are emptied first, and the rest of the command sees a file that is much shorter.
import type { Skim } from '../documents/lines.js';
import { countLineFeeds } from '../reading/kernel.js';
import { LF } from '../reading/utf8.js';
import type { LinePicker } from './query.js';

/**
 * Leaves out the text of the lines that are not picked. The first and the last line of a chunk always stay, since
 * they may go on in its neighbours.
 *
 * @param keepsNumbers - Whether the line feeds stay, so that each line keeps its number.
 */
export function skimWith(pickLines: LinePicker, keepsNumbers: boolean): Skim {
  return (chunk) => {
    const first = chunk.indexOf(LF) + 1;
    if (first === 0) return chunk;
    const inner = chunk.subarray(first, chunk.lastIndexOf(LF) + 1);
    const bounds = pickLines(inner);
    if (!bounds) return chunk;
    bounds.push(inner.length, chunk.length - first);
    let length = first;
    for (let i = 0, passed = 0; i < bounds.length; passed = bounds[i + 1], i += 2) {
      if (keepsNumbers) chunk.fill(LF, length, (length += countLineFeeds(inner.subarray(passed, bounds[i]))));
      chunk.copyWithin(length, first + bounds[i], first + bounds[i + 1]);
      length += bounds[i + 1] - bounds[i];
    }
    return chunk.subarray(0, length);
  };
}
