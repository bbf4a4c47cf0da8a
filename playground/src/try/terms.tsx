import type { JSX } from 'preact';
import { useInputs } from '../address.js';
import { Check, Field } from '../controls.js';
import { Source, timed, useSource } from '../source.js';
import { counted, linesOf } from '../words.js';
import { JobStatus, useJob } from '../worker/use-job.js';
import { Code, literal } from './code.js';
import { Marked } from './marked.js';
import { STORY } from './samples.js';

const SWITCHES = [
  ['ignoreCase', 'Ignore case'],
  ['ignoreAccents', 'Ignore accents'],
  ['ignoreForms', 'Ignore ligatures, quotes and dashes'],
  ['ignoreSpacing', 'Ignore spacing'],
  ['wholeWords', 'Whole words'],
] as const;

const DEFAULTS = {
  terms: "cafe\ncan't\noffice\nnew york\nstrasse\ncreme brulee",
  ignoreCase: 'true',
  ignoreAccents: 'true',
  ignoreForms: 'true',
  ignoreSpacing: 'true',
  wholeWords: 'false',
  keep: '',
};

export function TermsView(): JSX.Element {
  const [inputs, change] = useInputs(DEFAULTS);
  const [source, setSource] = useSource(STORY);
  const terms = linesOf(inputs.terms);
  const isOn = (name: keyof typeof DEFAULTS): boolean => inputs[name] === 'true';

  // Only the options that differ from the library's defaults are passed, and shown in the code.
  const options: [string, string | boolean][] = SWITCHES.filter(
    ([name]) => String(isOn(name)) !== DEFAULTS[name],
  ).map(([name]) => [name, isOn(name)]);
  if (inputs.keep) options.push(['keep', inputs.keep]);
  const job = useJob('terms', source, { terms, options: Object.fromEntries(options) });
  const written = options.map(([name, value]) => `  ${name}: ${literal(value)},\n`).join('');

  const { result, ms = 0 } = job.done ?? {};
  const cut = result && result.shown < result.count ? ` The first ${result.shown} are shown.` : '';
  return (
    <>
      <h2>Find terms as people write them</h2>
      <div class="columns">
        <div class="stack">
          <div class="pair">
            <Field
              label="Terms, one to a line"
              rows={8}
              value={inputs.terms}
              onChange={(terms) => change({ terms })}
            />
            <fieldset>
              <legend>Options</legend>
              {SWITCHES.map(([name, label]) => (
                <Check checked={isOn(name)} onChange={(checked) => change({ [name]: String(checked) })}>
                  {label}
                </Check>
              ))}
              <Field
                label="Letters that keep their accents"
                value={inputs.keep}
                onChange={(keep) => change({ keep })}
              />
            </fieldset>
          </div>
          <Source label="Text" source={source} onChange={setSource} />
        </div>
        <div class="stack">
          <section class="card result">
            <JobStatus
              job={job}
              summary={result && `${counted(result.count, 'match', 'matches')}${timed(source, ms)}.${cut}`}
            />
            {result?.excerpts.map((excerpt) => (
              <p class="excerpt" dir="auto">
                <Marked {...excerpt} />
              </p>
            ))}
          </section>
          <Code
            code={`import { Finder } from "@stralg/text";

const terms = ${literal(terms)};
const finder = new Finder(terms${written && `, {\n${written}}`});
// Each has a start, an end and a patternIndex.
const matches = finder.findAll(text);`}
          />
        </div>
      </div>
    </>
  );
}
