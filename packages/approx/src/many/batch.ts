import { kindOf, patternFor, type Sequence, type Units } from '@stralg/core';
import { ownSequence } from '@stralg/internal/sequences';
import { makeQuery, type Query, type Settings } from '../scan/query.js';
import { type Group, makeGroups } from './lanes.js';

/** Patterns that are prepared for texts of one kind. */
export interface Batch {
  /** The kind and the settings. */
  key: string;
  /** Copies of the patterns. */
  patterns: Sequence[];
  queries: Query[];
  groups: Group[];
}

/** Preparing takes longer than searching a short text, so an array's last batch is kept for as long as the array is. */
const batches = /* @__PURE__ */ new WeakMap<readonly Sequence[], Batch>();

/** Prepares the patterns, unless this array has been prepared for such a search and has not changed since. */
export function batchFor(text: Sequence, patterns: readonly Sequence[], settings: Settings): Batch {
  const { maxErrors, report, metric, ignoreCase, extendedCigar, classes } = settings;
  const key = [
    kindOf(text),
    maxErrors,
    report,
    metric,
    ignoreCase,
    extendedCigar,
    classes && JSON.stringify([...classes]),
  ].join();
  const known = batches.get(patterns);
  if (
    known?.key === key &&
    known.patterns.length === patterns.length &&
    known.patterns.every((copy, i) => isSame(copy, patterns[i]))
  )
    return known;

  for (const pattern of patterns) kindOf(pattern, 'pattern');
  const copies = Array.from(patterns, ownSequence);
  const queries = copies.map((pattern) => makeQuery(patternFor(text, pattern), settings));
  const batch = { key, patterns: copies, queries, groups: makeGroups(queries) };
  batches.set(patterns, batch);
  return batch;
}

function isSame(copy: Sequence, pattern: Sequence): boolean {
  if (typeof copy === 'string') return copy === pattern;
  if (copy.constructor !== pattern?.constructor || copy.length !== pattern.length) return false;
  for (let i = 0; i < copy.length; i++) if (copy[i] !== (pattern as Units)[i]) return false;
  return true;
}
