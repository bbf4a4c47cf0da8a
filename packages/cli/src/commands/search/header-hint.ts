// In FASTA only the sequences are searched. Someone who looks for a word of a header must learn why it is not found.
import { isUtf8 } from 'node:buffer';
import type { Finder, Query } from '../../matching/query.js';
import type { Subject } from '../../matching/subject.js';
import { loadTextLibrary, needsTextLibrary } from '../../matching/text-library.js';
import { warn } from '../../system/errors.js';

/** Bases in either case, or amino acids in capitals. */
const SEQUENCE = /^([acgtunACGTUN-]+|[A-Z*-]+)$/;

/** Watches a search, and says at most once that `--no-fasta` would search the headers too. */
export class HeaderHint {
  /** Whether a header of the present subject has a match. */
  #isInHeader = false;
  /** The first file that was read as FASTA, and the first that has a match in a header and none in a sequence. */
  #firstFasta: string | undefined;
  #firstMissed: string | undefined;

  constructor(
    private readonly query: Query,
    private readonly finder: Finder,
  ) {}

  /** Takes headers of the present subject. */
  readonly readHeaders = async (headers: Buffer): Promise<void> => {
    if (this.#isInHeader || this.#firstMissed !== undefined) return;
    const text = isUtf8(headers) ? headers : Buffer.from(headers.toString());
    if (needsTextLibrary(text)) await loadTextLibrary();
    this.#isInHeader = [...this.finder.find(text, 0)].length > 0;
  };

  /** Ends a subject. */
  note({ name, isFasta }: Subject, found: boolean): void {
    if (isFasta) this.#firstFasta ??= name;
    if (this.#isInHeader && !found) this.#firstMissed ??= name;
    this.#isInHeader = false;
  }

  /** Ends the search. An index holds no headers, so a vain search for what is no sequence gets the hint too. */
  finish(found: boolean): void {
    const { bothStrands, iupac } = this.query;
    const seeksWords =
      !found && !bothStrands && !iupac && !this.query.patterns.every((pattern) => SEQUENCE.test(pattern));
    const name = this.#firstMissed ?? (seeksWords ? this.#firstFasta : undefined);
    if (name !== undefined)
      warn(`${name}: read as FASTA, whose headers are not searched: --no-fasta reads it as plain text`);
  }
}
