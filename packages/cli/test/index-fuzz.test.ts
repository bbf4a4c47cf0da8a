// An index whose sections are changed, but whose checksum is good, ends in results or in a FormatError.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packSections, storedKind, unpackSections } from '@stralg/core';
import { sealPages } from '@stralg/internal/pages';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HEADER_BYTES } from '../src/index/header.js';
import { catalogStart, packEnd, TRAILER_BYTES, unpackCatalog } from '../src/index/sharded/format.js';
import { openSharded } from '../src/index/sharded/search.js';
import { thresholds } from '../src/index/sharded/writer.js';
import { openWhole } from '../src/index/whole/search.js';
import { createFinder } from '../src/matching/finder.js';
import { SearchWindow } from '../src/matching/window.js';
import { excerptOf } from '../src/printing/excerpt.js';
import { runIn } from './in-process.js';
import { folderWith } from './run.js';

const SECTION_COUNT_OFFSET = 16;

/** Changes one item, or cuts a section short, at any depth of containers. */
function mutate(bytes, { route: [choice, ...deeper], position, value, cut }) {
  const format = { kind: storedKind(bytes), version: 1 };
  const reader = unpackSections(format, Uint8Array.from(bytes));
  const sections = Array.from({ length: bytes[SECTION_COUNT_OFFSET] }, () =>
    reader.next(Uint8Array, Uint16Array, Uint32Array),
  );
  const i = choice % sections.length;
  const at = position % (sections[i].length || 1);
  if (storedKind(sections[i]) && deeper.length > 0)
    sections[i] = mutate(sections[i], { route: deeper, position, value, cut });
  else if (cut) sections[i] = sections[i].subarray(0, at);
  else sections[i][at] = value;
  return packSections(format, sections);
}

const mutation = fc.record({
  route: fc.tuple(fc.nat(), fc.nat()),
  position: fc.nat(),
  value: fc.oneof(fc.nat(12), fc.integer({ min: 0x2d, max: 0x39 }), fc.nat(255), fc.nat(2 ** 32 - 1)),
  cut: fc.constantFrom(false, false, false, true),
});

const queries = [
  { patterns: ['GATT'] },
  { patterns: ['café', 'a'], ignoreCase: true },
  { patterns: ['noir', 'ACGA'], maxErrors: 1 },
];

const finders = await Promise.all(queries.map(createFinder));

/** Opens an index, and takes it through every query. */
async function searchAll(open) {
  try {
    const index = await open();
    for (const [i, query] of queries.entries()) {
      for (const { pieces, recordAt } of await index.narrow({ query, options: {} })) {
        const window = new SearchWindow(finders[i], {
          match(text, match, { line }) {
            expect(excerptOf(text, match, true).matched).toBeTypeOf('string');
            expect(recordAt(line) ?? '').toBeTypeOf('string');
          },
        });
        for await (const piece of pieces) window['place' in piece ? 'jump' : 'push'](piece);
        window.finish();
      }
    }
  } catch (error) {
    if (error.name !== 'FormatError') throw error;
  }
}

test.each(['text', 'genome'])('a changed %s index of version 1', async (kind) => {
  const sound = readFileSync(new URL(`fixtures/FileIndex-${kind}-v1.bin`, import.meta.url));
  await fc.assert(
    fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 2 }), (mutations) =>
      searchAll(() => openWhole(mutations.reduce(mutate, sound))),
    ),
  );
});

test('a sharded index with a changed catalog, or changed checkpoints, names or text', async () => {
  thresholds.segmentBytes = 3000;
  const folder = folderWith({
    a: 'un café noir, et du thé\n'.repeat(30) + '…'.repeat(2000) + 'noir',
    'b.fa': '>x\nGATTACGA\n>y\nKLMNGATT\n',
  });
  await runIn(folder, 'index', 'a', 'b.fa', '-o', 'idx');
  const sound = readFileSync(join(folder, 'idx'));
  const start = catalogStart(sound.subarray(-TRAILER_BYTES), sound.length);
  const values = fc.constantFrom(0, 1, 511, 2999, -1, 0.5, 2 ** 53, 1e300, null, undefined, 'x', [], {});

  await fc.assert(
    fc.asyncProperty(mutation, values, ({ route: [choice, field], position, value, cut }, replacement) => {
      const catalog = unpackCatalog(sound.subarray(start, -TRAILER_BYTES), start);
      const body = Buffer.from(sound.subarray(0, start));
      if (cut || choice % 2) {
        const objects = [
          catalog,
          catalog.repertoire,
          catalog.files,
          catalog.segments,
          ...catalog.files,
          ...catalog.segments,
        ];
        const object = objects[position % objects.length];
        const keys = Object.keys(object);
        object[keys[field % keys.length]] = replacement;
      } else {
        // Each of these segments has one page.
        const segment = catalog.segments[field % catalog.segments.length];
        const page = body.subarray(segment.pagesAt, segment.shardAt);
        page[position % (value % 2 ? segment.textAt : page.length)] = value;
        segment.fingerprint = sealPages(page, segment.textAt + segment.textBytes);
      }
      const bytes = Buffer.concat([body, packEnd(catalog)]);
      const source = { size: bytes.length, read: async (from, to) => bytes.subarray(from, to) };
      return searchAll(() => openSharded(source, bytes.subarray(0, HEADER_BYTES)));
    }),
  );
});
