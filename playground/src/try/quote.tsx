import { parseCigar } from '@stralg/approx';
import type { JSX } from 'preact';
import { useInputs } from '../address.js';
import { Field } from '../controls.js';
import { Source, timed, useSource } from '../source.js';
import { counted } from '../words.js';
import type { Anchored } from '../worker/jobs.js';
import { JobStatus, useJob } from '../worker/use-job.js';
import { Code, literal } from './code.js';
import { Marked } from './marked.js';
import { STORY } from './samples.js';

/** The text over the quote, a column for each character. */
function Alignment({ found, quoted, cigar }: Anchored): JSX.Element {
  const [above, below] = [found, quoted].map((text) => text[Symbol.iterator]());
  const operations = parseCigar(cigar).flatMap(({ operation, length }) =>
    Array<string>(length).fill(operation),
  );
  return (
    <figure>
      <div class="alignment" role="img" aria-label={`The alignment ${cigar}`}>
        {operations.map((operation) => (
          <span class={operation === '=' ? '' : 'differs'}>
            <span>{operation === 'I' ? '–' : above.next().value}</span>
            <span>{operation === 'D' ? '–' : below.next().value}</span>
          </span>
        ))}
      </div>
      <figcaption>
        The text over the quote, both folded: <code>{cigar}</code>
      </figcaption>
    </figure>
  );
}

export function QuoteView(): JSX.Element {
  const [{ quote }, change] = useInputs({ quote: 'you cant run a cafe on opinion, the landlady said' });
  const [source, setSource] = useSource(STORY);
  const job = useJob('quote', source, { quote });
  const isBlank = quote.trim() === '';
  const { result, ms = 0 } = (!isBlank && job.done) || {};
  const missing = isBlank
    ? 'Type a quote to look for.'
    : 'Nothing in the text is close enough: up to a third of the quote may be wrong.';
  const summary = result
    ? `Found at ${result.start.toLocaleString('en')} with ${counted(result.distance, 'error')}${timed(source, ms)}.`
    : job.done && missing;
  return (
    <>
      <h2>Find a sentence that was misquoted</h2>
      <div class="columns">
        <div class="stack">
          <Field label="Quote" rows={2} value={quote} onChange={(quote) => change({ quote })} />
          <Source label="Text" source={source} onChange={setSource} />
        </div>
        <div class="stack">
          <section class="card result">
            <JobStatus job={job} summary={summary} />
            {result && (
              <>
                <p class="excerpt" dir="auto">
                  <Marked {...result.excerpt} />
                </p>
                <Alignment {...result} />
              </>
            )}
          </section>
          <Code
            code={`import { align } from "@stralg/approx";
import { findQuote, fold } from "@stralg/text";

const quote = ${literal(quote)};
const match = findQuote(text, quote);

if (match) {
  const found = text.slice(match.start, match.end);
  const [a, b] = [found, quote].map((s) => fold(s).text);
  align(a.trim(), b.trim(), { extendedCigar: true });
}`}
          />
        </div>
      </div>
    </>
  );
}
