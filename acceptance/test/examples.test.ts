// Runs every ```ts block of the Markdown files and of the TSDoc comments against the built packages.
// A statement followed by `// => value` must equal that value.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { pages, read, root, sources } from './project-files.js';
import { packageFolders } from '../../scripts/workspace.js';

const scratch = join(root, 'acceptance', 'build');
rmSync(scratch, { recursive: true, force: true });
mkdirSync(scratch);

const blocksOf = (text) => [...text.matchAll(/^```ts\n(.*?)^```/gms)].map((block) => block[1]);
const parse = (code) => ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);

/** Turns each `expression; // => value` into an assertion. */
function withAssertions(code) {
  const edits = [];
  const visit = (node) => {
    const claim = ts.isExpressionStatement(node) && /^\s*\/\/ => (.*)/.exec(code.slice(node.end));
    if (claim)
      edits.push([
        node.getStart(),
        node.end + claim[0].length,
        `expect(${node.expression.getText()}).toEqual(${claim[1]});`,
      ]);
    else ts.forEachChild(node, visit);
  };
  visit(parse(code));
  expect(edits, 'every `// =>` follows an expression').toHaveLength(code.split('// => ').length - 1);
  return edits.reduceRight((text, [start, end, edit]) => text.slice(0, start) + edit + text.slice(end), code);
}

/** A TSDoc example has its package's exports in scope. */
async function importsFor(file, code) {
  const library = `@stralg/${file.split(/[\\/]/)[1]}`;
  const ownImports = parse(code)
    .statements.filter(ts.isImportDeclaration)
    .map((node) => node.getText())
    .join();
  const names = Object.keys(await import(library)).filter((name) => {
    const word = new RegExp(`\\b${name}\\b`);
    return word.test(code) && !word.test(ownImports) && !new RegExp(`(const|let) ${name}\\b`).test(code);
  });
  return `import { ${names} } from '${library}';\n`;
}

const examples = [
  ...pages.flatMap((file) => blocksOf(read(file)).map((code) => ({ file, code }))),
  ...sources.flatMap((file) => blocksOf(read(file).replace(/^ +\* ?/gm, '')).map((code) => ({ file, code }))),
];

test.each(examples.map((example, i) => [example.file, i, example.code]))(
  '%s, example %i',
  async (file, i, code) => {
    const imports = file.endsWith('.md') ? '' : await importsFor(file, code);
    const module = join(scratch, `example-${i}.ts`);
    writeFileSync(module, `import { expect } from 'vitest';\n${imports}${withAssertions(code)}`);
    await import(module);
  },
);

test.each(pages)('the links of %s lead to files', (page) => {
  const prose = read(page).replace(/```.*?```|`[^`]*`/gs, '');
  const targets = [...prose.matchAll(/\]\((?!https?:)([^)#]+)/g)].map((link) => link[1]);
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});

test.each(packageFolders)('the README of %s links to no file that its tarball lacks', (folder) => {
  const prose = read(join(folder, 'README.md')).replace(/```.*?```|`[^`]*`/gs, '');
  expect(prose.match(/\]\((?!https?:|#)[^)]*/g)).toBeNull();
});

test('the files that the architecture names exist', () => {
  const sections = read('docs/architecture.md')
    .split(/^In `(?=packages|internal)/m)
    .slice(1);
  const paths = sections.flatMap((section) =>
    [...section.matchAll(/`([\w./-]+\.ts)`/g)].map(([, file]) => join(section.split('`')[0], file)),
  );
  expect(paths.length).toBeGreaterThan(50);
  expect(paths.filter((path) => !existsSync(join(root, path)))).toEqual([]);
});
