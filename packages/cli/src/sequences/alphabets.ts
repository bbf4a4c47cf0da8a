/** The bytes that may stand in one part of a file. */
export interface Letters {
  /** By byte, 1 if it is allowed. */
  allowed: Uint8Array;
  /** Says what is wrong with a byte that is not. */
  complaint(byte: number): string;
}

/** The IUPAC codes, and the X that some programs mask repeats with. */
const NUCLEOTIDE_CODES = /[ACGTURYSWKMBDHVNX]/i;

function letters(pattern: RegExp, complaint: (character: string) => string): Letters {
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
export const RESIDUES = letters(/[A-Z*.?~-]/i, (character) => `${character} cannot be part of a sequence`);

/** What a reference is made of. */
export const NUCLEOTIDES = letters(NUCLEOTIDE_CODES, notNucleotide);

/** What a read is made of. Older sequencers write a dot for a base that they could not call. */
export const BASE_CALLS = letters(new RegExp(`${NUCLEOTIDE_CODES.source}|\\.`, 'i'), notNucleotide);

/** Phred scores, as FASTQ and SAM write them. */
export const QUALITIES = letters(/[!-~]/, (character) => `${character} is no quality score`);

/** Whether a sequence is DNA or RNA without gaps, so that reads can be mapped to it. */
export function isNucleotides(sequence: Uint8Array): boolean {
  const { allowed } = NUCLEOTIDES;
  for (let i = 0; i < sequence.length; i++) if (allowed[sequence[i]] === 0) return false;
  return true;
}
