import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Scroller } from '../controls.js';
import { ukkonenSteps } from '../steps/suffix-tree.js';
import { END, symbolsOf } from '../steps/symbols.js';
import { Cells } from './cells.js';
import { Lesson, type Position, stepOf, Stepper } from './lesson.js';
import { TreeDrawing } from './tree-drawing.js';

function Ukkonen(props: { text: string; position: Position }): JSX.Element {
  const text = Uint32Array.of(...symbolsOf(props.text), END);
  const steps = useMemo(() => ukkonenSteps(text), [props.text]);
  const { read, leafCount, tree, made, sentence } = steps[stepOf(props.position, steps.length - 1)];
  return (
    <>
      <Stepper position={props.position} last={steps.length - 1} sentence={sentence} />
      <section class="card">
        <Scroller label="The text">
          <Cells
            symbols={text}
            numbered
            classOf={(offset) => (offset >= read ? 'unread' : offset >= leafCount && 'lit')}
          />
        </Scroller>
        <TreeDrawing
          root={tree}
          label="The suffix tree so far"
          classOf={({ id }) => made.includes(id) && 'lit'}
          linkClassOf={() => 'plain'}
        />
        <p class="note">
          A leaf shows where its suffix starts, and the suffixes that start at a lit character still wait for
          theirs. Dashed arrows are suffix links, which lead from one suffix to the next without a walk from
          the root.
        </p>
      </section>
    </>
  );
}

export function UkkonenView(): JSX.Element {
  return (
    <Lesson
      marksEnd
      title="A suffix tree, one character at a time"
      introduction="Ukkonen's algorithm keeps a tree of all suffixes of the text read so far. The end marker $ occurs nowhere else, so it gives every waiting suffix its leaf."
      fields={{ text: { label: 'Text', longest: 24 } }}
      presets={[
        ['banana', { text: 'banana' }],
        ['mississippi', { text: 'mississippi' }],
        ['A chain of links', { text: 'abcabxabcd' }],
        ['All work at the end', { text: 'aaaaaaa' }],
        ['Fibonacci word', { text: 'abaababaabaab' }],
      ]}
    >
      {(inputs, position) => <Ukkonen {...inputs} position={position} />}
    </Lesson>
  );
}
