import type { Sequence } from '@stralg/core';
import type { Scanner } from './scanner.js';

/**
 * Runs a scanner, replacer or splitter over chunks, for `for await` or as a step of Node's `pipeline`. A chunk is
 * read only when the results before it have been taken, and leaving the loop early closes the source.
 *
 * @example
 * ```ts
 * const starts = [];
 * for await (const start of scanChunks(['to', 'paz'], createScanner('op'))) starts.push(start);
 * starts; // => [1]
 * ```
 */
export async function* scanChunks<Item, Chunk extends Sequence>(
  chunks: AsyncIterable<Chunk> | Iterable<Chunk>,
  scanner: Scanner<Item, Chunk>,
): AsyncIterableIterator<Item> {
  for await (const chunk of chunks) for (const item of scanner.push(chunk)) yield item;
  for (const item of scanner.end()) yield item;
}

/**
 * Turns a scanner, replacer or splitter into the argument of a web `TransformStream`, which supplies the
 * back-pressure.
 *
 * @example
 * ```ts
 * const censor = new TransformStream(toTransformer(createReplacer<Uint8Array>('secret', '***')));
 * const text = await new Response(new Blob(['my secret']).stream().pipeThrough(censor)).text();
 * text; // => 'my ***'
 * ```
 */
export function toTransformer<Item, Chunk extends Sequence>(
  scanner: Scanner<Item, Chunk>,
): {
  transform(chunk: Chunk, controller: { enqueue(item: Item): void }): void;
  flush(controller: { enqueue(item: Item): void }): void;
} {
  return {
    transform: (chunk, controller) => scanner.push(chunk).forEach((item) => controller.enqueue(item)),
    flush: (controller) => scanner.end().forEach((item) => controller.enqueue(item)),
  };
}
