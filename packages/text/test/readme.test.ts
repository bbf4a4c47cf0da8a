// The recipes that need a document or React. The acceptance tests run the README's other examples.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { JSDOM } from 'jsdom';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test, vi } from 'vitest';

const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8');

/** Loads the first example under a heading as a module. */
function recipe(heading) {
  const [, language, code] = /```(\w+)\n(.*?)```/s.exec(readme.slice(readme.indexOf(`### ${heading}`)));
  const folder = new URL('../build/recipes/', import.meta.url);
  const file = fileURLToPath(new URL(`recipe.${language}`, folder));
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, code.replace('@stralg/text', '../../src/index.js'));
  return import(file);
}

test('highlighting in a page crosses elements', async () => {
  const { window } = new JSDOM(
    '<p>Le <b>Ca</b><i></i>fé &lt;i&gt; <u>CAFE</u>cafe<br>noir</p><p>ca</p><p>fe</p><style>cafe{}</style><p id="empty"><br></p>',
  );
  const highlights = new Map();
  for (const name of ['document', 'Element', 'NodeFilter', 'Text']) vi.stubGlobal(name, window[name]);
  vi.stubGlobal('Highlight', Set);
  vi.stubGlobal('CSS', { highlights });
  const { highlight } = await recipe('Highlight in a page');

  highlight('cafe', window.document.body);
  expect([...highlights.get('search')].map(String)).toEqual(['Café', 'CAFE', 'cafe']);
  highlight('cafe noir', window.document.body);
  expect([...highlights.get('search')].map(String)).toEqual(['cafenoir']);
  highlight(' ', window.document.getElementById('empty'));
  expect(highlights.get('search').size).toBe(0);
});

test('highlighting in React leaves text as text', async () => {
  const { Marked } = await recipe('Highlight in React');
  const element = createElement(Marked, { text: '<b>Crème</b> brûlée', query: ' brulee creme' });
  expect(renderToStaticMarkup(element)).toBe('&lt;b&gt;<mark>Crème</mark>&lt;/b&gt; <mark>brûlée</mark>');
});
