import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Scroller } from '../controls.js';
import { type Comparison, describe, MATCHERS } from '../steps/matchers.js';
import { symbolsOf } from '../steps/symbols.js';
import { counted } from '../words.js';
import { Cells } from './cells.js';
import { Lesson, type Position, stepOf, Stepper } from './lesson.js';

/** The text with the pattern under it, as they lie after some comparisons. */
function Window({
  text,
  pattern,
  made,
}: {
  text: Uint32Array;
  pattern: Uint32Array;
  made: Comparison[];
}): JSX.Element {
  const latest = made.at(-1);
  const start = latest?.start ?? 0;
  const outcomeAt = (offset: number): string | false => {
    const comparison = made.find((other) => other.start === start && other.at === offset);
    return (
      !!comparison && `${comparison.equal ? 'equal' : 'unequal'} ${comparison === latest ? 'current' : ''}`
    );
  };
  const isFound = (offset: number): boolean =>
    made.some(({ found, start }) => found && offset >= start && offset < start + pattern.length);
  return (
    <>
      <Cells
        symbols={text}
        numbered
        classOf={(offset) => outcomeAt(offset) || (isFound(offset) && 'found')}
      />
      <Cells symbols={pattern} indent={start} classOf={(offset) => outcomeAt(start + offset)} />
    </>
  );
}

function Matchers(props: { text: string; pattern: string; position: Position }): JSX.Element {
  const [text, pattern] = [props.text, props.pattern].map(symbolsOf);
  const traces = useMemo(
    () => MATCHERS.map(({ trace }) => trace(text, pattern)),
    [props.text, props.pattern],
  );
  const last = Math.max(...traces.map(({ length }) => length));
  const step = stepOf(props.position, last);
  return (
    <>
      <Stepper position={props.position} last={last} />
      <div class="matchers" role="status">
        {MATCHERS.map(({ name, reason }, i) => {
          const made = traces[i].slice(0, step);
          return (
            <section class="card">
              <div class="card-head">
                <h3>{name}</h3>
                <span>
                  {made.length} of {counted(traces[i].length, 'comparison')}
                </span>
              </div>
              <Scroller label={`The text and the pattern in ${name}`}>
                <Window text={text} pattern={pattern} made={made} />
              </Scroller>
              <p class="sentence">{describe(traces[i], step, reason, text, pattern)}</p>
            </section>
          );
        })}
      </div>
    </>
  );
}

export function MatchersView(): JSX.Element {
  return (
    <Lesson
      title="Four ways to find one pattern"
      introduction="Each step is one comparison in each algorithm. The first two read the pattern from the left, and the others from the right, which lets them skip."
      fields={{ text: { label: 'Text', longest: 60 }, pattern: { label: 'Pattern', longest: 16 } }}
      presets={[
        ['Prose', { text: 'a banal bandana banana', pattern: 'banana' }],
        ['DNA', { text: 'GCATCGCAGAGAGTATACAG', pattern: 'GCAGAGAG' }],
        ['Worst for naive', { text: 'aaaaaaaaaaaaaaaaaaab', pattern: 'aaaaab' }],
        ['Worst for Horspool', { text: 'aaaaaaaaaaaaaaaaaaaa', pattern: 'baaaaa' }],
        ['Worst for Boyer-Moore', { text: 'aaaaaaaaaaaaaaaaaaaa', pattern: 'aaaaaa' }],
      ]}
    >
      {(inputs, position) => <Matchers {...inputs} position={position} />}
    </Lesson>
  );
}
