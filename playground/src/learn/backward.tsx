import type { JSX } from 'preact';
import { Scroller } from '../controls.js';
import { backwardSteps, rowsOf } from '../steps/rows.js';
import { symbolsOf } from '../steps/symbols.js';
import { Cells } from './cells.js';
import { Lesson, type Position, stepOf, Stepper } from './lesson.js';
import { RowTable } from './row-table.js';

function Backward(props: { text: string; pattern: string; position: Position }): JSX.Element {
  const [text, pattern] = [props.text, props.pattern].map(symbolsOf);
  const steps = backwardSteps(text, pattern);
  const { start, end, matched, sentence } = steps[stepOf(props.position, steps.length - 1)];
  const next = pattern.length - matched - 1;
  return (
    <>
      <Stepper position={props.position} last={steps.length - 1} sentence={sentence} />
      <section class="card">
        <Scroller label="The pattern">
          <Cells
            symbols={pattern}
            classOf={(offset) => (offset > next ? 'lit' : offset === next ? 'found' : 'unread')}
          />
        </Scroller>
        <RowTable
          rows={rowsOf(text)}
          isLit={(row) => row >= start && row < end}
          marked={matched}
          sought={pattern[next]}
        />
        <p class="note">
          The index keeps the BWT, not the suffixes. The k-th row with a character in the BWT leads to the
          k-th row that begins with it, so two counts give the next range.
        </p>
      </section>
    </>
  );
}

export function BackwardView(): JSX.Element {
  return (
    <Lesson
      title="Search from the pattern's end"
      introduction="The Burrows-Wheeler transform (BWT) lists the character before each sorted suffix. From the rows that begin with the end of a pattern, it finds those that begin one character earlier."
      fields={{ text: { label: 'Text', longest: 32 }, pattern: { label: 'Pattern', longest: 16 } }}
      presets={[
        ['mississippi', { text: 'mississippi', pattern: 'issi' }],
        ['DNA', { text: 'GATTACATTAGATTA', pattern: 'GATTA' }],
        ['No match', { text: 'abracadabra', pattern: 'cabra' }],
        ['Slowest to narrow', { text: 'aaaaaaaaaa', pattern: 'aaaaaa' }],
      ]}
    >
      {(inputs, position) => <Backward {...inputs} position={position} />}
    </Lesson>
  );
}
