// `stralg search` as a whole process, against grep, ripgrep and ugrep.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  corpusBytes,
  type CorpusName,
  defineExperiment,
  findProgram,
  grid,
  quick,
  runProgram,
  runStralg,
  scaled,
  sharedFile,
  time,
} from '../harness/index.js';

/** About one line in 7,000 of the English corpus has it. A quick run puts it into its text. */
const WORD = 'whistle';

/** The output of `stralg search`. */
function search(...args: string[]): string {
  return runStralg(['search', ...args]);
}

/** The corpus in whole lines. */
function linesOf(name: CorpusName): Buffer {
  const text = corpusBytes(name, scaled(Infinity, 100_000));
  const lines = text.subarray(0, text.lastIndexOf('\n') + 1);
  return quick ? Buffer.concat([lines, Buffer.from(`a ${WORD}\n`)]) : lines;
}

/** A file with a corpus again and again, to a gigabyte. */
function largeFile(name: CorpusName): string {
  return sharedFile(`command-${name}.txt`, (path) => {
    const text = linesOf(name);
    for (let size = 0; size < scaled(1e9, 1); size += text.length) appendFileSync(path, text);
  });
}

const lineCount = (output: string): number => output.split('\n').length - 1;

/** A process that reads a gigabyte is its own warm-up, and is steady after a few runs. */
const FEW_TURNS = { turns: 3 };

const FLAGS = { plain: [], '-i': ['-i'], '-w': ['-w'] };

const oneWord = defineExperiment({
  name: 'command-ripgrep',
  title: 'One word in a gigabyte, against ripgrep',
  description: `Whole processes that look for "${WORD}" in one cached file. They count the matches (\`rg -F --count-matches\`), or print each with its line, line number and column (\`rg -F --vimgrep\`). ripgrep maps the file into memory, which Node cannot.`,
  cases: quick
    ? [{ text: 'typeset English', flag: '-i', output: 'lines' }]
    : grid({ text: ['English', 'typeset English'], flag: Object.keys(FLAGS), output: ['count', 'lines'] }),
  input: ({ text, flag, output }) => ({
    args: [...FLAGS[flag as keyof typeof FLAGS], WORD, largeFile(text as CorpusName)],
    counts: output === 'count',
    options: { ...FEW_TURNS, answer: output === 'count' ? Number : lineCount },
  }),
  contenders: {
    'stralg search': ({ args, counts, options }) =>
      time(() => search(...(counts ? ['-c'] : []), ...args), options),
    ripgrep({ args, counts, options }) {
      const rg = findProgram('rg', 'ripgrep');
      return time(
        () => runProgram(rg, ['--no-config', '-F', counts ? '--count-matches' : '--vimgrep', ...args]),
        options,
      );
    },
  },
  report: (results) => ({
    targets: Object.keys(FLAGS).map((flag) => ({
      what: `\`stralg search\` for one word in 1 GB against ripgrep, ${flag === 'plain' ? flag : `\`${flag}\``}, geometric mean`,
      value: results.ratio('stralg search', 'ripgrep', { flag }),
      unit: '× the time',
      atMost: 3,
    })),
    tables: [{ columns: { '× the time': (where) => results.ratio('stralg search', 'ripgrep', where) } }],
  }),
});

const loose = defineExperiment({
  name: 'command-loose',
  title: '`--loose` against the plain search',
  description: `Counting "${WORD}" in one cached file of a gigabyte. The answer is whether it is found, since \`--loose\` finds more.`,
  cases: grid({ text: quick ? ['typeset English'] : ['English', 'typeset English', 'accented English'] }),
  input: ({ text }) => ({
    args: ['-c', WORD, largeFile(text as CorpusName)],
    options: { ...FEW_TURNS, answer: (count: string) => Number(count) > 0 },
  }),
  contenders: {
    plain: ({ args, options }) => time(() => search(...args), options),
    '--loose': ({ args, options }) => time(() => search('--loose', ...args), options),
  },
  report: (results) => ({
    targets: [
      {
        what: '`stralg search --loose` against the plain search, in ASCII and typeset English',
        value: Math.sqrt(
          results.ratio('--loose', 'plain', { text: 'English' }) *
            results.ratio('--loose', 'plain', { text: 'typeset English' }),
        ),
        unit: '× the time',
        atMost: 3,
      },
    ],
    tables: [{ columns: { '× the time': (where) => results.ratio('--loose', 'plain', where) } }],
  }),
});

const oneError = defineExperiment({
  name: 'command-ugrep',
  title: 'One error, against ugrep',
  description:
    'Counting in one cached file of a gigabyte of English. `ugrep -Z1` never edits the first letter, and counts lines, so it finds less, and the answer is only whether the word is found. The halves of a short word are common, which makes it the harder case for `-k 1`.',
  cases: grid({ word: quick ? [WORD] : ['storm', WORD, 'parliament'] }),
  input: ({ word }) => ({
    args: ['-c', word, largeFile('English')],
    options: { ...FEW_TURNS, answer: (count: string) => Number(count) > 0 },
  }),
  contenders: {
    'stralg search -k 1': ({ args, options }) => time(() => search('-k1', ...args), options),
    'ugrep -Z1'({ args, options }) {
      const ugrep = findProgram('ugrep', 'ugrep');
      return time(() => runProgram(ugrep, ['-F', '-Z1', ...args]), options);
    },
  },
  report: (results) => ({
    targets: [
      {
        what: '`stralg search -k 1` against `ugrep -Z1`, geometric mean',
        value: results.ratio('stralg search -k 1', 'ugrep -Z1'),
        unit: '× the time',
        atMost: 3,
      },
    ],
    tables: [
      { columns: { '× the time': (where) => results.ratio('stralg search -k 1', 'ugrep -Z1', where) } },
    ],
  }),
});

/** A tree of 100 folders with 100 files each, of 1 to 59 KB, cut from a corpus at line ends. */
function tree(name: CorpusName): string {
  return sharedFile(`command-${name}.tree`, (root) => {
    const text = linesOf(name);
    for (let file = 0, start = 0; file < scaled(10_000, 10); file++) {
      const folder = join(root, `${Math.floor(file / 100)}`);
      const end = text.indexOf('\n', start + 1000 * (1 + ((7 * file) % 59))) + 1;
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, `${file}.txt`), text.subarray(start, end || undefined));
      start = end;
    }
  });
}

/** grep counts lines and lists files in the order of the disk, so only the files with a match are compared. */
const filesWithMatches = (counts: string): string[] =>
  counts
    .split('\n')
    .filter((line) => /:[1-9]\d*$/.test(line))
    .map((line) => line.replace(/:\d+$/, ''))
    .sort();

const manyFiles = defineExperiment({
  name: 'command-tree',
  title: 'A tree of files, against grep',
  description: `Counting "${WORD}" in each of 10,000 cached files, which hold 300 MB.`,
  cases: grid({ text: quick ? ['English'] : ['English', 'typeset English'] }),
  input: ({ text }) => ({ root: tree(text as CorpusName) }),
  contenders: {
    'stralg search -c': ({ root }) => time(() => search('-c', WORD, root), { answer: filesWithMatches }),
    'grep -rcF'({ root }) {
      const grep = findProgram('grep', 'grep');
      return time(() => runProgram(grep, ['-rcF', WORD, root]), { answer: filesWithMatches });
    },
  },
  report: (results) => ({
    targets: [
      {
        what: '`stralg search -c` in 10,000 files against `grep -rcF`, geometric mean',
        value: results.ratio('stralg search -c', 'grep -rcF'),
        unit: '× the time',
        atMost: 2.5,
      },
    ],
    tables: [{ columns: { '× the time': (where) => results.ratio('stralg search -c', 'grep -rcF', where) } }],
  }),
});

const START_UP = { turns: 25, answer: (): boolean => true };

const startUp = defineExperiment({
  name: 'command-start',
  title: 'Start-up',
  description:
    'A search of a file with one line, beside a run of Node that does nothing. Text beyond ASCII loads `@stralg/text` too.',
  cases: grid({ line: quick ? ['ASCII'] : ['ASCII', 'accented'] }),
  input: ({ line }) => ({
    path: sharedFile(`command-${line}.line`, () => `${line === 'ASCII' ? 'a' : 'à'} ${WORD}\n`),
  }),
  contenders: {
    'stralg search': ({ path }) => time(() => search(WORD, path), START_UP),
    'node -e 0'() {
      return time(() => runProgram(process.execPath, ['-e', '0']), START_UP);
    },
  },
  report: (results) => ({
    targets: [
      {
        what: 'Start-up of `stralg search` beyond `node -e 0`, on ASCII',
        value: results.get('stralg search') - results.get('node -e 0'),
        unit: 'ms',
        atMost: 30,
      },
    ],
    tables: [
      {
        columns: {
          'ms more': (where) => results.get('stralg search', where) - results.get('node -e 0', where),
        },
      },
    ],
  }),
});

export default [manyFiles, oneWord, loose, oneError, startUp];
