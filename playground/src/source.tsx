import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Field } from './controls.js';
import { counted, duration } from './words.js';

/** Laying out a longer text in a field would freeze the page, so it is kept as a file is. */
const LONGEST_IN_FIELD = 200_000;

/** By sample, the text that the reader has put in its place. */
const replaced = new Map<string, string | File>();

/** The text of a view, which outlives it. Views with the same sample share one. */
export function useSource(sample: string): [string | File, (source: string | File) => void] {
  const [source, setSource] = useState(replaced.get(sample) ?? sample);
  return [
    source,
    (source) => {
      replaced.set(sample, source);
      setSource(source);
    },
  ];
}

interface SourceProps {
  label: string;
  source: string | File;
  onChange(source: string | File): void;
}

/** The text to work on: typed, pasted, chosen as a file, or dropped anywhere on the page. */
export function Source({ label, source, onChange }: SourceProps): JSX.Element {
  useLayoutEffect(() => {
    const allow = (event: DragEvent): void => {
      if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
    };
    const drop = (event: DragEvent): void => {
      allow(event);
      if (event.dataTransfer?.files[0]) onChange(event.dataTransfer.files[0]);
    };
    addEventListener('dragover', allow);
    addEventListener('drop', drop);
    return () => {
      removeEventListener('dragover', allow);
      removeEventListener('drop', drop);
    };
  }, [onChange]);

  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text') ?? '';
    if (text.length <= LONGEST_IN_FIELD) return;
    event.preventDefault();
    onChange(new File([text], 'The pasted text'));
  };

  return (
    <div class="source" onPaste={paste}>
      {typeof source === 'string' ? (
        <Field label={label} value={source} onChange={onChange} rows={8} />
      ) : (
        <p class="file">
          <span>
            <strong>{source.name}</strong>, {counted(source.size, 'byte')}
          </span>
          <button onClick={() => onChange('')}>Type instead</button>
        </p>
      )}
      <label class="choose">
        <input
          type="file"
          onChange={({ currentTarget }) => {
            if (currentTarget.files?.[0]) onChange(currentTarget.files[0]);
            currentTarget.value = '';
          }}
        />
        <span class="button">Open a file</span> or drop one here. It stays in your browser.
      </label>
    </div>
  );
}

/** How long a search took, for a file. For typed text, that would only show the engine warming up. */
export function timed(source: string | File, ms: number): string {
  return typeof source === 'string' ? '' : `, in ${duration(ms)}`;
}
