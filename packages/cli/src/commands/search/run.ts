import { forEachDocument, type ReadOptions, warnMalformed } from '../../documents/document.js';
import { locate } from '../../documents/place.js';
import { createFinder } from '../../matching/finder.js';
import type { Finder, Query } from '../../matching/query.js';
import { fileSubject, type Subject } from '../../matching/subject.js';
import { type MatchHandler, SearchWindow } from '../../matching/window.js';
import { excerptOf, printCount, printMatch, printMatchJson } from '../../printing/matches.js';
import { REPLACEMENT } from '../../reading/utf8.js';
import { CommandError, Status, warn } from '../../system/errors.js';
import { output } from '../../system/output.js';
import { gatherPatterns, spellingsOf } from './patterns.js';

/** The flags of `stralg search`. */
export interface SearchOptions extends ReadOptions, Omit<Query, 'patterns'> {
  pattern?: string[];
  patternFile?: string[];
  count?: boolean;
  json?: boolean;
  index?: string;
}

/** A query that is ready to run. */
interface Plan {
  query: Query;
  finder: Finder;
  /** For each pattern of the query, what the user typed. */
  labels: string[];
}

/** One run of the command. */
class Search {
  /** Whether anything has matched so far. */
  found = false;
  /** Whether bytes that are not valid UTF-8 could change the answer wherever they are, not only beside a match. */
  readonly #dependsOnEncoding: boolean;

  constructor(
    private readonly plan: Plan,
    private readonly options: SearchOptions,
  ) {
    const { patterns, maxErrors = 0 } = plan.query;
    this.#dependsOnEncoding = maxErrors > 0 || patterns.some((pattern) => /\P{ASCII}/u.test(pattern));
  }

  /** Searches one text, and prints the results as they come. */
  async run(subject: Subject): Promise<void> {
    const { plan, options } = this;
    let showsMalformed = false;
    const print: MatchHandler = (text, match, place) => {
      const record = subject.recordAt(place.line);
      const location = locate(subject.name, place, record);
      const excerpt = excerptOf(text, match, record === undefined);
      showsMalformed ||= subject.isMalformed() && (excerpt.before + excerpt.after).includes(REPLACEMENT);
      if (options.json) printMatchJson(location, excerpt, plan.labels[match.patternIndex], match);
      else printMatch(location, excerpt);
    };
    const window = new SearchWindow(plan.finder, options.count ? undefined : print);
    for await (const piece of subject.pieces) {
      window.malformed = subject.isMalformed();
      if ('place' in piece) window.jump(piece);
      else window.push(piece);
      // The next read may have to wait, as on a log that is being written.
      output.flush();
    }
    window.finish();
    this.found ||= window.count > 0;
    if (options.count)
      printCount(subject.name, window.count, options.json ? 'json' : subject.alone ? 'bare' : 'named');
    output.flush();
    const inDoubt = this.#dependsOnEncoding || showsMalformed || window.touchesMalformed;
    if (inDoubt && subject.isMalformed()) warnMalformed(subject.name, options);
  }
}

/** Runs `stralg search`. The first argument is the pattern, unless a flag gives the patterns. */
export async function search(args: string[], options: SearchOptions): Promise<void> {
  const { pattern = [], patternFile = [], ignoreCase, wholeWords, maxErrors, index } = options;
  const paths = [...args];
  if (pattern.length + patternFile.length === 0) {
    if (paths.length === 0) throw new CommandError('no pattern given: see stralg search --help');
    pattern.push(paths.shift()!);
  }
  if (index !== undefined && paths.length > 0) {
    throw new CommandError(
      `--index searches the files held in the index, so it takes no file such as ${paths[0]}`,
    );
  }
  if (patternFile.includes('-') && index === undefined && (paths.length === 0 || paths.includes('-'))) {
    throw new CommandError('standard input cannot hold both the patterns and the text');
  }
  const patterns = await gatherPatterns(pattern, patternFile, options.encoding);
  if (patterns.length === 0) warn('the pattern is empty, so nothing can match');

  // Distances are counted from the pattern as it was typed, so a search with errors has no other spellings.
  const spellings = maxErrors ? undefined : spellingsOf(patterns);
  const query = { patterns: [...(spellings?.keys() ?? patterns)], ignoreCase, wholeWords, maxErrors };
  const plan = { query, finder: await createFinder(query), labels: [...(spellings?.values() ?? patterns)] };
  let session: Search;
  if (index === undefined) {
    session = new Search(plan, options);
    await forEachDocument(paths, options, (document, { alone }) => session.run(fileSubject(document, alone)));
  } else {
    const { openForSearch } = await import('../../index/subjects.js');
    const { encoding, subjects } = openForSearch(index, query, options);
    session = new Search(plan, { ...options, encoding });
    for (const subject of subjects) await session.run(subject);
  }
  process.exitCode ??= session.found ? Status.success : Status.nothingFound;
}
