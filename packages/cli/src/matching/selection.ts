// `-v`, `-m`, `-A`, `-B` and `-C`: the flags that are about lines, not matches. They mean what they do in grep.
import { characterStart, LF } from '../reading/utf8.js';
import { CONTEXT } from './window.js';

/** The most bytes that are shown of a line without a match to show. */
const SHOWN = 2 * CONTEXT;

/** Which lines are selected, and how many around them are shown. */
export interface Selection {
  invert: boolean;
  /** The most lines to select in a file. */
  most: number;
  before: number;
  after: number;
}

/** A line that is shown whole, or with `…` for its end if it is long. */
export interface Line {
  number: number;
  /** The name of the FASTA record that it stands for. */
  record: string | undefined;
  text: string;
}

/** Where a {@link LineSelector} sends the lines of a file, in order. */
export interface LineSink {
  recordAt(line: number): string | undefined;
  /** A line that is selected for having no match, or one that is only context. */
  show(line: Line, isContext: boolean): void;
}

/** Follows a text and its matches, line by line. It holds only the start of each line that it may have to show. */
export class LineSelector {
  /** The number of lines selected so far. */
  count = 0;
  /** Whether the rest of the text can change nothing. */
  isDone: boolean;
  readonly #selection: Selection;
  readonly #sink: LineSink | undefined;
  #line = 1;
  #isMatched = false;
  /** The start of the current line, with a byte more than is shown if there is one. */
  readonly #head = Buffer.allocUnsafe(SHOWN + 1);
  #headLength = 0;
  /** The last lines that have not been shown, of which `before` count. */
  #earlier: Line[] = [];
  /** How many more lines are context after the last selected one. */
  #owed = 0;

  /** Without a sink, lines are only counted. */
  constructor(selection: Selection, sink?: LineSink) {
    this.#selection = sink ? selection : { ...selection, before: 0, after: 0 };
    this.#sink = sink;
    this.isDone = selection.most === 0;
  }

  /** Takes a match in the current line, and tells whether it is one to report. */
  match(): boolean {
    const { invert, most } = this.#selection;
    if (!invert && !this.#isMatched) {
      if (this.count === most) return false;
      this.#select();
    }
    this.#isMatched = true;
    return !invert;
  }

  /** Takes more of the text, in which no match starts, and the number of the line that it ends in. */
  pass(text: Buffer, lastLine: number): void {
    for (let start = 0; start < text.length && !this.isDone;) {
      const end = text.indexOf(LF, start);
      if (this.#sink)
        this.#headLength += text.copy(this.#head, this.#headLength, start, end < 0 ? text.length : end);
      else this.#headLength = 1;
      if (end < 0) return;
      this.#endLine();
      start = this.#skip(text, end + 1, lastLine);
    }
  }

  /** Ends the text, whose last line may lack a line feed. */
  finish(): void {
    if (this.#headLength > 0 && !this.isDone) this.#endLine();
  }

  /** Goes on in this line, after text was left out that is neither selected nor context. */
  jump(line: number): void {
    if (line === this.#line) return;
    this.finish();
    this.#line = line;
    this.#earlier = [];
  }

  /** Passes over the lines from `start` on that cannot be shown, and gives the start of the next that can. */
  #skip(text: Buffer, start: number, lastLine: number): number {
    const { invert, before } = this.#selection;
    if (invert || this.#owed > 0 || this.#line >= lastLine - before) return start;
    let lineFeed = text.length;
    for (let kept = 0; kept <= before; kept++) lineFeed = text.lastIndexOf(LF, lineFeed - 1);
    this.#line = lastLine - before;
    return lineFeed + 1;
  }

  #select(): void {
    this.count++;
    for (const line of this.#earlier.slice(-this.#selection.before)) this.#sink?.show(line, true);
    this.#earlier = [];
  }

  #endLine(): void {
    const { invert, most, before, after } = this.#selection;
    if (invert ? !this.#isMatched && this.count < most : this.#isMatched) {
      if (invert) {
        this.#select();
        this.#sink?.show(this.#current(), false);
      }
      this.#owed = after;
    } else if (this.#owed > 0) {
      this.#owed--;
      this.#sink?.show(this.#current(), true);
    } else if (before > 0 && this.#earlier.push(this.#current()) === 2 * before) {
      this.#earlier = this.#earlier.slice(before);
    }
    this.isDone = this.count === most && this.#owed === 0;
    this.#line++;
    this.#isMatched = false;
    this.#headLength = 0;
  }

  #current(): Line {
    const text =
      this.#headLength > SHOWN
        ? `${this.#head.toString('utf8', 0, characterStart(this.#head, SHOWN))}…`
        : this.#head.toString('utf8', 0, this.#headLength);
    return { number: this.#line, record: this.#sink!.recordAt(this.#line), text };
  }
}
