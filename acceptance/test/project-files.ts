import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFolders, root } from '../../scripts/workspace.js';

export { root };
export const read = (file) => readFileSync(join(root, file), 'utf8');

const filesIn = (folder, ending) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

export const libraryFolders = packageFolders.filter((folder) => !folder.endsWith('cli'));
export const sources = libraryFolders.flatMap((folder) => filesIn(join(folder, 'src'), '.ts'));
export const pages = [
  ...['.', 'benchmarks', 'examples/highlighter', 'playground', ...packageFolders].map((folder) =>
    join(folder, 'README.md'),
  ),
  ...filesIn('docs', '.md'),
].filter((page) => existsSync(join(root, page)));
