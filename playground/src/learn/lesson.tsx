// What all lessons share: their inputs, presets and limits, and the controls for stepping.
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { useInputs } from '../address.js';
import { Field, Problem } from '../controls.js';

/** Where a lesson stands. */
export interface Position {
  /** As the address gives it, which may be anything. */
  step: string;
  goTo(step: number): void;
}

interface LessonProps<Name extends string> {
  title: string;
  introduction: string;
  /** Each input's label, and the most characters that can be drawn. */
  fields: Record<Name, { label: string; longest: number }>;
  /** Whether it draws an end marker, with which a typed `$` would be confused. */
  marksEnd?: boolean;
  /** The first is shown at the start. */
  presets: [name: string, inputs: Record<Name, string>][];
  children(inputs: Record<Name, string>, position: Position): ComponentChildren;
}

export function Lesson<Name extends string>({
  title,
  introduction,
  fields,
  marksEnd,
  presets,
  children,
}: LessonProps<Name>): JSX.Element {
  const [inputs, change] = useInputs<Record<string, string>>({ ...presets[0][1], step: '0' });
  const names = Object.keys(fields) as Name[];
  const problems = names.flatMap((name) => {
    const { label, longest } = fields[name];
    const { length } = [...inputs[name]];
    if (inputs[name].trim() === '') return `${label} is empty.`;
    if (marksEnd && inputs[name].includes('$'))
      return `Leave “$” out of ${label}: it stands for the end marker, which is added for you.`;
    return length > longest
      ? `${label} has ${length.toLocaleString('en')} characters, and ${longest} at most can be drawn.`
      : [];
  });
  return (
    <>
      <h2>{title}</h2>
      <p class="introduction">{introduction}</p>
      <div class="inputs">
        {names.map((name) => (
          <Field
            label={fields[name].label}
            value={inputs[name]}
            onChange={(value) => change({ [name]: value, step: '0' })}
          />
        ))}
      </div>
      <div class="presets" role="group" aria-label="Presets">
        {presets.map(([name, preset]) => (
          <button
            aria-pressed={names.every((key) => preset[key] === inputs[key])}
            onClick={() => change({ ...preset, step: '0' })}
          >
            {name}
          </button>
        ))}
      </div>
      {problems.length > 0 ? (
        <Problem>{problems.join(' ')}</Problem>
      ) : (
        children(inputs as Record<Name, string>, {
          step: inputs.step,
          goTo: (step) => change({ step: `${step}` }),
        })
      )}
    </>
  );
}

/** The step that a position means, in a lesson whose last step is `last`. */
export function stepOf({ step }: Position, last: number): number {
  return Math.max(0, Math.min(Math.trunc(Number(step)) || 0, last));
}

/** Buttons, a slider and the arrow keys, above the sentence for the step. */
export function Stepper({
  position,
  last,
  sentence,
}: {
  position: Position;
  last: number;
  sentence?: string;
}): JSX.Element {
  const step = stepOf(position, last);
  const goTo = (target: number): void => position.goTo(Math.max(0, Math.min(target, last)));
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      // Fields and scrolling parts have their own use for the arrows.
      const isTaken = (event.target as Element).closest?.('input, textarea, .scroller');
      if (!by || isTaken || event.altKey || event.metaKey || event.ctrlKey) return;
      event.preventDefault();
      goTo(step + by);
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });
  return (
    <div class="stepper">
      <div class="buttons">
        <button aria-disabled={step === 0} onClick={() => goTo(step - 1)}>
          <span aria-hidden="true">← </span>Back
        </button>
        <button class="primary" aria-disabled={step === last} onClick={() => goTo(step + 1)}>
          Next<span aria-hidden="true"> →</span>
        </button>
        <input
          type="range"
          aria-label="Step"
          min={0}
          max={last}
          value={step}
          onInput={(event) => goTo(event.currentTarget.valueAsNumber)}
        />
        <span class="count">
          {step} of {last}
        </span>
      </div>
      {sentence && (
        <p class="sentence" role="status">
          {sentence}
        </p>
      )}
    </div>
  );
}
