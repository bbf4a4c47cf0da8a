import { LetterIndex } from '../typos/letter-index.js';
import { splitWords } from './split-words.js';

/**
 * The distinct words of a list's items, with the way from an item to its words and back. A use is one word at one
 * place of one item.
 */
export class Vocabulary {
  /** By id. */
  readonly words: string[];
  readonly index: LetterIndex;

  /** By item, its first use. Its uses end where those of the next item begin. */
  readonly firstUses = [0];
  /** By use: the word's id, the field, and the offset in the folded field. */
  readonly useWords: Int32Array;
  readonly useFields: Int32Array;
  readonly useStarts: Int32Array;

  /** By word, where its items begin in `#items`. */
  readonly #firstItems: Int32Array;
  readonly #items: Int32Array;

  /** @param items - The folded fields of each item. */
  constructor(items: string[][]) {
    const ids = new Map<string, number>();
    const [words, fields, starts]: number[][] = [[], [], []];
    for (const item of items) {
      item.forEach((folded, field) =>
        splitWords(folded, (word, start) => {
          let id = ids.get(word);
          if (id === undefined) ids.set(word, (id = ids.size));
          words.push(id);
          fields.push(field);
          starts.push(start);
        }),
      );
      this.firstUses.push(words.length);
    }
    this.words = [...ids.keys()];
    this.index = new LetterIndex(this.words);
    this.useWords = new Int32Array(words);
    this.useFields = new Int32Array(fields);
    this.useStarts = new Int32Array(starts);

    // A counting sort of the uses by word. Each word's range is filled from its end.
    const firstItems = (this.#firstItems = new Int32Array(ids.size + 1));
    for (const id of words) firstItems[id]++;
    for (let id = 1; id <= ids.size; id++) firstItems[id] += firstItems[id - 1];
    this.#items = new Int32Array(words.length);
    for (let use = words.length - 1, item = items.length; use >= 0; use--) {
      while (use < this.firstUses[item]) item--;
      this.#items[--firstItems[words[use]]] = item;
    }
  }

  /** Calls `visit` with the item of each use of a word, ascending, for as long as it returns `true`. */
  visitItems(id: number, visit: (item: number) => boolean): void {
    for (let i = this.#firstItems[id]; i < this.#firstItems[id + 1] && visit(this.#items[i]);) i++;
  }
}
