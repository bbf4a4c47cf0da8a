import { ClusterReader, extendsCluster } from './clusters.js';
import { type Folding, NOT_PLAIN, SPACE } from './folding.js';
import { learnUnit, loadWindow, workArea } from './kernel.js';
import { OffsetMap } from './offset-map.js';

/** Takes the next `length` folded units, which are valid only during the call, and their offset in the whole. */
export type Sink = (units: Uint16Array, length: number, offset: number) => void;

/** A shorter window does not repay its copy into the kernel. */
const WORTH_COPYING = 48;

/**
 * Folds one text, a window at a time, from one or many chunks of whole code points. The folded units go to a sink,
 * and the way back to `offsets`.
 *
 * Runs of plain units are folded by table. Any other unit, and the one before it, takes the slow way: its cluster is
 * read and folded as a string. A cluster that touches the end of a chunk waits for the next one.
 */
export class Folder {
  readonly offsets = new OffsetMap();
  /** The number of units that the sink has got. */
  length = 0;
  /** Whether the last piece is white space that more of it would join. */
  afterSpace = false;
  /** The start of a cluster that the next chunk may go on with. */
  unfinished = '';

  readonly #folding: Folding;
  readonly #sink: Sink;
  readonly #area = workArea();
  readonly #clusters = new ClusterReader();
  /** The number of units in the output that the sink has not got yet. */
  #filled = 0;
  /** The first code point of `unfinished`. Reading it from there would flatten that string again and again. */
  #head = 0;

  #text = '';
  /** The offset of `#text` in the whole. */
  #offset = 0;
  #position = 0;
  #isLast = true;

  constructor(folding: Folding, sink: Sink) {
    this.#folding = folding;
    this.#sink = sink;
  }

  /** Whether all of the chunk has been read. */
  get isDry(): boolean {
    return this.#position === this.#text.length;
  }

  /** Takes the next chunk, once the last is dry. */
  feed(chunk: string, isLast: boolean): void {
    this.#offset += this.#text.length;
    this.#text = chunk;
    this.#position = 0;
    this.#isLast = isLast;
    if (!this.unfinished) return;
    this.#position = this.#clusters.readOn(chunk, 0);
    this.unfinished += chunk.slice(0, this.#position);
    if (this.isDry && !isLast) return;
    this.#addCluster(this.unfinished);
    this.unfinished = '';
    this.#flush();
  }

  /** Folds about `size` units more of the chunk, or a full window. */
  advance(size = Infinity): void {
    const text = this.#text;
    const from = this.#position;
    const { kernel, window, output } = this.#area;
    const to = Math.min(text.length, from + Math.min(size, window));
    const usesKernel = kernel && to - from >= WORTH_COPYING;
    if (usesKernel) loadWindow(this.#folding, text, from, to);

    while (this.#position < to) {
      const position = this.#position;
      if (
        position + 1 < to &&
        learnUnit(this.#folding, text.charCodeAt(position)) > NOT_PLAIN &&
        learnUnit(this.#folding, text.charCodeAt(position + 1)) > NOT_PLAIN
      ) {
        if (this.#filled + window > output.length) this.#flush();
        if (usesKernel) this.#foldPlainInKernel(from, to);
        else this.#foldPlain(to);
      } else {
        this.#position = this.#clusters.read(text, position);
        const cluster = text.slice(position, this.#position);
        if (this.isDry && !this.#isLast && this.#clusters.mayGrow) {
          this.unfinished = cluster;
          this.#head = cluster.codePointAt(0)!;
        } else this.#addCluster(cluster);
      }
    }
    this.#flush();
  }

  /**
   * How the unfinished cluster's piece will begin, but for the marks that may yet compose with it. It is empty if
   * there is no telling: the caller's own letters can turn an accented letter into any other.
   */
  foresee(): string {
    const folding = this.#folding;
    if (!this.unfinished || extendsCluster(this.#head) || folding.hasEquivalents || folding.settings.keep) {
      return '';
    }
    return folding.foldCluster(String.fromCodePoint(this.#head)).charAt(0);
  }

  /** Folds for as long as a plain unit is followed by another one before `to`. */
  #foldPlain(to: number): void {
    const text = this.#text;
    const { units, settings } = this.#folding;
    const { output } = this.#area;
    const space = settings.ignoreSpacing ? SPACE : -1;
    let position = this.#position;
    let filled = this.#filled;
    let last = this.afterSpace ? SPACE : 0;
    for (let folded = units[text.charCodeAt(position)]; position + 1 < to;) {
      const next = units[text.charCodeAt(position + 1)];
      if (next <= NOT_PLAIN) break;
      position++;
      // One test for both, since a test for a space alone would be mispredicted at each word.
      if ((folded ^ space) | (last ^ space)) output[filled++] = folded;
      else this.offsets.extendSpace(this.length + filled, this.#offset + position);
      last = folded;
      folded = next;
    }
    this.#position = position;
    this.#filled = filled;
    this.afterSpace = last === space;
  }

  /** The same, in the window that was loaded from the offset `from`. */
  #foldPlainInKernel(from: number, to: number): void {
    const { kernel, output, report } = this.#area;
    const { ignoreCase, ignoreSpacing } = this.#folding.settings;
    const stop = kernel!.fold(
      this.#position - from,
      to - from,
      this.#filled,
      this.afterSpace,
      ignoreCase,
      ignoreSpacing,
      !this.#folding.hasEquivalents,
    );
    this.#position = from + stop;
    if (report[0] > this.#filled) this.afterSpace = ignoreSpacing && output[report[0] - 1] === SPACE;
    this.#filled = report[0];
    for (let run = 1; run <= report[1]; run++) {
      this.offsets.extendSpace(this.length + report[2 * run], this.#offset + from + report[2 * run + 1]);
    }
  }

  /** Folds the cluster that ends at the present position. */
  #addCluster(cluster: string): void {
    const piece = this.#folding.foldCluster(cluster);
    const end = this.#offset + this.#position;
    const foldedStart = this.length + this.#filled;
    const isSpace = piece === ' ' && this.#folding.settings.ignoreSpacing;
    if (isSpace && this.afterSpace) return this.offsets.extendSpace(foldedStart, end);
    if (piece) this.afterSpace = isSpace;
    if (piece.length !== 1 || cluster.length !== 1) {
      this.offsets.add(foldedStart, foldedStart + piece.length, end - cluster.length, end);
    }
    const { output } = this.#area;
    for (let i = 0; i < piece.length; i++) {
      if (this.#filled === output.length) this.#flush();
      output[this.#filled++] = piece.charCodeAt(i);
    }
  }

  #flush(): void {
    this.#sink(this.#area.output, this.#filled, this.length);
    this.length += this.#filled;
    this.#filled = 0;
  }
}
