// The choice of a finder. Each is loaded only for the queries that it answers.
import { exactFinder } from './exact.js';
import { NOT_ASCII } from './folding.js';
import type { Finder, Query } from './query.js';
import { loadTextLibrary } from './text-library.js';

/** The fastest finder that can answer a query. Before it is given a text, ask `needsTextLibrary`. */
export async function createFinder(query: Query): Promise<Finder> {
  return { ...(await chooseFinder(query)), overlaps: query.overlapping };
}

async function chooseFinder(query: Query): Promise<Finder> {
  const { maxErrors, loose } = query;
  if (query.bothStrands || query.iupac) return (await import('./sites.js')).siteFinder(query);
  if (loose || query.patterns.some((pattern) => NOT_ASCII.test(pattern))) await loadTextLibrary();
  if (maxErrors !== undefined) return (await import('./approximate.js')).approximateFinder(query, maxErrors);
  return loose ? (await import('./loose.js')).looseFinder(query) : exactFinder(query);
}
