/**
 * An equal string with memory of its own. To the engine, a slice is only a view that keeps its whole parent alive,
 * so whatever outlives a call holds a copy: a cache, or `RegExp.input` after a match.
 */
export function ownString(text: string): string {
  return ` ${text}`.slice(1);
}
