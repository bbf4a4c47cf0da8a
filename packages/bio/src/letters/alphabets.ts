/** The bytes that may stand in one part of a file. */
export interface Alphabet {
  /** By byte, 1 if it is allowed. */
  allowed: Uint8Array;
  /** Says what is wrong with a byte that is not. */
  complaint(byte: number): string;
}

function alphabet(pattern: RegExp, complaint: (character: string) => string): Alphabet {
  return {
    allowed: Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte)))),
    complaint(byte) {
      if (byte === 0x20) return complaint('a space');
      if (byte > 0x20 && byte < 0x7f) return complaint(`'${String.fromCharCode(byte)}'`);
      return complaint(`byte 0x${byte.toString(16).padStart(2, '0')}`);
    },
  };
}

function notNucleotide(character: string): string {
  if (/^'[A-Z*]'$/i.test(character)) return `${character} is no nucleotide code: is this a protein?`;
  if (/^'[-.]'$/.test(character)) return `${character} is no nucleotide code: remove the alignment's gaps`;
  return `${character} is no nucleotide code`;
}

/** Nucleotides or amino acids, with the signs for a stop, a gap and missing data. */
export const RESIDUES = /* @__PURE__ */ alphabet(
  /[A-Z*.?~-]/i,
  (character) => `${character} cannot be part of a sequence`,
);

/** What a reference is made of: the IUPAC codes, and the X that some programs mask repeats with. */
export const NUCLEOTIDES = /* @__PURE__ */ alphabet(/[ACGTURYSWKMBDHVNX]/i, notNucleotide);

/** What a read is made of. Older sequencers write a dot for a base that they could not call. */
export const BASE_CALLS = /* @__PURE__ */ alphabet(/[ACGTURYSWKMBDHVNX.]/i, notNucleotide);

/** Phred scores, as FASTQ and SAM write them. */
export const QUALITIES = /* @__PURE__ */ alphabet(/[!-~]/, (character) => `${character} is no quality score`);

/**
 * Checks an argument's letters.
 *
 * @param role - What the error calls it.
 * @throws RangeError giving the first byte that is not in the alphabet, and its offset.
 */
export function checkLetters(letters: Uint8Array, { allowed, complaint }: Alphabet, role: string): void {
  for (let i = 0; i < letters.length; i++)
    if (allowed[letters[i]] === 0)
      throw new RangeError(`At offset ${i} of ${role}, ${complaint(letters[i])}`);
}
