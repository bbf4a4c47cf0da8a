import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** A value as JavaScript source that is safe to paste anywhere, also into a script element. */
export function literal(value: string | boolean | string[]): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[<\p{Cf}\p{Zl}\p{Zp}]/gu, (hidden) =>
    hidden.split('').map(escape).join(''),
  );
}

/** The code that gives the result beside it. */
export function Code({ code }: { code: string }): JSX.Element {
  const [outcome, setOutcome] = useState('');
  useEffect(() => setOutcome(''), [code]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(code);
      setOutcome('Copied');
    } catch {
      setOutcome('Select the code to copy it');
    }
  };
  return (
    <section class="card code">
      <div class="card-head">
        <h3>The code</h3>
        <span aria-live="polite">{outcome}</span>
        <button onClick={copy}>Copy</button>
      </div>
      <pre>
        <code>{code}</code>
      </pre>
    </section>
  );
}
