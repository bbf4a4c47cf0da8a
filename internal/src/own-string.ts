/**
 * An equal string with memory of its own. To the engine, a slice is only a view that keeps its whole parent alive,
 * so whatever outlives a call holds a copy: a cache, or `RegExp.input` after a match.
 */
export function ownString(text: string): string {
  return ` ${text}`.slice(1);
}

/** Lets go of the text that a RegExp last matched, which the engine keeps as `RegExp.input`. */
export function forgetLastMatch(): void {
  // Bundlers drop a call of `test` on a literal as having no effect.
  new RegExp('').exec('');
}
