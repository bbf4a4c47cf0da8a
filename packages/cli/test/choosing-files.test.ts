// `--gitignore`, `--glob`, `--exclude-dir` and `-I`.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runIn } from './in-process.js';
import { folderWith } from './run.js';

const hasRipgrep = spawnSync('rg', ['--version']).status === 0;

const sorted = (lines) => lines.split('\n').filter(Boolean).sort();

/** The files that a search reads. */
async function chosen(folder, ...args) {
  const { stdout, stderr } = await runIn(folder, 'search', '-L', 'in no file', ...args);
  expect(stderr).toMatch(stdout === '' ? 'no file was read' : /^$/);
  return sorted(stdout);
}

const FOLDERS = ['', 'src/', 'src/lib/', 'src/lib/build/', 'build/', 'build/src/', '.hidden/', 'a (b)/'];
const NAMES = ['a.ts', 'b.js', 'B.JS', '.env', 'lib.é'];
const tree = Object.fromEntries(FOLDERS.flatMap((folder) => NAMES.map((name) => [folder + name, 'x'])));

const PATTERNS =
  '*.ts *.js b.* * .* build build/ /build lib lib/ src/lib src/* src/** **/lib/*.ts src/**/a.ts /a.ts */ [ab].?s [!a].* *.é a?(b)/ a.ts/'.split(
    ' ',
  );
const rule = (patterns) =>
  fc.tuple(fc.constantFrom('', '', '!'), fc.constantFrom(...patterns)).map((parts) => parts.join(''));
const rules = fc.array(rule(PATTERNS), { maxLength: 3 });

test.runIf(hasRipgrep)('the files are those of rg --files', async () => {
  const folder = folderWith({ ...tree, '.git/info/exclude': '' });
  const places = ['.gitignore', 'src/.gitignore', 'src/lib/.gitignore', '.git/info/exclude'];
  const globs = fc.array(rule([...PATTERNS, '*.{ts,js}', '{src,build}/*']), { maxLength: 2 });
  await fc.assert(
    fc.asyncProperty(fc.tuple(...places.map(() => rules)), globs, async (lists, given) => {
      places.forEach((place, i) => writeFileSync(join(folder, place), `# rules\n${lists[i].join('\n')}`));
      const flags = given.flatMap((glob) => ['--glob', glob]);
      const own = ['--files', '--no-config', '--hidden', '--no-ignore-global', '--path-separator=/'];
      const { stdout } = spawnSync('rg', [...own, ...flags, '--glob', '!.git', '.'], {
        cwd: folder,
        encoding: 'utf8',
      });
      expect(await chosen(folder, '--gitignore', ...flags, '.')).toEqual(sorted(stdout));
    }),
  );
});

test('the rules of the repository hold in a folder of it, but not in a repository within it', async () => {
  const folder = folderWith({
    '.git/HEAD': '',
    '.gitignore': '\ufeff*.log\r\n/src/made\r\nvendor/\r\n',
    'src/a.log': '',
    'src/made': '',
    'src/kept': '',
    'src/own/.git': '',
    'src/own/b.log': '',
    'vendor/c': '',
  });
  expect(await chosen(folder, '--gitignore', 'src')).toEqual(['src/kept', 'src/own/b.log']);
  expect(await chosen(join(folder, 'src'), '--gitignore', '.')).toEqual(['./kept', './own/b.log']);
  expect(await chosen(folder, '--gitignore', '-g', '!*.log', 'vendor', 'src/a.log')).toEqual([
    'src/a.log',
    'vendor/c',
  ]);
});

test('globs are anchored in the working directory', async () => {
  const folder = folderWith(tree);
  expect(await chosen(folder, '-g', 'src/lib/*.ts', 'src')).toEqual(['src/lib/a.ts']);
  expect(await chosen(join(folder, 'build'), '-g', '**/build/*.ts', '../src')).toEqual([
    '../src/lib/build/a.ts',
  ]);
});

test('flags that leave out every file get a message', async () => {
  const { status, stderr } = await runIn(folderWith(tree), 'search', '-g', 'lib/*.ts', 'word', 'src');
  expect([status, stderr]).toEqual([1, expect.stringContaining('no file was read')]);
});

test('--exclude-dir skips folders at any depth, and never a file', async () => {
  const folder = folderWith({ 'a/out/x': '', 'a/b/x': '', 'out/x': '', 'c/out': '', 'b/x': '' });
  expect(await chosen(folder, '--exclude-dir', 'ou?', '--exclude-dir=a/b/', '.')).toEqual([
    './b/x',
    './c/out',
  ]);
  expect(await chosen(folder, '--exclude-dir', '{a,b,c}', '.')).toEqual(['./out/x']);
});

test('-I skips binary files, but not text in gzip or UTF-16', async () => {
  const folder = folderWith({
    image: 'PNG\0',
    long: `${'x'.repeat(60_000)}\0${'x'.repeat(300_000)}`,
    'a.tar.gz': gzipSync(`${'x'.repeat(5000)}\0`),
    'old.xz': Buffer.from('\xfd7zXZ\0', 'latin1'),
    'text.gz': gzipSync('text'),
    wide: Buffer.from('\ufefftext', 'utf16le'),
  });
  expect(await chosen(folder, '-I', '.')).toEqual(['./text.gz', './wide']);
});

test('repeats takes the same flags', async () => {
  const folder = folderWith({
    '.gitignore': 'b',
    a: 'twice',
    b: 'twice',
    c: 'twice\0',
    'd/e': 'twice',
    f: 'twice',
    g: 'twice',
  });
  const { stdout } = await runIn(
    folder,
    'repeats',
    '-m5',
    '--gitignore',
    '-I',
    '--exclude-dir=d',
    '-g!f',
    '.',
  );
  expect(stdout).toBe('5 characters in 2 places: twice\n  ./a:1:1\n  ./g:1:1\n');
});
