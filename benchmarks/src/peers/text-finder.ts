import { Finder, findQuote } from '@stralg/text';
import approxStringMatch from 'approx-string-match';
import type { Libraries } from '../harness/engines.js';
import {
  corpus,
  corpusOfLength,
  defineExperiment,
  drawPatterns,
  ENGINES,
  geometricMean,
  grid,
  retainedMemory,
  scaled,
  seededRandom,
  time,
  timeIn,
} from '../harness/index.js';

const TEXTS = ['English', 'typeset English', 'French', 'Russian', 'Chinese'] as const;

const RECIPE = "`normalize('NFD').replace(/\\p{M}/gu, '').toLowerCase()`, which keeps no offsets";

interface Search {
  text: string;
  terms: string[];
}

/** Distinct words of a text, which the recipe finds just where a Finder does: it takes й for и, and œ not for oe. */
function drawWords(text: string, count: number): string[] {
  const all = text.slice(0, 500_000).match(/\p{Ll}{4,}|\p{sc=Han}{2}/gu)!;
  const words = [...new Set(all)].filter((word) => !/[ийœæß]|^e|[oa]e|[oa]$/.test(word));
  const random = seededRandom(count);
  return Array.from(
    { length: Math.min(count, words.length) },
    () => words.splice(random(words.length), 1)[0],
  );
}

const byFinder =
  ({ text: { Finder } }: Libraries, { text, terms }: Search) =>
  (): number[] =>
    terms.map((term) => new Finder(term).findAll(text).length);

const byRecipe =
  (_: Libraries, { text, terms }: Search) =>
  (): number[] =>
    terms.map((term) => {
      const [folded, wanted] = [text, term].map((string) =>
        string.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase(),
      );
      const starts = [];
      for (let at = folded.indexOf(wanted); at >= 0; at = folded.indexOf(wanted, at + wanted.length))
        starts.push(at);
      return starts.length;
    });

const oneTerm = defineExperiment({
  name: 'text-one-term',
  title: 'One term, blind to case and accents',
  description: `Two searches for a word in 4 million characters. The recipe is \`indexOf\` after ${RECIPE}.`,
  cases: grid({ engine: ENGINES, text: TEXTS }),
  input({ text: name }): Search {
    const text = corpusOfLength(name, scaled(4_000_000, 30_000));
    return { text, terms: drawWords(text, 2) };
  },
  contenders: {
    Finder: (input, { engine }) => timeIn(engine, byFinder, input),
    recipe: (input, { engine }) => timeIn(engine, byRecipe, input),
  },
  report: (results) => ({
    targets: ENGINES.flatMap((engine) => [
      {
        what: `\`Finder\` against the recipe, one term in typeset English, ${engine}`,
        value: results.ratio('recipe', 'Finder', { engine, text: 'typeset English' }),
        unit: '× as fast',
        atLeast: engine === 'Node' ? 4 : 2,
      },
      {
        what: `\`Finder\` against the recipe, one term, worst of five texts, ${engine}`,
        value: Math.min(...results.ratios('recipe', 'Finder', { engine })),
        unit: '× as fast',
        atLeast: 1,
      },
    ]),
    tables: [{ columns: { '× as fast': (where) => results.ratio('recipe', 'Finder', where) } }],
  }),
});

function byOneFinder({ text: { Finder } }: Libraries, { text, terms }: Search): () => number {
  const finder = new Finder(terms);
  return () => finder.findAll(text).length;
}

function byRegExp(_: Libraries, { text, terms }: Search): () => number {
  const recipe = (string: string): string => string.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const longestFirst = terms.map(recipe).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longestFirst.join('|'), 'g');
  return () => Array.from(recipe(text).matchAll(pattern), ({ index }) => index).length;
}

const manyTerms = defineExperiment({
  name: 'text-many-terms',
  title: '1,000 terms, blind to case and accents',
  description: `1,000 of a text's words in 2 million characters of it. The RegExp runs on the result of ${RECIPE}.`,
  cases: grid({ engine: ENGINES, text: TEXTS }),
  input({ text: name }): Search {
    const text = corpusOfLength(name, scaled(2_000_000, 30_000));
    return { text, terms: drawWords(text, scaled(1000, 50)) };
  },
  contenders: {
    Finder: (input, { engine }) => timeIn(engine, byOneFinder, input, { duration: 600 }),
    RegExp: (input, { engine }) => timeIn(engine, byRegExp, input, { duration: 600 }),
  },
  report: (results) => ({
    targets: ENGINES.map((engine) => ({
      what: `\`Finder\` against a RegExp after the recipe, 1,000 terms, worst of five texts, ${engine}`,
      value: Math.min(...results.ratios('RegExp', 'Finder', { engine })),
      unit: '× as fast',
      atLeast: 1,
    })),
    tables: [{ columns: { '× as fast': (where) => results.ratio('RegExp', 'Finder', where) } }],
  }),
});

const keystroke = defineExperiment({
  name: 'text-keystroke',
  title: 'A new term on each keystroke',
  description: 'A new `Finder` and one search of 10,000 characters, for each of the prefixes of ten words.',
  cases: grid({ engine: ENGINES, text: TEXTS }),
  input({ text: name }): Search {
    const text = Buffer.from(corpus(name, scaled(110_000, 20_000)).slice(-10_000)).toString();
    const prefixes = drawWords(text, 10).flatMap((word) => [...word].map((_, i) => word.slice(0, i + 1)));
    return { text, terms: prefixes.filter((prefix) => !/[oa]$/.test(prefix)) };
  },
  // The work is so short that the first case would otherwise be timed before it is compiled.
  contenders: {
    Finder: (input, { engine }) => timeIn(engine, byFinder, input, { duration: 600 }),
    recipe: (input, { engine }) => timeIn(engine, byRecipe, input, { duration: 600 }),
  },
  report: (results) => ({
    targets: ENGINES.map((engine) => ({
      what: `A new \`Finder\` and a search of 10 KB against the recipe, worst of five texts, ${engine}`,
      value: Math.max(...results.ratios('Finder', 'recipe', { engine })),
      unit: '× the time',
      atMost: 3,
    })),
    tables: [{ columns: { '× the time': (where) => results.ratio('Finder', 'recipe', where) } }],
  }),
});

const SIZES = [scaled(25_000_000, 20_000), scaled(100_000_000, 80_000)];

const memory = defineExperiment({
  name: 'text-memory',
  title: 'The memory of a Finder',
  description:
    'What a search for a phrase, as whole words, holds just before its last match in n characters of typeset English.',
  cases: grid({ n: SIZES }),
  isolateBy: ['n'],
  input: ({ n }) => corpusOfLength('typeset English', n),
  expected: (text) => text.match(/(?<![\p{L}\p{N}_])of\s+the(?![\p{L}\p{N}_])/giu)?.length ?? 0,
  contenders: {
    matches(text) {
      const finder = new Finder('of the', { wholeWords: true });
      finder.count(text.slice(0, 100_000));
      const total = finder.count(text);
      const { bytes, result } = retainedMemory(() => {
        const matches = finder.matches(text);
        for (let i = 1; i < total; i++) matches.next();
        return matches;
      });
      return { bytes, answer: Math.max(0, total - 1) + [...result].length };
    },
  },
  report(results) {
    const [small, large] = results.all('matches', {}, 'bytes');
    return {
      targets: [
        {
          what: 'The memory that a `Finder` holds after 100 million characters, beyond that after 25 million',
          value: Math.max(0, large - small) / 1e6,
          unit: 'MB',
          atMost: 0.5,
        },
      ],
      tables: [{ caption: 'Bytes', figure: 'bytes' }],
    };
  },
});

const QUOTE_LENGTH = 300;
const CHANGES = [0, 5, 20, 50] as const;

const quotes = defineExperiment({
  name: 'text-quote',
  title: 'Finding a quote again',
  description:
    'Five quotes of 300 characters, with some letters changed, in 500,000 characters of prose; a third of each may be wrong. ' +
    '`findQuote` folds the text on each call, and approx-string-match does not fold. With 150 changes there is no match.',
  cases: grid({ text: ['typeset English', 'Russian'], changes: [...CHANGES, 150] }),
  input({ text: name, changes }) {
    // As in a paragraph of a web page. Long indents would make the folded quote much shorter.
    const text = Buffer.from(
      corpus(name, 800_000).replace(/\s+/g, ' ').slice(0, scaled(500_000, 5000)),
    ).toString();
    const random = seededRandom(changes);
    const changed = drawPatterns(text, QUOTE_LENGTH, 5).map((quote) => {
      const letters = [...quote];
      const places = [...letters.keys()];
      for (let i = 0; i < changes; i++)
        letters[places.splice(random(places.length), 1)[0]] = String(random(10));
      return letters.join('');
    });
    return { text, changed };
  },
  contenders: {
    // Folding can make another end as good, so the answer is the stretch of 5,000 characters that holds the match.
    findQuote: ({ text, changed }) =>
      time(() => changed.map((quote) => Math.floor((findQuote(text, quote)?.start ?? -1) / 5000))),
    'approx-string-match': ({ text, changed }) =>
      time(() =>
        changed.map((quote) =>
          Math.floor((approxStringMatch(text, quote, QUOTE_LENGTH / 3)[0]?.start ?? -1) / 5000),
        ),
      ),
  },
  report: (results) => ({
    targets: [
      {
        what: '`findQuote` against approx-string-match, 300 characters in 500 KB with up to 50 changes, geometric mean',
        value: geometricMean(
          CHANGES.map((changes) => results.ratio('approx-string-match', 'findQuote', { changes })),
        ),
        unit: '× as fast',
        atLeast: 5,
      },
    ],
    tables: [
      { columns: { '× as fast': (where) => results.ratio('approx-string-match', 'findQuote', where) } },
    ],
  }),
});

export default [oneTerm, manyTerms, keystroke, memory, quotes];
