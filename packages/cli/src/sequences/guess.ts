/** No word of prose has this many letters, and few files wrap their sequences sooner. */
const LONGER_THAN_A_WORD = 30;

/**
 * Guesses from its first bytes whether a file is FASTA. Quoted mail opens with `>` too, so the lines between the
 * headers decide: they must look like nucleotides or like amino acids.
 *
 * @param complete - Whether `head` is the whole file.
 */
export function looksLikeFasta(head: Uint8Array, complete: boolean): boolean {
  const lines = Buffer.from(head.buffer, head.byteOffset, head.length)
    .toString('latin1')
    .split(/[\r\n]+/)
    .map((line) => line.trimEnd())
    .filter((line) => /^[^;#]/.test(line));
  if (!lines[0]?.startsWith('>')) return false;
  // A header that the head cuts off has lost its sequence.
  if (!complete && lines.at(-1)!.startsWith('>')) lines.pop();
  const headers = lines.filter((line) => line.startsWith('>'));
  const body = lines.filter((line) => !line.startsWith('>'));
  return body.length > 0 && (isMostlyBases(body) || isResidues(headers, body));
}

/** A few strange bytes are let through, for the parser to point at. */
function isMostlyBases(body: string[]): boolean {
  const letters = body.join('').replace(/[ \t.-]/g, '');
  return letters.replace(/[ACGTUN]/gi, '').length < letters.length / 10;
}

function isResidues(headers: string[], body: string[]): boolean {
  // Some databases print residues in blocks of ten.
  const rows = body.map((line) => line.replace(/(?<=(?:^| )[A-Z]{10}) /g, ''));
  if (!rows.every((row) => /^[A-Z*.?~-]+$/i.test(row))) return false;
  if (rows.some((row) => row.replace(/[^A-Z]/gi, '').length >= LONGER_THAN_A_WORD)) return true;
  // Short peptides and primers look like one-word answers, so the headers must not look like quotations.
  const isLabel = (header: string): boolean => /^>[^\s>]/.test(header) && !/[.?!,:]$/.test(header);
  const isPeptide = (row: string): boolean => /^[A-Z][A-Z*-]*$|^[ACGTURYSWKMBDHVN-]{4,}$/.test(row);
  const isPrimer = (row: string): boolean => /^[ACGTURYSWKMBDHVN]{8,}$/i.test(row);
  return (
    headers.length <= rows.length &&
    headers.every(isLabel) &&
    rows.every((row) => isPeptide(row) || isPrimer(row))
  );
}
