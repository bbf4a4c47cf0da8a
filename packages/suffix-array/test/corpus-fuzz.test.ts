import { PAGE_BYTES, PAGE_CONTENT, pagedSize, sealPages } from '@stralg/internal/pages';
import { randomString, seededRandom } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { HEADER_BYTES, layOut, packHeader, unpackHeader } from '../src/corpus/shard-layout.js';
import { CorpusIndex, writeShard } from '../src/index.js';
import { sourceOf, storedDocuments } from './corpus.js';

const RUNS = Number(process.env.RUNS ?? 100);

function unseal(shard) {
  const { layout } = unpackHeader(shard.subarray(0, HEADER_BYTES));
  const content = new Uint8Array(layout.contentBytes).map(
    (_, i) => shard[HEADER_BYTES + Math.floor(i / PAGE_CONTENT) * PAGE_BYTES + (i % PAGE_CONTENT)],
  );
  return { layout, content };
}

/** A shard of any shape and content, with every checksum good, and as long as its header says if that is not huge. */
function seal(shape, content) {
  const contentBytes = Math.min(layOut(shape).contentBytes, 2 * content.length);
  const shard = new Uint8Array(HEADER_BYTES + pagedSize(contentBytes));
  shard.set(content.subarray(0, contentBytes), HEADER_BYTES);
  shard.set(packHeader(shape, sealPages(shard.subarray(HEADER_BYTES), contentBytes)));
  return shard;
}

function mutate(shape, content, random) {
  const bounds = [0, shape.textAt, ...shape.levels.map(({ at }) => at), shape.suffixesAt, shape.contentBytes];
  const part = random(bounds.length - 1);
  const [from, to] = bounds.slice(part);
  const at = from + random(to - from);
  const field = ['n', 'documentCount', 'unitBytes', 'separator'][random(4)];
  const mutations = [
    () => (content[at] ^= 1 << random(8)),
    () => content.fill([0, 255, content[at]][random(3)], at, Math.min(to, at + 2 ** random(14))),
    () => content.subarray(from, to).reverse(),
    () => content.copyWithin(from, at, to),
    () =>
      (shape[field] = [0, 1, 2, 4, shape[field] + 1, Math.abs(shape[field] - 1), 2 ** 31 - 1, 2 ** 32 - 1][
        random(8)
      ]),
    () => (shape.kind = ['string', 'Uint8Array', 'Uint16Array', 'Uint32Array', 'none'][random(5)]),
  ];
  mutations[random(mutations.length)]();
}

/** Runs every kind of query. The answers may be wrong, but each must lie within the index. */
async function query(index) {
  const { documentCount, length } = index;
  if (documentCount === 0) return true;
  const text = await index.extract(documentCount - 1);
  const numbers = [await index.documentLength(0)];
  for (const pattern of [text.slice(0, 2), text.slice(-6), text.slice(0, 300)]) {
    numbers.push(await index.count(pattern), await index.longestSuffix(pattern));
    for (const { start } of await index.findFollowedBy(pattern, pattern, 3)) numbers.push(start);
    for (const { count } of await index.nextCounts(pattern)) numbers.push(count);
    for (const { document, start } of await index.findAll(pattern, { limit: 1 + (text.length % 300) }))
      numbers.push(start, documentCount - 1 - document);
  }
  return numbers.every(
    (number) => Number.isInteger(number) && number >= 0 && number <= length + documentCount,
  );
}

test.each([
  ['strings', storedDocuments],
  ['bytes with a tree of two levels', [Buffer.from(randomString('abcdefgh', 34_000))]],
  ['many documents of tokens', Array.from({ length: 1100 }, (_, i) => Uint32Array.of(i % 7, 2 ** 31, i % 3))],
])(
  'a mutated shard of %s, its checksums made good, ends in a result or a FormatError',
  async (_, documents) => {
    const { layout, content } = unseal(writeShard(documents));
    expect(seal(layout, content)).toEqual(writeShard(documents));
    const random = seededRandom(Number(process.env.SEED ?? 1));
    const outcomes = new Set();
    for (let run = 0; run < RUNS; run++) {
      const [shape, changed] = [{ ...layout }, content.slice()];
      for (let count = 1 + random(3); count > 0; count--) mutate(shape, changed, random);
      try {
        outcomes.add(await query(await CorpusIndex.open([sourceOf(seal(shape, changed))])));
      } catch (error) {
        if (error.name !== 'FormatError') throw error;
        outcomes.add(error.name);
      }
    }
    expect(outcomes).toEqual(new Set([true, 'FormatError']));
  },
);
