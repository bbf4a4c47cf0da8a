import { needlesOf, signsOf } from '../../matching/needles.js';
import type { Query } from '../../matching/query.js';
import type { Candidate } from '../request.js';
import { type Store, TextStore } from './text-store.js';

/** Finding and searching one candidate takes about as long as scanning this many bytes for one plain pattern. */
const BYTES_PER_CANDIDATE = 8192;

/** Up to this many candidates are worth following in a text of any size. */
const FEW_CANDIDATES = 64;

/** From this length on, a scan for one plain pattern ends before an FM-index would have been opened. */
const LONG_TEXT = 1 << 20;

/** More than this many would take too much memory. */
const MAX_CANDIDATES = 1 << 22;

/** How many candidates can be followed in the time that a scan of the whole text would take. */
function candidateLimit(store: Store, { patterns, ignoreCase, wholeWords, maxErrors }: Query): number {
  const length = store.starts.at(-1)!;
  const isPlain = patterns.length === 1 && !ignoreCase && !wholeWords && maxErrors === undefined;
  if (isPlain && length >= LONG_TEXT && store instanceof TextStore) return 0;
  // An automaton is a few times as slow as the plain scan, and errors take one such scan for each pattern.
  const scans = maxErrors !== undefined ? 2 * patterns.length : isPlain ? 1 : 4;
  return Math.min(MAX_CANDIDATES, FEW_CANDIDATES + Math.floor((scans * length) / BYTES_PER_CANDIDATE));
}

/** Candidates, ascending, such that every match holds one of its pattern; `undefined` if a scan is quicker. */
export function findCandidates(store: Store, query: Query): Candidate[] | undefined {
  const limit = candidateLimit(store, query);
  // Needles know nothing of the other strand, or of ambiguity codes.
  if (query.bothStrands || query.iupac) return undefined;
  const needles = query.loose || query.patterns.length > limit ? undefined : needlesOf(query);
  if (!needles) return undefined;
  const candidates: Candidate[] = [];
  for (const [patternIndex, { spellings, characters }] of needles.entries()) {
    // A genome is ASCII, so it has no signs of other spellings.
    const signs = store instanceof TextStore ? signsOf(characters, query) : [];
    for (const needle of [...spellings, ...signs]) {
      const offsets = store.candidates(Buffer.from(needle), limit - candidates.length);
      if (!offsets) return undefined;
      for (const offset of offsets) candidates.push({ offset, patternIndex });
    }
  }
  return candidates.sort((a, b) => a.offset - b.offset);
}
