// One run of `stralg search`: it takes subjects through the finder, and their results to the printer.
import { warnMalformed } from '../../documents/document.js';
import { locate, type Place } from '../../documents/place.js';
import { NOT_ASCII } from '../../matching/folding.js';
import type { Finder, Match, Query } from '../../matching/query.js';
import { LineSelector, type LineSink, type Selection } from '../../matching/selection.js';
import type { Subject } from '../../matching/subject.js';
import { loadTextLibrary, needsTextLibrary } from '../../matching/text-library.js';
import { type Listener, SearchWindow } from '../../matching/window.js';
import { excerptOf } from '../../printing/excerpt.js';
import type { Printer } from '../../printing/results.js';
import { REPLACEMENT } from '../../reading/utf8.js';
import { output } from '../../system/output.js';

/** What is printed for each file. */
export type Report = 'lines' | 'matches' | 'count' | 'name if found' | 'name unless found' | 'nothing';

/** A search that is ready to run. */
export interface Plan {
  query: Query;
  finder: Finder;
  /** Left out if no flag is about lines. */
  selection?: Selection;
  report: Report;
  /** Whether a gap between the printed lines is marked. */
  marksGaps: boolean;
  printer: Printer;
}

/** Searches subjects in turn, and prints the results as they come. */
export class Session {
  /** Whether anything has been found so far: a match, or under `-v` a line without one. */
  found = false;
  readonly #plan: Plan;
  /** Whether bytes that are not valid UTF-8 could change the answer wherever they are, not only beside a match. */
  readonly #dependsOnEncoding: boolean;
  /** Whether one find in a file is all there is to know. */
  readonly #needsOne: boolean;
  /** The last line that was printed. */
  #last: { subject: Subject; line: number } | undefined;
  /** Whether such bytes have been printed from the present subject. */
  #showsMalformed = false;

  constructor(plan: Plan) {
    this.#plan = plan;
    const { patterns, maxErrors = 0, loose = false } = plan.query;
    this.#dependsOnEncoding = loose || maxErrors > 0 || patterns.some((pattern) => NOT_ASCII.test(pattern));
    this.#needsOne = !['lines', 'matches', 'count'].includes(plan.report);
  }

  /** Searches one text, and tells whether anything was found in it. */
  async search(subject: Subject): Promise<boolean> {
    const { finder, selection, report } = this.#plan;
    const prints = report === 'lines' || report === 'matches';
    const selector = selection && new LineSelector(selection, prints ? this.#lineSink(subject) : undefined);
    let reported = 0;
    const listener: Listener = {
      match: (text, match, place) => {
        if (selector && !selector.match()) return;
        reported++;
        if (prints) this.#printMatch(subject, text, match, place);
      },
      pass: selector && ((text, line) => selector.pass(text, line)),
    };
    const window = new SearchWindow(finder, prints || selector ? listener : undefined);
    const countSoFar = (): number =>
      !selector ? window.count : selection.invert ? selector.count : reported;
    const isDone = (): boolean => selector?.isDone || (this.#needsOne && countSoFar() > 0);

    this.#showsMalformed = false;
    try {
      await feed(subject, window, selector, isDone);
    } finally {
      this.found ||= countSoFar() > 0;
    }
    this.#printSummary(subject, countSoFar());
    const inDoubt = this.#dependsOnEncoding || this.#showsMalformed || window.touchesMalformed;
    const warns = inDoubt && subject.isMalformed();
    if (warns || output.isTerminal) output.flush();
    if (warns) warnMalformed(subject.name);
    return countSoFar() > 0;
  }

  #printSummary({ name, alone }: Subject, count: number): void {
    const { report, printer } = this.#plan;
    if (report === 'count') printer.count(name, count, alone);
    else if (report === (count > 0 ? 'name if found' : 'name unless found')) printer.file(name);
  }

  #printMatch(subject: Subject, text: Buffer, match: Match, place: Place): void {
    const { query, report, printer } = this.#plan;
    const record = subject.recordAt(place.line);
    const excerpt = excerptOf(text, match, report === 'lines' && record === undefined);
    this.#showsMalformed ||= subject.isMalformed() && (excerpt.before + excerpt.after).includes(REPLACEMENT);
    this.#markGap(subject, place.line);
    const [pattern, name] = [query.patterns[match.patternIndex], query.names?.[match.patternIndex]];
    printer.match(locate(subject.name, place, record), excerpt, pattern, match, name);
  }

  #lineSink(subject: Subject): LineSink {
    return {
      recordAt: subject.recordAt,
      show: (line, isContext) => {
        this.#markGap(subject, line.number);
        if (this.#plan.report !== 'lines') return;
        this.#showsMalformed ||= subject.isMalformed() && line.text.includes(REPLACEMENT);
        this.#plan.printer.line(subject.name, line, isContext);
      },
    };
  }

  #markGap(subject: Subject, line: number): void {
    if (!this.#plan.marksGaps) return;
    if (this.#last && (this.#last.subject !== subject || line > this.#last.line + 1))
      this.#plan.printer.gap();
    this.#last = { subject, line };
  }
}

/** Takes a subject through a window until it ends or `isDone`. If it fails, what came before is still searched. */
async function feed(
  subject: Subject,
  window: SearchWindow,
  selector: LineSelector | undefined,
  isDone: () => boolean,
): Promise<void> {
  if (isDone()) return;
  const mayWait = Symbol.asyncIterator in subject.pieces;
  try {
    for await (const piece of subject.pieces) {
      window.malformed = subject.isMalformed();
      if ('place' in piece) {
        window.jump(piece);
        selector?.jump(piece.place.line);
      } else {
        if (!subject.isAscii?.() && needsTextLibrary(piece)) await loadTextLibrary();
        window.push(piece);
      }
      // The next read may have to wait, as on a log that is being written.
      if (mayWait) output.flush();
      if (isDone()) return;
    }
  } finally {
    if (!isDone()) window.finish();
    selector?.finish();
  }
}
