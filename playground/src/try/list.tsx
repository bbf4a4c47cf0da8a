import type { JSX } from 'preact';
import { useInputs } from '../address.js';
import { Field } from '../controls.js';
import { Source, timed, useSource } from '../source.js';
import { counted } from '../words.js';
import { JobStatus, useJob } from '../worker/use-job.js';
import { Code, literal } from './code.js';
import { Marked } from './marked.js';
import { PLACES } from './samples.js';

export function ListView(): JSX.Element {
  const [{ query }, change] = useInputs({ query: 'untied yrok' });
  const [source, setSource] = useSource(PLACES);
  const job = useJob('list', source, { query });
  const { result, ms = 0 } = job.done ?? {};
  const summary =
    result &&
    `${counted(result.results.length, 'result')} from ${counted(result.lines, 'item')}${timed(source, ms)}.`;
  return (
    <>
      <h2>Search a list as you type, typos and all</h2>
      <div class="columns">
        <div class="stack">
          <Field label="Query" value={query} onChange={(query) => change({ query })} />
          <Source label="Items, one to a line" source={source} onChange={setSource} />
        </div>
        <div class="stack">
          <section class="card result">
            <JobStatus job={job} summary={summary} />
            <ol>
              {result?.results.map((excerpt) => (
                <li dir="auto">
                  <Marked {...excerpt} />
                </li>
              ))}
            </ol>
          </section>
          <Code
            code={`import { ListSearch } from "@stralg/text";

const list = new ListSearch(items); // build it once
// Each has the item, its index and the spans to mark.
const results = list.search(${literal(query)}, { limit: 10 });`}
          />
        </div>
      </div>
    </>
  );
}
