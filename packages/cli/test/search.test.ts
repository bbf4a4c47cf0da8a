import { expect, test } from 'vitest';
import { jsonLines, runIn } from './in-process.js';
import { folderWith } from './run.js';

const folder = folderWith({
  'a.txt': 'red foxes\nthe Red fox, the red hen\n',
  'b.txt': 'aaaaa --force\n',
  'tree/z.txt': 'red\n',
  'tree/sub/y.txt': 'bred\n',
  'words.txt': Buffer.from('\ufeffhen\r\n\r\n  \r\nred fox\r\n', 'utf16le'),
  'latin1.txt': Buffer.from('caf\xe9\n', 'latin1'),
  'long.txt': `${'é'.repeat(1000)}pin${'x'.repeat(1000)}\n`,
  'genes.fa': '; a comment\n>one first\nCCGATT\nACAGG\n>empty\n>two\nGATT\n>three\nACAgattaca\n',
  'accents.txt': 'caf\u00e9 cafe\u0301 cafe\n',
  'forms.txt': 're\u0301sum\u00e9 de\u0301ja\u0300 vu cafe\u0301 \u1107\u1161\u1103\u1161\u11a8\n',
  'typeset.txt': 'Die  Stra\u00dfe, l\u2019O\ufb03ce, new\nyork, \u2764\ufe0f C++17 teh\n',
  'padded.txt': 'hen\r\nfox \r\n\x1a',
  'mail.txt': '> Shall we meet?\n> Friday\nYes\n',
});
const search = (...args) => runIn(folder, 'search', ...args);
const found = async (...args) =>
  jsonLines((await search('--json', ...args)).stdout).map(
    ({ line, column, match }) => `${line}:${column}:${match}`,
  );

test('prints one line per match, and says by its status whether there was one', async () => {
  expect(await search('the', 'a.txt')).toEqual({
    status: 0,
    stdout: 'a.txt:2:1:the Red fox, the red hen\na.txt:2:14:the Red fox, the red hen\n',
    stderr: '',
  });
  expect(await search('wolf', 'a.txt')).toEqual({ status: 1, stdout: '', stderr: '' });
});

test('--count counts matches that do not overlap, and names the file only among several', async () => {
  expect((await search('--count', 'aa', 'b.txt')).stdout).toBe('2\n');
  expect((await search('-c', 'red', 'b.txt', 'tree/')).stdout).toBe(
    'b.txt:0\ntree/sub/y.txt:1\ntree/z.txt:1\n',
  );
  expect((await search('-c', 'red', 'tree/sub')).stdout).toBe('tree/sub/y.txt:1\n');
  expect(await search('-c', '--json', 'x', 'b.txt')).toMatchObject({
    status: 1,
    stdout: '{"file":"b.txt","count":0}\n',
  });
});

test('a file that cannot be read does not stop the others', async () => {
  expect(await search('-c', 'red', 'gone.txt', 'a.txt')).toEqual({
    status: 2,
    stdout: 'a.txt:2\n',
    stderr: 'stralg: gone.txt: no such file or directory\n',
  });
});

test('a pattern may start with a dash', async () => {
  expect(await found('--', '--force', 'b.txt')).toEqual(['1:7:--force']);
  expect(await found('-e', '--force', 'b.txt')).toEqual(['1:7:--force']);
});

test('-e, -f, -i and -w', async () => {
  expect(await found('-e', 'red', '-e', 'red fox', 'a.txt')).toEqual(['1:1:red fox', '2:18:red']);
  expect(await found('-w', '-e', 'red', '-e', 'red fox', 'a.txt')).toEqual(['1:1:red', '2:18:red']);
  expect(await found('-iw', '-f', 'words.txt', '-e', 'foxes', 'a.txt')).toEqual([
    '1:5:foxes',
    '2:5:Red fox',
    '2:22:hen',
  ]);
  expect(await found('foxes\r\nhen', 'a.txt')).toEqual(['1:5:foxes', '2:22:hen']);
  expect(await found('-f', 'latin1.txt', '--encoding', 'latin1', 'latin1.txt')).toEqual(['1:1:café']);
});

test.each(['caf\u00e9', 'cafe\u0301'])('an accent matches whether it is composed or not', async (pattern) => {
  expect(jsonLines((await search('--json', pattern, 'accents.txt')).stdout)).toMatchObject([
    { column: 1, match: 'caf\u00e9', pattern },
    { column: 6, match: 'cafe\u0301', pattern },
  ]);
});

test('the answer does not depend on the normal form', async () => {
  expect(await found('r\u00e9sum\u00e9', 'forms.txt')).toEqual(['1:1:re\u0301sum\u00e9']);
  expect(await found('-e', 'cafe', '-e', '바다', 'forms.txt')).toEqual([]);
  expect(jsonLines((await search('--json', '-k1', 'd\u00e9j\u00e0 vu', 'forms.txt')).stdout)).toMatchObject([
    { column: 9, match: 'de\u0301ja\u0300 vu', distance: 0, cigar: '7M' },
  ]);
});

test('--loose folds all that @stralg/text does, within a line', async () => {
  expect(
    await found('--loose', '-e', 'die strasse', '-e', "l'office", '-e', 'new york', 'typeset.txt'),
  ).toEqual(['1:1:Die  Straße', '1:14:l’Oﬃce']);
  expect(await found('--loose', '-k1', 'rezume', 'forms.txt')).toEqual(['1:1:re\u0301sum\u00e9']);
});

test('without it, -i and -w are strict, and a match may be part of a cluster', async () => {
  expect(await found('-i', 'strasse', 'typeset.txt')).toEqual([]);
  expect(await found('-w', 'C++', 'typeset.txt')).toEqual([]);
  expect(await found('--loose', '-w', 'C++', 'typeset.txt')).toEqual(['2:10:C++']);
  expect(await found('\u2764', 'typeset.txt')).toEqual(['2:7:\u2764']);
});

test('--metric says what an error is', async () => {
  expect(await found('-wk1', 'the', 'typeset.txt')).toEqual([]);
  expect(await found('-wk1', '--metric', 'damerau', 'the', 'typeset.txt')).toEqual(['2:16:teh']);
  expect(await found('-k1', 'yrk', 'typeset.txt')).toEqual(['2:2:ork']);
  expect(await found('-wk1', '--metric', 'hamming', 'yrk', 'typeset.txt')).toEqual([]);
});

test('white space at the end of a line of patterns counts, and gets a message', async () => {
  expect(await search('-o', '-f', 'padded.txt', 'a.txt')).toEqual({
    status: 0,
    stdout: 'a.txt:2:22:hen\n',
    stderr: "stralg: padded.txt:2: the pattern 'fox ' ends with white space, which must match too\n",
  });
});

test('a word that is sought in the headers of FASTA gets a hint', async () => {
  const hint = /^stralg: genes.fa: .*--no-fasta.*\n$/;
  expect(await search('first', 'genes.fa')).toMatchObject({ status: 1, stderr: expect.stringMatching(hint) });
  expect((await search('-e', 'first', '-e', 'hen', 'a.txt', 'genes.fa')).stderr).toMatch(hint);
  expect((await search('GGGG', 'genes.fa')).stderr).toBe('');
  expect((await search('hen', 'a.txt', 'genes.fa')).stderr).toBe('');
});

test('-k gives the distance and the CIGAR, and stays within a line', async () => {
  expect(jsonLines((await search('--json', '-k', '1', 'red hn', 'a.txt')).stdout)).toEqual([
    {
      file: 'a.txt',
      line: 2,
      column: 18,
      match: 'red he',
      pattern: 'red hn',
      distance: 1,
      cigar: '6M',
      text: 'the Red fox, the red hen',
    },
  ]);
  expect(await found('-wk1', 'red hn', 'a.txt')).toEqual(['2:18:red hen']);
  expect(await found('-k1', 'foxes the', 'a.txt')).toEqual([]);
});

test('a long line is cut short around the match', async () => {
  expect((await search('pin', 'long.txt')).stdout).toBe(
    `long.txt:1:1001:…${'é'.repeat(256)}pin${'x'.repeat(512)}…\n`,
  );
});

test('FASTA is searched across line breaks, but not across records', async () => {
  expect((await search('-i', 'GATTACA', 'genes.fa')).stdout).toBe(
    'genes.fa:one:3:GATTACA\ngenes.fa:three:4:gattaca\n',
  );
  expect(jsonLines((await search('--json', 'TTAC', 'genes.fa')).stdout)).toEqual([
    { file: 'genes.fa', record: 'one', position: 5, match: 'TTAC', pattern: 'TTAC', text: 'TTAC' },
  ]);
});

test('flags override the guess, which quoted mail does not fool', async () => {
  expect(await found('Friday', 'mail.txt')).toEqual(['2:3:Friday']);
  expect(await found('--no-fasta', 'first', 'genes.fa')).toEqual(['2:6:first']);
  expect((await search('--fasta', 'Yes', 'mail.txt')).stdout).toBe('mail.txt:Friday:1:Yes\n');
  expect((await search('--fasta', 'red', 'a.txt')).stderr).toMatch(/^stralg: a.txt:1: not FASTA/);
});

test.each([[[]], [['-i']], [['-k1']]])('an empty pattern matches nothing, with %j', async (flags) => {
  expect(await search(...flags, '', 'a.txt')).toEqual({
    status: 1,
    stdout: '',
    stderr: 'stralg: the pattern is empty, so nothing can match\n',
  });
});

test.each([
  [[], 'no pattern given'],
  [['--colour', 'x'], "unknown option '--colour'"],
  [['-k', '1.5', 'x'], 'whole number'],
  [['--metric', 'hamming', 'x'], '--metric needs -k'],
  [['--color=sometimes', 'x'], 'unknown option'],
  [['-lL', 'x'], 'cannot be used with'],
  [['-f', '-'], 'standard input cannot hold both'],
  [['-f', 'gone.txt', 'a.txt'], 'gone.txt: no such file'],
  [['-f', 'latin1.txt', 'a.txt'], 'latin1.txt: not valid UTF-8'],
  [['--index', 'a.idx', 'x', 'a.txt'], 'takes no file'],
])('%j is refused in one line', async (args, cause) => {
  const { status, stderr } = await search(...args);
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`^stralg: .*${cause}.*\n$`));
});

test('--help has examples', async () => {
  expect(await search('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
});
