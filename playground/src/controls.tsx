// The form controls that all views share.
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface FieldProps {
  label: string;
  value: string;
  onChange(value: string): void;
  /** With this, the field has several lines. */
  rows?: number;
}

export function Field({ label, value, onChange, rows }: FieldProps): JSX.Element {
  const props = {
    value,
    spellcheck: false,
    autocapitalize: 'off' as const,
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  };
  return (
    <label class="field">
      <span>{label}</span>
      {rows ? <textarea rows={rows} {...props} /> : <input type="text" {...props} />}
    </label>
  );
}

export function Check(props: {
  checked: boolean;
  onChange(checked: boolean): void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.children}
    </label>
  );
}

export function Problem({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="problem" role="alert">
      {children}
    </p>
  );
}

/** A part that may be wider than the screen. The keyboard can scroll it, and it keeps what is `current` in view. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const scroller = element.current!;
    const current = [...scroller.querySelectorAll('.current')].at(-1)?.getBoundingClientRect();
    const { left, right } = scroller.getBoundingClientRect();
    // What is being pointed at must stay under the pointer.
    if (current && !scroller.matches(':hover') && (current.left < left || current.right > right))
      scroller.scrollLeft += current.left - (left + right) / 2;
  });
  return (
    <div ref={element} class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
