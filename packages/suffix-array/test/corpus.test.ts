import { readFileSync } from 'node:fs';
import { crc32 as zlibCrc32 } from 'node:zlib';
import { crc32 } from '@stralg/internal/crc32';
import { fibonacciString, randomString, seededRandom } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { packSuffixes, unpackSuffixes } from '../src/corpus/packed-suffixes.js';
import { CorpusIndex, DocumentIndex, FormatError, SuffixArray, writeShard } from '../src/index.js';
import { openCorpus, sourceOf, storedDocuments } from './corpus.js';
import { ofOneKind } from './oracles.js';

async function expectSameAnswers(index, expected, pattern, limit) {
  const all = expected.findAll(pattern);
  expect(await index.findAll(pattern)).toEqual(all);
  expect(await index.findAll(pattern, { limit })).toEqual(all.slice(0, limit));
  for (const query of ['count', 'has', 'nextCounts', 'longestSuffix'])
    expect(await index[query](pattern)).toEqual(expected[query](pattern));
}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

describe('answers are those of a DocumentIndex', () => {
  test('for short documents of every kind, in any shards', async () => {
    const inputs = ofOneKind((sequence) =>
      fc.tuple(
        fc.array(fc.array(sequence(150), { maxLength: 3 }), { maxLength: 3 }),
        fc.array(sequence(5), { maxLength: 4 }),
      ),
    );
    await fc.assert(
      fc.asyncProperty(inputs, fc.nat(4), async ([groups, patterns], limit) => {
        const documents = groups.flat();
        const [index, expected] = [await openCorpus(groups), new DocumentIndex(documents)];
        expect({ ...index }).toEqual({ ...expected });
        for (const pattern of [...patterns, ...documents])
          await expectSameAnswers(index, expected, pattern, limit);
        for (const [document, { length }] of documents.entries()) {
          expect(await index.documentLength(document)).toBe(length);
          expect(await index.extract(document)).toEqual(expected.extract(document));
          expect(await index.extract(document, length >> 2, length >> 1)).toEqual(
            expected.extract(document, length >> 2, length >> 1),
          );
        }
      }),
    );
  });

  const random = seededRandom(1);
  test.each([
    ['a Fibonacci string', [fibonacciString(70_000)]],
    ['Chinese', [randomString('的一是不了人我在', 70_000)]],
    ['many documents', randomString('abc ', 70_000).split(' ')],
    ['all bytes', [new Uint8Array(70_000).map((_, i) => (i < 256 ? i : 85 * random(4)))]],
    ['tokens', [new Uint32Array(70_000).map(() => 0x5555_5555 * random(4))]],
  ])('for %s, where the tree has two levels', async (_, documents) => {
    const [index, expected] = [
      await openCorpus([documents], { cacheBytes: 40_000 }),
      new DocumentIndex(documents),
    ];
    for (let i = 0; i < 40; i++) {
      const text = documents[random(documents.length)];
      const start = random(text.length + 1);
      const pattern = text.slice(start, start + [3, 6, 12, 254, 255, 256, 5000][i % 7]);
      const changed =
        typeof text === 'string' ? pattern.slice(0, -1) + (text[0] ?? '') : pattern.toReversed();
      for (const sought of [pattern, changed]) expect(await index.count(sought)).toBe(expected.count(sought));
      if (i < 7) await expectSameAnswers(index, expected, pattern, 1 + random(50));
    }
    expect(await index.extract(0)).toEqual(documents[0]);
  });

  test('where the first occurrences of a common pattern come late, or across pages', async () => {
    const documents = ['b'.repeat(4091) + 'aa' + 'b'.repeat(60_000) + 'a'.repeat(9000)];
    const [index, expected] = [await openCorpus([documents]), new DocumentIndex(documents)];
    for (const limit of [1, 2])
      expect(await index.findAll('aa', { limit })).toEqual(expected.findAll('aa').slice(0, limit));
  });

  test('for a string in bytes, and a pattern that changes meanwhile', async () => {
    const index = await openCorpus([[Buffer.from('né, né')]]);
    const pattern = Buffer.from('n');
    const counts = [index.count('é'), index.count(pattern), index.longestSuffix('inné')];
    pattern[0] = 0;
    expect(await Promise.all(counts)).toEqual([2, 2, 3]);
  });
});

test('findFollowedBy keeps the occurrences that the other pattern follows closely, in their document', async () => {
  const inputs = ofOneKind((sequence) =>
    fc.tuple(fc.array(fc.array(sequence(200), { maxLength: 3 }), { maxLength: 2 }), sequence(3), sequence(3)),
  );
  await fc.assert(
    fc.asyncProperty(
      inputs,
      fc.constantFrom(0, 1, 2, 3, 4, 7, 40, Infinity),
      async ([groups, pattern, follower], maxGap) => {
        const all = new DocumentIndex(groups.flat());
        const followers = all.findAll(follower);
        const expected = all
          .findAll(pattern)
          .filter(({ document, start }) =>
            followers.some(
              (other) =>
                other.document === document &&
                other.start >= start + pattern.length &&
                other.start <= start + pattern.length + maxGap,
            ),
          );
        expect(await (await openCorpus(groups)).findFollowedBy(pattern, follower, maxGap)).toEqual(expected);
      },
    ),
    { numRuns: 400 },
  );
});

test('findFollowedBy joins lists that take several reads, whichever is the longer', async () => {
  const text = randomString('aaaaaaab', 100_000);
  const index = await openCorpus([[text]]);
  for (const [pattern, follower] of ['ab', 'ba'])
    expect((await index.findFollowedBy(pattern, follower, 1)).map(({ start }) => start)).toEqual(
      Array.from(text.matchAll(new RegExp(`${pattern}(?=.?${follower})`, 'g')), (match) => match.index),
    );
});

describe('reads', () => {
  const n = 2 ** 20;
  const oneLetter = writeShard([new Uint8Array(n).fill(97)]);

  test.each([
    ['one letter', 'a'.repeat(300), oneLetter],
    ...[fibonacciString(300_000), randomString('etaoin shr', 300_000)].map((text) => [
      text.slice(0, 9),
      text,
      writeShard([Buffer.from(text)]),
    ]),
  ])(
    'a count in a shard of %s just opened takes few, however alike the suffixes are',
    async (_, text, shard) => {
      for (const m of [1, 4, 30, 255]) {
        const source = sourceOf(shard);
        const index = await CorpusIndex.open([source]);
        expect(source.reads.splice(0)).toEqual([72]);
        expect(await index.count(text.slice(9, 9 + m))).toBeGreaterThan(0);
        // A third level of the tree would add four.
        expect(source.reads.length).toBeLessThanOrEqual(22);
        expect(sum(source.reads.splice(0))).toBeLessThan(128 * 1024);
        await index.count(text.slice(9, 9 + m));
        expect(source.reads).toEqual([]);
      }
    },
  );

  test('the first few of very many occurrences, and what follows them, take few', async () => {
    const source = sourceOf(oneLetter);
    const index = await CorpusIndex.open([source]);
    expect(await index.findAll('a', { limit: 2 })).toEqual([0, 1].map((start) => ({ document: 0, start })));
    expect(await index.nextCounts('a')).toEqual([{ symbol: 97, count: n - 1 }]);
    expect(sum(source.reads)).toBeLessThan(256 * 1024);
  });

  test('the cache is bounded, for all shards together', async () => {
    const sources = [sourceOf(oneLetter), sourceOf(oneLetter)];
    const index = await CorpusIndex.open(sources, { cacheBytes: 10 * 4096 });
    const readTenPages = async (document) => {
      for (let page = 0; page < 10; page++) await index.extract(document, 4092 * page, 4092 * page + 1);
      return sources[document].reads.splice(0).length;
    };
    for (const document of [0, 1, 0]) expect(await readTenPages(document)).toBeGreaterThanOrEqual(10);
  });

  test('all shards are asked at once, and counts go past 2^32', async () => {
    let waiting = 0;
    let most = 0;
    const read = async (start, end) => {
      most = Math.max(most, ++waiting);
      await null;
      waiting--;
      return oneLetter.subarray(start, end);
    };
    const index = await CorpusIndex.open(Array(4097).fill({ size: oneLetter.length, read }), {
      cacheBytes: 2 ** 28,
    });
    most = 0;
    expect([await index.count('a'), index.length]).toEqual([2 ** 32 + n, 2 ** 32 + n]);
    expect(most).toBeGreaterThanOrEqual(4097);
    expect(await index.extract(4096, n - 1)).toEqual(Uint8Array.of(97));
    await expect(index.findAll('a')).rejects.toThrow(/Over 16777216 results/);
  });
});

describe('failures', () => {
  const text = randomString('abcd', 5000);
  const shard = writeShard([text]);
  const everything = async (index) => [
    await index.extract(0),
    ...(await Promise.all([...'abcd'].map((letter) => index.findAll(letter)))),
  ];

  /** An index whose source reads by whatever `state.read` is at the time. */
  async function openSwitchable() {
    const sound = async (start, end) => shard.subarray(start, end);
    const state = { read: sound, mend: () => (state.read = sound) };
    const index = await CorpusIndex.open([{ size: shard.length, read: (...args) => state.read(...args) }]);
    return { index, state };
  }

  test('damage anywhere is a FormatError, or lies in a page that the query does not read', async () => {
    const expected = await everything(await CorpusIndex.open([sourceOf(shard)]));
    let refused = 0;
    for (let at = 0; at < shard.length; at += at < 80 ? 1 : 211) {
      const outcome = await CorpusIndex.open([sourceOf(shard.with(at, shard[at] ^ 4))])
        .then(everything)
        .catch((error) => error);
      if (outcome instanceof FormatError) refused++;
      else expect(outcome).toEqual(expected);
    }
    expect(refused).toBeGreaterThan(140);
  });

  test('a short read, a page from elsewhere and a changed shard are FormatErrors, and can be tried again', async () => {
    // Its first page is the same as the old one's.
    const changed = writeShard([text.slice(0, -1) + 'e']);
    for (const read of [
      async (start, end) => shard.subarray(start, end - 1),
      async (start, end) => shard.subarray(start + 4096, end + 4096),
      async (start, end) => changed.subarray(start, end),
    ]) {
      const { index, state } = await openSwitchable();
      state.read = read;
      await expect(index.extract(0, 0, 5)).rejects.toThrow(FormatError);
      state.mend();
      expect(await index.extract(0, 0, 5)).toBe(text.slice(0, 5));
    }
  });

  test('a read that fails rejects with its own error, and is not remembered', async () => {
    const { index, state } = await openSwitchable();
    state.read = () => Promise.reject(new Error('offline'));
    await expect(everything(index)).rejects.toThrow('offline');
    await expect(index.count('ab')).rejects.toThrow('offline');
    state.mend();
    expect(await index.count('ab')).toBe(new SuffixArray(text).count('ab'));
  });

  test('a signal ends its own query, even in a read that hangs, and no other', async () => {
    const { index, state } = await openSwitchable();
    const controller = new AbortController();
    const signals = [];
    state.read = (start, end, signal) => new Promise(() => signals.push(signal));
    const hanging = index.count('ab', { signal: controller.signal });
    state.mend();
    const other = index.has('ab');
    controller.abort(new Error('too late'));
    await expect(hanging).rejects.toThrow('too late');
    expect([await other, signals]).toEqual([true, [controller.signal]]);

    const options = { signal: AbortSignal.abort() };
    for (const query of [
      ...['count', 'has', 'findAll', 'nextCounts', 'longestSuffix'].map((name) => index[name]('ab', options)),
      index.extract(0, 0, 1, options),
      index.documentLength(0, options),
      CorpusIndex.open([sourceOf(shard)], options),
    ].map((query) => query.catch(({ name }) => name)))
      expect(await query).toBe('AbortError');
  });

  test('truncated, foreign and newer sources are refused when they are opened', async () => {
    for (const [bytes, message] of [
      [shard.subarray(0, -1), /Shard 0 is truncated/],
      [Uint8Array.of(...shard, 0), /too long/],
      [shard.subarray(0, 30), /truncated/],
      [new Uint8Array(0), /truncated/],
      [Buffer.from(text), /not in a stralg format/],
      [new SuffixArray(text).toBytes(), /of kind SuffixArray/],
      [shard.with(12, 2), /newer/],
    ])
      await expect(CorpusIndex.open([sourceOf(bytes)])).rejects.toThrow(message);
  });

  test('bad arguments and the options of other functions are refused', async () => {
    const { index } = await openSwitchable();
    for (const [attempt, error] of [
      [() => CorpusIndex.open(sourceOf(shard)), /an array or other iterable/],
      [() => CorpusIndex.open([shard]), /a size and a function/],
      [() => CorpusIndex.open([{ size: 99, read: async () => new ArrayBuffer(72) }]), /result of read/],
      [() => CorpusIndex.open([], { cacheBytes: -1 }), /cacheBytes/],
      [() => openCorpus([['a'], [], [Uint8Array.of(1)]]), /string and Uint8Array/],
      [() => index.count(Uint8Array.of(1)), TypeError],
      [() => index.findAll('a', 5), TypeError],
      [() => index.findAll('a', { limit: 0.5 }), /limit/],
      [() => index.count('a', { limit: 5 }), /count does not take the option limit/],
      [() => index.has('a', { ignoreCase: true }), /ignoreCase/],
      [() => index.has('a', { signal: true }), /AbortSignal/],
      [() => index.findFollowedBy('a', 'b'), /maxGap/],
      [() => index.extract(1), /document/],
      [() => index.extract(0, 0, 5001), /end/],
    ])
      await expect(attempt()).rejects.toThrow(error);
  });
});

describe('the format', () => {
  test('the fixture opens, and is what this release writes', async () => {
    const fixture = new Uint8Array(readFileSync(new URL('fixtures/CorpusShard-v1.bin', import.meta.url)));
    const index = await CorpusIndex.open([sourceOf(Uint8Array.of(0, ...fixture).subarray(1))]);
    await expectSameAnswers(index, new DocumentIndex(storedDocuments), 'ox', 3);
    expect(await index.extract(2)).toBe(storedDocuments[2]);
    expect(writeShard(storedDocuments)).toEqual(fixture);
  });

  test.runIf(zlibCrc32)("its CRC-32 is zlib's", () => {
    fc.assert(
      fc.property(
        fc.uint8Array({ maxLength: 400, size: 'max' }),
        fc.nat(),
        (bytes, previous) => bytes.length === 0 || crc32(bytes, previous) === zlibCrc32(bytes, previous),
      ),
    );
  });

  test('entries of any width up to 31 bits come back as they were packed', () => {
    const random = seededRandom(1);
    for (let bits = 1; bits <= 31; bits++) {
      const entries = new Uint32Array(70).map((_, i) => (i % 3 ? random(2 ** bits) : 2 ** bits - 1));
      const bytes = new Uint8Array(300);
      packSuffixes(entries, bits, bytes);
      expect(unpackSuffixes(bytes, 0, bits, 70)).toEqual(entries);
      expect(unpackSuffixes(bytes.subarray(bits >> 3), bits & 7, bits, 69)).toEqual(entries.subarray(1));
    }
  });
});
