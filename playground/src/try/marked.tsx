import type { JSX } from 'preact';
import type { Excerpt } from '../worker/jobs.js';

/** Text with its spans marked. They ascend, and do not overlap. */
export function Marked({ text, spans }: Excerpt): JSX.Element {
  return (
    <>
      {spans.flatMap(({ start, end }, i) => [
        text.slice(spans[i - 1]?.end ?? 0, start),
        <mark>{text.slice(start, end)}</mark>,
      ])}
      {text.slice(spans.at(-1)?.end ?? 0)}
    </>
  );
}
