/* global document */
import { AhoCorasick } from '@stralg/exact';

const element = (id) => document.getElementById(id);

function compileKeywords() {
  const keywords = element('keywords')
    .value.split('\n')
    .map((line) => line.trim());
  return new AhoCorasick(keywords, {
    mode: 'leftmost-longest',
    ignoreCase: element('ignore-case').checked,
    wholeWords: element('whole-words').checked,
  });
}

// The result is built from text nodes, never from HTML, so whatever is typed stays text.
function highlight(automaton) {
  const text = element('text').value;
  const matches = automaton.findAll(text);
  const result = document.createDocumentFragment();
  let shown = 0;
  for (const { start, end } of matches) {
    const mark = document.createElement('mark');
    mark.textContent = text.slice(start, end);
    result.append(text.slice(shown, start), mark);
    shown = end;
  }
  result.append(text.slice(shown));
  element('result').replaceChildren(result);
  element('summary').textContent = matches.length === 1 ? '1 match' : `${matches.length} matches`;
}

let automaton = compileKeywords();
highlight(automaton);
document.addEventListener('input', ({ target }) => {
  if (target !== element('text')) automaton = compileKeywords();
  highlight(automaton);
});
