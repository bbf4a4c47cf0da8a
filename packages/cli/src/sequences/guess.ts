/** No word of prose has this many letters, and few files wrap their sequences sooner. */
const LONGER_THAN_A_WORD = 30;

/** No word of prose has this many letters that are all bases. */
const LONGER_THAN_A_WORD_OF_BASES = 8;

/** The lines that are neither blank nor comments, without what files that were joined have between them. */
function linesOf(head: Uint8Array): string[] {
  return Buffer.from(head.buffer, head.byteOffset, head.length)
    .toString('latin1')
    .replaceAll('\xef\xbb\xbf', '')
    .replaceAll('\x1a', '')
    .split(/[\r\n]+/)
    .map((line) => line.trimEnd())
    .filter((line) => /^[^;#]/.test(line));
}

/** A quotation of a quotation, a prompt such as Python's `>>>`, or an item of a list. */
const isMarkup = (line: string): boolean => /^(> ?>|[-*] [a-z])/i.test(line);

/** Whether the first two lines rule FASTA out, whatever follows. */
export function opensAsProse(head: Uint8Array): boolean {
  const [header = '', next = ''] = linesOf(head.subarray(0, 4096));
  const isSentence = !next.startsWith('>') && /[,:!'"]|^[A-Z][a-z]+ [a-z]/.test(next);
  return isMarkup(header) || (header.startsWith('> ') && (isSentence || isMarkup(next)));
}

/**
 * Guesses from its first bytes whether a file is FASTA. Quoted mail opens with `>` too, so the lines between the
 * headers decide: they must look like nucleotides or like amino acids.
 *
 * @param complete - Whether `head` is the whole file.
 */
export function looksLikeFasta(head: Uint8Array, complete: boolean): boolean {
  if (opensAsProse(head)) return false;
  const lines = linesOf(head);
  if (!lines[0]?.startsWith('>')) return false;
  // A header that the head cuts off has lost its sequence.
  if (!complete && lines.at(-1)!.startsWith('>')) lines.pop();
  const headers = lines.filter((line) => line.startsWith('>'));
  const body = lines.filter((line) => !line.startsWith('>'));
  return looksLikeBases(headers, body) || looksLikeResidues(headers, body);
}

/** A few strange bytes are let through, for the parser to point at. */
function looksLikeBases(headers: string[], body: string[]): boolean {
  const letters = body.join('').replace(/[ \t.-]/g, '');
  const strange = letters.replace(/[ACGTUN]/gi, '').length;
  if (strange >= letters.length / 10) return false;
  // "Cat", "tuna" and "aunt" are words too, so a few short ones after what may be a quotation prove nothing.
  const hasRun = body.some((line) =>
    line.split(/[ \t]/).some((word) => word.length >= LONGER_THAN_A_WORD_OF_BASES),
  );
  if (hasRun || letters.length >= LONGER_THAN_A_WORD) return true;
  if (headers.some((header) => header.startsWith('> ')) && /[a-z]/.test(letters)) return false;
  return letters.length > 5 || !headers.some(endsAsSentence);
}

function looksLikeResidues(headers: string[], body: string[]): boolean {
  // Some databases print residues in blocks of ten.
  const rows = body.map((line) => line.replace(/(?<=(?:^| )[A-Z]{10}) /g, ''));
  if (!rows.every((row) => /^[A-Z*.?~-]+$/i.test(row))) return false;
  if (rows.some((row) => row.replace(/[^A-Z]/gi, '').length >= LONGER_THAN_A_WORD)) return true;
  // Short peptides and primers look like one-word answers, so the headers must not look like quotations.
  const isLabel = (header: string): boolean => /^>[^\s>]/.test(header) && !endsAsSentence(header);
  const letters = rows.join('');
  const isPeptide = /^[A-Z][A-Z*-]{2,}$/.test(letters);
  const isPrimer = /^[ACGTURYSWKMBDHVN]{8,}$/i.test(letters);
  return headers.length <= rows.length && headers.every(isLabel) && (isPeptide || isPrimer);
}

function endsAsSentence(header: string): boolean {
  return /[.?!,:]$/.test(header);
}
