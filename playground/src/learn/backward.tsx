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
  const step = stepOf(props.position, steps.length - 1);
  const { start, end, matched, sentence } = steps[step];
  const latest = pattern.length - matched;
  const hasMoved = step > 0 && step === matched;
  return (
    <>
      <Stepper position={props.position} last={steps.length - 1} sentence={sentence} />
      <section class="card">
        <Scroller label="The pattern">
          <Cells
            symbols={pattern}
            classOf={(offset) =>
              offset < latest ? 'unread' : offset === latest && hasMoved ? 'found' : 'lit'
            }
          />
        </Scroller>
        <RowTable
          rows={rowsOf(text)}
          isLit={(row) => row >= start && row < end}
          marked={matched}
          earlier={hasMoved ? { ...steps[step - 1], symbol: pattern[latest] } : undefined}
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
      marksEnd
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
