// One pattern on the default path, against the engine's own indexOf.
import { count, findAll } from '@stralg/exact';
import {
  corpus,
  corpusBytes,
  defineExperiment,
  drawPatterns,
  grid,
  quick,
  scaled,
  time,
} from '../harness/index.js';

type Text = string | Buffer;
type Search = (text: Text, pattern: Text) => number[];

/** What one writes without a library. Each process sees strings or Buffers, never both. */
const indexOfLoop: Search = (text, pattern) => {
  const starts = [];
  for (let at = -1; (at = text.indexOf(pattern as string, at + 1)) >= 0;) starts.push(at);
  return starts;
};

/** Times a search for each pattern in each text. The answer is the number of matches of each pattern. */
function timeSearch(search: Search) {
  return ({ texts, patterns }: { texts: Text[]; patterns: Text[] }): ReturnType<typeof time> =>
    time(
      () =>
        patterns.map((pattern) => {
          let found = 0;
          for (const text of texts) found += search(text, pattern).length;
          return found;
        }),
      { duration: 200 },
    );
}

const bytes = defineExperiment({
  name: 'exact-bytes',
  title: 'One pattern in bytes',
  description:
    'All occurrences of 20 patterns of length m, drawn from the text, by `findAll` and by a loop over `Buffer.indexOf`. Copies are included.',
  cases: grid({ text: ['English', 'E. coli'], m: quick ? [16] : [4, 8, 16, 64, 256] }),
  isolateBy: ['text'],
  input({ text: name, m }) {
    const text = corpusBytes(name, scaled(Infinity, 50_000));
    return { texts: [text], patterns: drawPatterns(text, m, 20) };
  },
  contenders: { findAll: timeSearch(findAll), 'Buffer.indexOf': timeSearch(indexOfLoop) },
  report: (results) => ({
    targets: [
      {
        what: '`findAll` on bytes against a `Buffer.indexOf` loop, geometric mean over English and E. coli',
        value: results.ratio('Buffer.indexOf', 'findAll'),
        unit: '× as fast',
        atLeast: 4,
      },
      {
        what: '`findAll` on bytes against a `Buffer.indexOf` loop, worst case',
        value: Math.min(...results.ratios('Buffer.indexOf', 'findAll')),
        unit: '× as fast',
        atLeast: 0.8,
      },
    ],
    tables: [{ columns: { '× as fast': (where) => results.ratio('Buffer.indexOf', 'findAll', where) } }],
    charts: [
      { title: 'One pattern in bytes', x: { parameter: 'm', label: 'm (bytes)' }, panel: ({ text }) => text },
    ],
  }),
});

const lines = defineExperiment({
  name: 'exact-lines',
  title: 'One pattern in texts of one line',
  description: 'One call for each of 10,000 lines of English and each of 20 patterns of length m.',
  cases: grid({ kind: ['string', 'bytes'], m: [4, 16] }),
  isolateBy: ['kind'],
  input({ kind, m }) {
    const all = corpus('English', 1_000_000)
      .split('\n')
      .filter((line) => line !== '')
      .slice(0, scaled(10_000, 200));
    const convert = (text: string): Text => (kind === 'string' ? text : Buffer.from(text));
    return { texts: all.map(convert), patterns: drawPatterns(all.join(''), m, 20).map(convert) };
  },
  contenders: { findAll: timeSearch(findAll), indexOf: timeSearch(indexOfLoop) },
  report: (results) => ({
    targets: [
      {
        what: '`findAll` on texts of one line against an `indexOf` loop, worst case',
        value: Math.max(...results.ratios('findAll', 'indexOf')),
        unit: '× the time',
        atMost: 1.5,
      },
    ],
    tables: [{ columns: { '× the time': (where) => results.ratio('findAll', 'indexOf', where) } }],
  }),
});

const PERIODIC_LENGTH = scaled(2_000_000, 20_000);

const periodic = defineExperiment({
  name: 'exact-periodic',
  title: 'Periodic text and pattern',
  description:
    'Counting in 2 million units that repeat `a` or `ab`. The pattern is a piece of the text, so it occurs at every period. With a `flaw`, its middle unit is changed, so it almost occurs everywhere.',
  cases: grid({ kind: ['string', 'bytes'], text: ['a', 'ab', 'a, flaw'], m: [16, 256, 4096] }),
  isolateBy: ['kind'],
  interleaveCases: true,
  input({ kind, text: name, m }) {
    const text = Buffer.alloc(PERIODIC_LENGTH, name.split(',')[0]);
    const pattern = Buffer.from(text.subarray(0, m));
    if (name.endsWith('flaw')) pattern.write('b', m / 2);
    return kind === 'string' ? [text.toString(), pattern.toString()] : [text, pattern];
  },
  expected: (_input, { text, m }) => (text.endsWith('flaw') ? 0 : (PERIODIC_LENGTH - m) / text.length + 1),
  contenders: { count: ([text, pattern]) => time(() => count(text, pattern)) },
  report(results) {
    const growth = (where: object): number =>
      results.get('count', where) / results.get('count', { ...where, m: 16 });
    return {
      targets: [
        {
          what: '`count` on periodic text with a periodic pattern of 4,096 units against one of 16, worst case',
          value: Math.max(...results.cases.filter(({ m }) => m === 4096).map(growth)),
          unit: '× the time',
          atMost: 1.5,
        },
      ],
      tables: [{ columns: { '× the time at m = 16': growth } }],
    };
  },
});

export default [bytes, lines, periodic];
