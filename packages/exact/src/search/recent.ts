import { ownString } from '@stralg/internal/own-string';

const MOST_PATTERNS = 64;
const LONGEST_PATTERN = 1024;

/**
 * Makes a function remember its results for recent short patterns. Preparing a pattern can take many times as long
 * as searching a line for it.
 */
export function rememberRecent<Prepared>(
  prepare: (pattern: string) => Prepared,
): (pattern: string) => Prepared {
  const recent = new Map<string, Prepared>();
  return (pattern) => {
    let prepared = recent.get(pattern);
    if (prepared) return prepared;
    prepared = prepare(pattern);
    if (recent.size === MOST_PATTERNS) recent.clear();
    if (pattern.length <= LONGEST_PATTERN) recent.set(ownString(pattern), prepared);
    return prepared;
  };
}
