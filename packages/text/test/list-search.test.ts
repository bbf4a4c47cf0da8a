import { randomString } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ListSearch } from '../src/index.js';
import { distance, slowFold } from './oracle.js';

const itemsOf = (results) => results.map(({ item }) => item);

test.each([
  ['flst', 'flatten', ['flat']],
  ['yrok new', 'New York', ['New', 'York']],
  ['strass', '  Große   Straße', ['Straß']],
  ['of', 'oﬃce', ['oﬃ']],
  ['cafe', 'Le Cafe\u0301', ['Cafe\u0301']],
  ['z', 'Zürich', ['Z']],
  ['天气 iphone', '今天天气很好，我的iPhone坏了', ['天气', 'iPhone']],
  ['อากาศ', 'วันนี้อากาศดี', ['อากาศ']],
  ['sunf flower', 'sunflower', ['sunflower']],
  ['user id', 'get_user_id', ['user', 'id']],
  ['🦊', 'red 🦊🐺', ['🦊']],
  ['intrenatoinal', 'International', ['International']],
])('%s finds %s', (query, item, highlighted) => {
  const [{ spans }] = new ListSearch(['other', item]).search(query);
  expect(spans.map(({ start, end }) => item.slice(start, end))).toEqual(highlighted);
});

test.each(['', '  ', '?!', 'cst', 'cat dog', 'cxtxlog'])('%j finds nothing', (query) => {
  expect(new ListSearch(['cat catalog', '']).search(query)).toEqual([]);
});

test.each([
  ['port', ['port', 'port of call', 'portal', 'airport', 'part']],
  ['new york', ['New York City', 'In New York', 'York, new', 'New Yorker']],
  ['red a', ['Red apple', 'The red A']],
  ['s', ['Saxony', 'Cox’s Bazar']],
  ['bora bora', ['Bora Bora', 'Bora']],
  ['c++', ['C++', 'C', 'C#']],
])('%s ranks %j', (query, items) => {
  expect(itemsOf(new ListSearch([...items].reverse()).search(query))).toEqual(items);
});

test('fields are weighed in order, may be missing, and may share a query', () => {
  const books = [{ title: 'Emma', author: 'Austen' }, { title: 'Austen: a life' }];
  const search = new ListSearch(books, { fields: ({ title, author }) => [title, author] });
  expect(search.search('austen').map(({ index }) => index)).toEqual([1, 0]);
  expect(search.search('aust emma')).toEqual([
    {
      item: books[0],
      index: 0,
      spans: [
        { field: 0, start: 0, end: 4 },
        { field: 1, start: 0, end: 4 },
      ],
    },
  ]);
});

/** The fewest errors with which a word of the query fits any part of any word. */
function errorsOf(typed, words) {
  const { length } = [...typed];
  const parts = words.flatMap((word) =>
    [...word].flatMap((_, start, letters) =>
      [-2, -1, 0, 1, 2].map((more) => letters.slice(start, start + Math.max(1, length + more)).join('')),
    ),
  );
  const least = Math.min(...parts.map((part) => distance(part, typed, true)));
  return least <= (length >= 8 ? 2 : length >= 4 ? 1 : 0) ? least : Infinity;
}

test('all items that fit are found, by their errors, and a limit gives the first of them', () => {
  const word = fc.string({ unit: fc.constantFrom(...'aabbÁcšß𐐀'), minLength: 1, maxLength: 9 });
  const line = (maxLength) => fc.array(word, { minLength: 1, maxLength }).map((words) => words.join(' '));
  const items = fc.array(fc.tuple(line(2), line(2)), { maxLength: 25, size: 'max' });
  fc.assert(
    fc.property(items, line(2), fc.nat(4), (list, query, limit) => {
      const search = new ListSearch(list, { fields: (item) => item });
      const typed = slowFold(query).split(' ');
      const errors = list.map((item) => {
        const words = slowFold(item.join(' ')).split(' ');
        return typed.reduce((sum, one) => sum + errorsOf(one, words), 0);
      });
      const all = search.search(query);
      expect(all.map(({ index }) => errors[index])).toEqual(errors.filter(Number.isFinite).sort());
      expect(new Set(itemsOf(all)).size).toBe(all.length);
      expect(search.search(query, { limit })).toEqual(all.slice(0, limit));
      for (const { item, index, spans } of all) {
        const highlighted = spans.map(({ field, start, end }) => slowFold(item[field].slice(start, end)));
        expect(typed.reduce((sum, one) => sum + errorsOf(one, highlighted), 0)).toBe(errors[index]);
      }
    }),
  );
});

test('a word of more than 32 characters', () => {
  const word = randomString('abcdefgh', 50);
  const search = new ListSearch([word]);
  const swapped = word.slice(0, 31) + word[32] + word[31] + word.slice(33);
  expect(itemsOf(search.search(`${swapped}x`))).toEqual([word]);
  expect(search.search(`${word.slice(0, 40)}xxx`)).toEqual([]);
});

test.each([
  [() => new ListSearch([{}]), 'Without fields, an item must be a string, not Object'],
  [() => new ListSearch([{}], { fields: ['title'] }), 'fields must be a function'],
  [() => new ListSearch([{}], { fields: () => 'title' }), 'The result of fields must be a list, not string'],
  [() => new ListSearch([{}], { fields: () => [1] }), 'A field must be a string, not number'],
  [() => new ListSearch([]).search('a', 10), 'The options must be an object'],
  [() => new ListSearch([]).search('a', { maxErrors: 1 }), 'search does not take the option maxErrors'],
])('bad input %# is refused', (call, message) => {
  expect(call).toThrow(message);
});
