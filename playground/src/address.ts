// The page's state lives in its address, as `#learn/matchers?text=banana&step=3`, so a link shows what was seen.
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

const pathNow = (): string => location.hash.slice(1).split('?')[0];
const parametersNow = (): URLSearchParams => new URLSearchParams(location.hash.replace(/^[^?]*/, ''));

function useOnNavigation(listener: () => void): void {
  useLayoutEffect(() => {
    addEventListener('hashchange', listener);
    return () => removeEventListener('hashchange', listener);
  }, []);
}

/** The path of the view. */
export function usePath(): string {
  const [path, setPath] = useState(pathNow);
  useOnNavigation(() => setPath(pathNow()));
  return path;
}

/** Browsers refuse a hundred changes of address in quick succession, as when a key is held down. */
const WRITE_DELAY_MS = 150;

/** A view's inputs, and a function that changes some. The address holds those that differ from the defaults. */
export function useInputs<Inputs extends Record<string, string>>(
  defaults: Inputs,
): [Inputs, (changes: Partial<Inputs>) => void] {
  const read = (): Inputs => {
    const given = parametersNow();
    return Object.fromEntries(
      Object.entries(defaults).map(([name, usual]) => [name, given.get(name) ?? usual]),
    ) as Inputs;
  };
  const [inputs, setInputs] = useState(read);
  const latest = useRef(inputs);
  const timer = useRef(0);
  useOnNavigation(() => {
    clearTimeout(timer.current);
    setInputs((latest.current = read()));
  });

  const change = (changes: Partial<Inputs>): void => {
    setInputs((latest.current = { ...latest.current, ...changes }));
    const changed = Object.entries(latest.current).filter(([name, value]) => value !== defaults[name]);
    const address = `#${pathNow()}${changed.length > 0 ? '?' : ''}${new URLSearchParams(changed)}`;
    clearTimeout(timer.current);
    timer.current = setTimeout(() => history.replaceState(null, '', address), WRITE_DELAY_MS);
  };
  return [inputs, change];
}
