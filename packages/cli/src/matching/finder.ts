// The choice of a finder. Each is loaded only for the queries that it answers.
import { exactFinder } from './exact.js';
import type { Finder, Query } from './query.js';

/** The fastest finder that can answer a query. */
export async function createFinder(query: Query): Promise<Finder> {
  const { maxErrors, loose } = query;
  if (maxErrors !== undefined) return (await import('./approximate.js')).approximateFinder(query, maxErrors);
  return loose ? (await import('./loose.js')).looseFinder(query) : exactFinder(query);
}
