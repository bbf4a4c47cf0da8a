/** The first character that is neither an IUPAC code nor the X that some programs mask repeats with. */
export const NOT_NUCLEOTIDE = /[^ACGTURYSWKMBDHVNX]/i;

/** Whether a sequence is DNA or RNA without gaps, so that reads can be mapped to it. */
export function isNucleotides(sequence: Uint8Array): boolean {
  const isForeign = Uint8Array.from({ length: 256 }, (_, byte) =>
    Number(NOT_NUCLEOTIDE.test(String.fromCharCode(byte))),
  );
  for (let i = 0; i < sequence.length; i++) if (isForeign[sequence[i]] === 1) return false;
  return true;
}
