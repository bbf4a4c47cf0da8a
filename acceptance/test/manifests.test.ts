import { expect, test } from 'vitest';
import { libraryFolders, read } from './project-files.js';

const outsideDependencies = (folder) =>
  Object.entries(JSON.parse(read(`${folder}/package.json`)).dependencies ?? {}).filter(
    ([name]) => !name.startsWith('@stralg/'),
  );

test.each(libraryFolders)('%s depends on nothing outside @stralg', (folder) => {
  expect(outsideDependencies(folder)).toEqual([]);
});

test('an install from git brings what the command needs', () => {
  expect(outsideDependencies('.')).toEqual(outsideDependencies('packages/cli'));
});
