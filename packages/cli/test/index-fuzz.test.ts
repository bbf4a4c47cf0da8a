// An index whose sections are changed, but whose checksum is good, ends in results or in a FormatError.
import { readFileSync } from 'node:fs';
import { packSections, storedKind, unpackSections } from '@stralg/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unpackIndex } from '../src/index/file.js';
import { indexSubjects } from '../src/index/subjects.js';
import { createFinder } from '../src/matching/finder.js';
import { SearchWindow } from '../src/matching/window.js';
import { excerptOf } from '../src/printing/excerpt.js';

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

test.each(['text', 'genome'])('a changed %s index', async (kind) => {
  const sound = readFileSync(new URL(`fixtures/FileIndex-${kind}-v1.bin`, import.meta.url));
  const finders = await Promise.all(queries.map(createFinder));
  fc.assert(
    fc.property(fc.array(mutation, { minLength: 1, maxLength: 2 }), (mutations) => {
      try {
        const index = unpackIndex(mutations.reduce(mutate, sound));
        queries.forEach((query, i) => {
          for (const subject of indexSubjects(index, { query, options: {} })) {
            const window = new SearchWindow(finders[i], {
              match(text, match, { line }) {
                expect(excerptOf(text, match, true).matched).toBeTypeOf('string');
                expect(subject.recordAt(line) ?? '').toBeTypeOf('string');
              },
            });
            for (const piece of subject.pieces) window['place' in piece ? 'jump' : 'push'](piece);
            window.finish();
          }
        });
      } catch (error) {
        if (error.name !== 'FormatError') throw error;
      }
    }),
  );
});
