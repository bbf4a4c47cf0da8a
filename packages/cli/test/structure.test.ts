// The source is a stack of layers with the commands on top. Imports, of types too, only ever point down.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { expect, test } from 'vitest';

/** From the bottom up. */
const LAYERS = [
  'chunks.wasm.ts',
  'system',
  'reading',
  'walking',
  'sequences',
  'documents',
  'matching',
  'printing',
  'index',
  'commands',
  'program.ts',
  'stralg.ts',
];

const source = new URL('../src/', import.meta.url);

/** By file, the files of the command that it imports. */
const imports = new Map(
  readdirSync(source, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => name.replaceAll(sep, '/'))
    .map((file) => [
      file,
      [...readFileSync(new URL(file, source), 'utf8').matchAll(/(?:from |import\()'(\..*)\.js'/g)].map(
        ([, path]) => posix.join(file, '..', `${path}.ts`),
      ),
    ]),
);
const edges = [...imports].flatMap(([file, targets]) => targets.map((target) => [file, target]));

test('no layer imports one above it', () => {
  const height = (file) => LAYERS.indexOf(file.split('/')[0]);
  expect(edges.length).toBeGreaterThan(100);
  expect([...imports.keys()].filter((file) => height(file) < 0)).toEqual([]);
  expect(edges.filter(([file, target]) => height(target) > height(file))).toEqual([]);
});

test('no command imports another', () => {
  const commandOf = (file) => /^commands\/([^/]+)\//.exec(file)?.[1];
  const crossing = edges.filter(
    ([file, target]) => file !== 'program.ts' && commandOf(target) && commandOf(target) !== commandOf(file),
  );
  expect(crossing).toEqual([]);
});

test('no files import each other, however indirectly', () => {
  // Taking away files that import nothing that is left, again and again, leaves only cycles and their users.
  const left = new Set(imports.keys());
  for (let size = Infinity; left.size < size;) {
    size = left.size;
    for (const file of left) if (!imports.get(file)!.some((target) => left.has(target))) left.delete(file);
  }
  expect([...left]).toEqual([]);
});
