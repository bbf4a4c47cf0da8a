import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Scroller } from '../controls.js';
import { keywordSteps } from '../steps/keywords.js';
import { quoted, symbolsOf } from '../steps/symbols.js';
import { idOf } from '../steps/tree.js';
import { Cells } from './cells.js';
import { Lesson, type Position, stepOf, Stepper } from './lesson.js';
import { TreeDrawing } from './tree-drawing.js';

function Keywords(props: { text: string; patterns: string; position: Position }): JSX.Element {
  const text = symbolsOf(props.text);
  const patterns = [...new Set(props.patterns.match(/\S+/g))].map(symbolsOf);
  const { trie, steps } = useMemo(() => keywordSteps(text, patterns), [props.text, props.patterns]);
  const { read, state, failedFrom, matches, sentence } = steps[stepOf(props.position, steps.length - 1)];
  const found = matches.map(({ start, patternIndex }) => `${quoted(patterns[patternIndex])} at ${start}`);
  const onPath = new Set(state.map((_, i) => idOf(state.slice(0, i))));
  return (
    <>
      <Stepper position={props.position} last={steps.length - 1} sentence={sentence} />
      <section class="card">
        <Scroller label="The text">
          <Cells
            symbols={text}
            numbered
            classOf={(offset) => (offset >= read ? 'unread' : offset >= read - state.length && 'lit')}
          />
        </Scroller>
        <TreeDrawing
          root={trie}
          label="The trie of the patterns"
          classOf={({ id }) => (id === idOf(state) ? 'lit current' : onPath.has(id) && 'lit')}
          linkClassOf={({ id, link }) =>
            failedFrom && id === idOf(failedFrom) ? 'current' : !!link && 'plain'
          }
        />
        <p>Found so far: {found.join(', ') || 'nothing'}.</p>
        <p class="note">
          A tick ends a pattern. Dashed arrows are failure links; those to the root show only when taken.
        </p>
      </section>
    </>
  );
}

export function KeywordsView(): JSX.Element {
  return (
    <Lesson
      title="Many patterns in one pass"
      introduction="The patterns form a trie. Where the text leaves it, a failure link leads to the longest end of what was read that is still in the trie, so no character is read twice."
      fields={{
        text: { label: 'Text', longest: 60 },
        patterns: { label: 'Patterns, with spaces between', longest: 48 },
      }}
      presets={[
        ['The classic', { text: 'ushers and his hens', patterns: 'he she his hers' }],
        ['Words in words', { text: 'sunflowers', patterns: 'sunflower flow low owe' }],
        ['Most failure links', { text: 'aaaaaabaaaaaab', patterns: 'aaaaaaa' }],
        ['Most matches', { text: 'aaaaaaaa', patterns: 'a aa aaa aaaa' }],
      ]}
    >
      {(inputs, position) => <Keywords {...inputs} position={position} />}
    </Lesson>
  );
}
