// One pattern in a stream, against streamsearch and ripgrep.
import { closeSync, openSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compile, count, createScanner, createSplitter } from '@stralg/exact';
import {
  corpusBytes,
  defineExperiment,
  drawPatterns,
  findProgram,
  grid,
  meanOverTurns,
  quick,
  randomBytes,
  runProgram,
  scaled,
  sharedFile,
  time,
} from '../harness/index.js';

const CHUNK = 0x10000;

/** A run takes a few milliseconds, so each turn has room for ten or more. */
const STEADY = { duration: 450 };

type OnData = (isMatch: boolean, data: Buffer | undefined, start: number, end: number) => void;
const StreamSearch: new (needle: Buffer, onData: OnData) => { push(chunk: Buffer): void; destroy(): void } =
  createRequire(import.meta.url)('streamsearch');

const DELIMITERS = {
  'blank line': '\r\n\r\n',
  'short boundary': '\r\n--b7Kq2xZ9',
  phrase: 'jumps over the dog',
  "browser's boundary": '\r\n------WebKitFormBoundary7MA4YWxkTrZu0gW',
};

const chunked = defineExperiment({
  name: 'exact-chunks',
  title: 'Scanner and splitter',
  description:
    'A stream of 16 MB in chunks of 64 KB, with a delimiter of 4, 12, 18 or 41 bytes about every 50 KB. The answer is the number of delimiters and of the bytes between them.',
  cases: grid({ data: ['English', 'random bytes'], delimiter: Object.keys(DELIMITERS) }),
  input({ data, delimiter: name }) {
    const length = scaled(16_000_000, 200_000);
    const body = Buffer.from(data === 'English' ? corpusBytes(data, length) : randomBytes(256, length));
    const delimiter = Buffer.from(DELIMITERS[name as keyof typeof DELIMITERS]);
    for (let at = 50_000; at < body.length; at += 50_000) delimiter.copy(body, at);
    const chunks = [];
    for (let at = 0; at < body.length; at += CHUNK) chunks.push(body.subarray(at, at + CHUNK));
    return { chunks, delimiter, length: body.length };
  },
  contenders: {
    createScanner: ({ chunks, delimiter, length }) =>
      time(() => {
        const scanner = createScanner(compile(delimiter), { overlapping: false });
        let found = 0;
        for (const chunk of chunks) found += scanner.push(chunk).length;
        return [found, length - found * delimiter.length];
      }, STEADY),
    createSplitter: ({ chunks, delimiter }) =>
      time(() => {
        const splitter = createSplitter<Buffer>(delimiter);
        const totals = [0, 0];
        for (const chunk of [...chunks, undefined]) {
          for (const { data, delimited } of chunk ? splitter.push(chunk) : splitter.end()) {
            if (delimited) totals[0]++;
            totals[1] += data.length;
          }
        }
        return totals;
      }, STEADY),
    streamsearch: ({ chunks, delimiter }) =>
      time(() => {
        const totals = [0, 0];
        const search = new StreamSearch(delimiter, (isMatch, data, start, end) => {
          if (isMatch) totals[0]++;
          if (data) totals[1] += end - start;
        });
        for (const chunk of chunks) search.push(chunk);
        search.destroy();
        return totals;
      }, STEADY),
  },
  report: (results) => ({
    targets: [
      ...['createScanner', 'createSplitter'].map((ours) => ({
        what: `\`${ours}\` on 64 KB chunks against streamsearch, geometric mean`,
        value: results.ratio('streamsearch', ours),
        unit: '× as fast',
        atLeast: 5,
      })),
      {
        what: '`createScanner` against streamsearch, a phrase of 18 bytes in English',
        value: results.ratio('streamsearch', 'createScanner', { data: 'English', delimiter: 'phrase' }),
        unit: '× as fast',
        atLeast: 5,
      },
    ],
    tables: [
      {
        columns: {
          'scanner, × as fast': (where) => results.ratio('streamsearch', 'createScanner', where),
          'splitter, × as fast': (where) => results.ratio('streamsearch', 'createSplitter', where),
        },
      },
    ],
  }),
});

/** Counts as a search tool does: through one reused buffer. */
function countInFile(path: string, pattern: Buffer): number {
  const scanner = createScanner(compile(pattern), { overlapping: false });
  const buffer = Buffer.allocUnsafe(CHUNK);
  const file = openSync(path, 'r');
  let found = 0;
  for (let read; (read = readSync(file, buffer)) > 0;) found += scanner.push(buffer.subarray(0, read)).length;
  closeSync(file);
  return found;
}

const ripgrep = defineExperiment({
  name: 'exact-ripgrep',
  title: 'One literal, beside ripgrep',
  description:
    'Counting 5 patterns of m bytes, each within a line of 40 MB of English. `rg --count-matches` reads the cached file, and its time is the one that `--stats` gives for searching, so no contender pays for starting a process. `createScanner` reads the same file in 64 KB chunks, and `count` has it in memory.',
  cases: grid({ m: quick ? [16] : [8, 16, 48] }),
  input({ m }) {
    const text = corpusBytes('English', scaled(Infinity, 200_000));
    const patterns = drawPatterns(text, m, 400)
      .filter((pattern) => !pattern.includes('\n'))
      .slice(0, scaled(5, 1));
    return { text, patterns, path: sharedFile('exact-ripgrep.txt', () => text) };
  },
  contenders: {
    count: ({ text, patterns }) =>
      time(() => patterns.map((pattern) => count(text, pattern, { overlapping: false }))),
    createScanner: ({ path, patterns }) => time(() => patterns.map((pattern) => countInFile(path, pattern))),
    ripgrep({ path, patterns }) {
      const rg = findProgram('rg', 'ripgrep');
      const flags = ['--no-config', '--fixed-strings', '--count-matches', '--text', '--stats', '--'];
      return meanOverTurns(scaled(9, 1), () => {
        const outputs = patterns.map((pattern) => runProgram(rg, [...flags, `${pattern}`, path]));
        const seconds = outputs.map((output) => Number(/^(\S+) seconds spent searching/m.exec(output)?.[1]));
        return {
          ms: 1000 * seconds.reduce((sum, part) => sum + part),
          answer: outputs.map((output) => parseInt(output)),
        };
      });
    },
  },
  report: (results) => ({
    tables: [
      {
        columns: {
          "count, × ripgrep's speed": (where) => results.ratio('ripgrep', 'count', where),
          "scanner, × ripgrep's speed": (where) => results.ratio('ripgrep', 'createScanner', where),
        },
      },
    ],
  }),
});

export default [chunked, ripgrep];
