import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useInputs } from '../address.js';
import { Check, Field } from '../controls.js';
import { Source, useSource } from '../source.js';
import { STORY } from '../try/samples.js';
import { counted, duration, linesOf } from '../words.js';
import { JobStatus, useJob } from '../worker/use-job.js';
import { type Lap, LONG_TEXT, type Race } from './race.js';

/** Times that differ by less than this factor are a tie. */
const NOISE = 1.1;

function verdict(laps: Lap[], length: number): string {
  const [first, second] = laps.toSorted((a, b) => a.ms - b.ms);
  const lead = second.ms / first.ms;
  const outcome =
    lead < NOISE
      ? `${first.name} and ${second.name} are level`
      : `${first.name} wins, ${lead.toFixed(1)} times as fast as ${second.name}`;
  return `On ${counted(length, 'character')}, ${outcome}.`;
}

function Laps({ laps }: { laps: Lap[] }): JSX.Element {
  const slowest = Math.max(...laps.map(({ ms }) => ms));
  return (
    <>
      <table class="laps">
        <thead>
          <tr>
            <th scope="col">Search</th>
            <th scope="col">Time</th>
            <th scope="col">Matches</th>
          </tr>
        </thead>
        <tbody>
          {laps.map(({ name, ms, matches }) => (
            <tr>
              <th scope="row">{name}</th>
              <td>
                <span class="bar" style={{ width: `${(45 * ms) / slowest}%` }} /> {duration(ms)}
              </td>
              <td>{matches.toLocaleString('en')}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {laps.some(({ matches }) => matches !== laps[0].matches) && (
        <p class="note">
          indexOf takes one pattern at a time, so it also counts the matches that overlap another's.
        </p>
      )}
    </>
  );
}

export function MeasureView(): JSX.Element {
  const [inputs, change] = useInputs({ patterns: 'the landlord', lengthen: 'true' });
  const [source, setSource] = useSource(STORY);
  const [race, setRace] = useState<Race>();
  const job = useJob('race', source, race);
  const result = job.progress === undefined ? job.done?.result : undefined;
  const lengthen = inputs.lengthen === 'true';

  /** A result is shown only beside the inputs that gave it. */
  const edit = (changes: Partial<typeof inputs>): void => {
    setRace(undefined);
    change(changes);
  };
  return (
    <>
      <h2>Measure it in this browser</h2>
      <div class="columns">
        <div class="stack">
          <Field
            label="Patterns, one to a line"
            rows={3}
            value={inputs.patterns}
            onChange={(patterns) => edit({ patterns })}
          />
          <Source
            label="Text"
            source={source}
            onChange={(changed) => {
              setRace(undefined);
              setSource(changed);
            }}
          />
          <Check checked={lengthen} onChange={(checked) => edit({ lengthen: String(checked) })}>
            Repeat a short text up to {counted(LONG_TEXT, 'character')}
          </Check>
          <button
            class="primary"
            onClick={() => setRace({ patterns: linesOf(inputs.patterns), lengthen, run: Date.now() })}
          >
            Measure
          </button>
        </div>
        <section class="card result">
          <JobStatus
            job={job}
            summary={result ? verdict(result.laps, result.length) : race ? 'Measuring…' : 'Press Measure.'}
          />
          {result && <Laps laps={result.laps} />}
          <p class="note">
            Each search collects every match, exactly as written. They take turns in a worker, and each time
            is the median of seven samples. Preparing the patterns is not timed.
          </p>
        </section>
      </div>
    </>
  );
}
