// What an app pays for one import.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { defineExperiment, type Target } from '../harness/index.js';

/** By package and export, a use of it. The bundle must give what the package gives. */
const USES: Record<string, Record<string, string>> = {
  exact: {
    kmp: "kmp('ana').findAll(text)",
    findAll: "findAll(text, 'ana')",
    Trie: 'new Trie().set(text, 1).get(text)',
    AhoCorasick: "new AhoCorasick(['ana', 'nas']).findAll(text)",
  },
  'suffix-array': {
    suffixArray: 'suffixArray(text)',
    SuffixArray: "new SuffixArray(text).findAll('ana')",
    FmIndex: "new FmIndex(text).findAll('ana')",
  },
  'suffix-tree': { SuffixTree: "new SuffixTree(text).findAll('ana')" },
  approx: {
    editDistance: "editDistance(text, 'bandana')",
    findAll: "findAll(text, 'bandana', { maxErrors: 1 })",
  },
  text: {
    fold: 'fold(text).text',
    Finder: "new Finder('BANANAS').findAll(text)",
    findQuote: "findQuote(text, 'no bandanas')",
    closest: "closest('bnaanas', text.split(/\\W+/))",
    Suggester: "new Suggester(text.split(/\\W+/)).suggest('bnaanas')",
    ListSearch: "new ListSearch(text.split('.')).search('bnaanas', { limit: 3 })",
  },
  bio: {
    reverseComplement: "reverseComplement('GATTACA')",
    SiteFinder: "new SiteFinder('AYG').findAll('GATTACGT')",
  },
};

const TEXT = 'Yes, we have no bananas. '.repeat(200);

type Import = { package: string; import: string };

async function use(module: string, { package: library, import: name }: Import): Promise<unknown> {
  return new Function(name, 'text', `return ${USES[library][name]}`)((await import(module))[name], TEXT);
}

/** The limit in bytes that the package's size-budgets.json sets for an import, if any. */
function budgetOf({ package: library, import: name }: Import): number | undefined {
  const file = new URL(`../../../packages/${library}/size-budgets.json`, import.meta.url);
  const budget = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8'))[name] : undefined;
  return budget && parseInt(budget);
}

export default defineExperiment({
  name: 'bundles',
  title: 'Bundle sizes',
  description:
    'An app that imports one name, bundled and minified by esbuild, with core and any WebAssembly kernel included. ' +
    'Each bundle is run, and those of exact, approx and text are checked to hold no index code.',
  cases: Object.entries(USES).flatMap(([library, uses]) =>
    Object.keys(uses).map((name): Import => ({ package: library, import: name })),
  ),
  input: (parameters) => `@stralg/${parameters.package}`,
  expected: async (module, parameters) => ({
    result: await use(module, parameters),
    hasIndexCode: parameters.package.startsWith('suffix-'),
  }),
  contenders: {
    async gzipped(module, parameters) {
      const { build } = await import('esbuild');
      const { outputFiles, metafile } = await build({
        stdin: {
          contents: `export { ${parameters.import} } from '${module}'`,
          resolveDir: fileURLToPath(new URL('.', import.meta.url)),
        },
        bundle: true,
        minify: true,
        format: 'esm',
        write: false,
        metafile: true,
      });
      const [{ contents }] = outputFiles;
      const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
      const answer = {
        result: await use(
          `data:text/javascript;base64,${Buffer.from(contents).toString('base64')}`,
          parameters,
        ),
        hasIndexCode: inputs.some(
          ([path, { bytesInOutput }]) => /suffix-\w+\/dist/.test(path) && bytesInOutput > 0,
        ),
      };
      return { answer, bytes: gzipSync(contents, { level: 9 }).length, minified: contents.length };
    },
  },
  report: (results) => ({
    targets: results.cases.flatMap((parameters): Target[] => {
      const atMost = budgetOf(parameters);
      const what = `An app importing only \`${parameters.import}\` from @stralg/${parameters.package}, minified and gzipped`;
      return atMost
        ? [{ what, value: results.get('gzipped', parameters, 'bytes'), unit: 'bytes', atMost }]
        : [];
    }),
    tables: [
      {
        caption: 'Bytes',
        figure: 'bytes',
        columns: { 'before gzip': (parameters) => results.get('gzipped', parameters, 'minified') },
      },
    ],
  }),
});
