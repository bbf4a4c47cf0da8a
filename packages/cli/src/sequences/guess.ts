/** No word of prose has this many letters, and few files wrap their sequences sooner. */
const LONGER_THAN_A_WORD = 30;

/**
 * Guesses from its first bytes whether a file is FASTA. Quoted mail opens with `>` too, so the lines between the
 * headers decide: they must look like nucleotides or like amino acids.
 *
 * @param complete - Whether `head` is the whole file.
 */
export function looksLikeFasta(head: Uint8Array, complete: boolean): boolean {
  const text = Buffer.from(head.buffer, head.byteOffset, head.length).toString('latin1');
  if (!/^\s*[>;#]/.test(text)) return false;
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.trimEnd())
    .filter((line) => /^[^;#]/.test(line));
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
  // "Cat" and "aunt" are words too.
  return strange < letters.length / 10 && (letters.length > 5 || !headers.some(endsAsSentence));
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
