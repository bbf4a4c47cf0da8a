import { checkInteger } from '@stralg/core';
import { checkList, checkOwnOptions, checkString, FOLDING } from '../arguments.js';
import type { Span } from '../fold.js';
import { type Folding, foldingFor, type FoldingOptions } from '../folding/folding.js';
import { OffsetMap } from '../folding/offset-map.js';
import { type Hit, ListQuery } from './list-query.js';
import { Vocabulary } from './vocabulary.js';

/** How a {@link ListSearch} reads its items. */
export interface ListSearchOptions<Item> extends FoldingOptions {
  /** Gives an item's strings, the weightiest first. A missing one counts as empty. Strings need no `fields`. */
  fields?: (item: Item) => readonly (string | null | undefined)[];
}

/** A stretch of one of an item's strings. */
export interface FieldSpan extends Span {
  /** The string's place in what `fields` gives, or 0 if the item is a string itself. */
  field: number;
}

/** An item that fits a query. */
export interface ListResult<Item> {
  /** The item. */
  item: Item;
  /** Its place in the list. */
  index: number;
  /** What to highlight: whole characters of the original strings, in order, neither overlapping nor touching. */
  spans: FieldSpan[];
}

/**
 * Search as you type, in a fixed list. Each word of the query, in any order, must begin a word of the item or, less
 * well, lie inside one. A word of 4 to 7 characters may have one error and a longer one two, where a swap is one.
 *
 * Fewer errors rank first. Then come fits at the start of a word, in a weightier field, of whole words close together
 * in the order typed, and early in the item; then the item with the shorter first field, and then the earlier one.
 *
 * @example
 * ```ts
 * const cities = new ListSearch(['Newark', 'New York', 'Zürich']);
 * cities.search('zuri'); // => [{ item: 'Zürich', index: 2, spans: [{ field: 0, start: 0, end: 4 }] }]
 * cities.search('yrok new')[0].item; // => 'New York'
 * ```
 */
export class ListSearch<Item = string> {
  readonly #folding: Folding;
  /** In the order that breaks ties, which is the order in which the vocabulary numbers them. */
  readonly #entries: { item: Item; index: number; fields: string[] }[];
  readonly #folded: string[][];
  readonly #fieldCount: number;
  readonly #vocabulary: Vocabulary;

  /**
   * Reads and indexes the items' strings once. After a change to them, make a new `ListSearch`.
   *
   * @throws TypeError if an item is no string and there are no `fields`, or a field is no string.
   */
  constructor(items: Iterable<Item>, options?: ListSearchOptions<Item>) {
    checkOwnOptions('ListSearch', options, `${FOLDING} fields`);
    const folding = (this.#folding = foldingFor(options));
    const fieldsOf = options?.fields ?? ((item: Item) => [checkString('Without fields, an item', item)]);
    if (typeof fieldsOf !== 'function') {
      throw new TypeError('fields must be a function, such as (item) => [item.title]');
    }
    this.#entries = Array.from(checkList('The items', items), (item, index) => ({
      item,
      index,
      fields: Array.from(checkList('The result of fields', fieldsOf(item)), (field) =>
        checkString('A field', field ?? ''),
      ),
    }));
    this.#entries.sort((a, b) => (a.fields[0]?.length ?? 0) - (b.fields[0]?.length ?? 0));
    this.#folded = this.#entries.map(({ fields }) => fields.map((field) => folding.foldWord(field)));
    this.#fieldCount = this.#folded.reduce((most, fields) => Math.max(most, fields.length), 1);
    this.#vocabulary = new Vocabulary(this.#folded);
  }

  /**
   * The items that fit, the best first. A query without a word has none. `limit` gives the first of the same
   * results, and saves the work on the rest.
   */
  search(query: string, options?: { limit?: number }): ListResult<Item>[] {
    checkOwnOptions('search', options, 'limit');
    const limit = checkInteger('limit', options?.limit ?? Infinity);
    const folded = this.#folding.foldWord(checkString('The query', query));
    const listQuery = new ListQuery(folded, this.#vocabulary, this.#folded, this.#fieldCount);
    return listQuery.best(limit).map((hit) => {
      const { item, index } = this.#entries[hit.item];
      return { item, index, spans: this.#spansOf(hit, listQuery) };
    });
  }

  #spansOf({ item, uses }: Hit, { words }: ListQuery): FieldSpan[] {
    const { useWords, useFields, useStarts } = this.#vocabulary;
    const offsetsByField: OffsetMap[] = [];
    const spans = uses.map((use, i) => {
      const field = useFields[use];
      if (!offsetsByField[field]) {
        this.#folding.foldWord(this.#entries[item].fields[field], (offsetsByField[field] = new OffsetMap()));
      }
      const offsets = offsetsByField[field];
      const { start, end } = words[i].fit(useWords[use])!;
      return {
        field,
        start: offsets.startOf(useStarts[use] + start),
        end: offsets.endOf(useStarts[use] + end),
      };
    });

    const merged: FieldSpan[] = [];
    for (const span of spans.sort((a, b) => a.field - b.field || a.start - b.start)) {
      const last = merged[merged.length - 1];
      if (last?.field === span.field && span.start <= last.end) last.end = Math.max(last.end, span.end);
      else merged.push(span);
    }
    return merged;
  }
}
