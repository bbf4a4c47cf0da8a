// Tables that translate one byte of a sequence.

function table(translate: (letter: string) => string): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => translate(String.fromCharCode(byte)).charCodeAt(0));
}

const fold = (letter: string): string =>
  /[a-z]/i.test(letter) ? letter.toUpperCase().replace('U', 'T') : letter;

const CODES = 'ACGTRYKMBVDHSWN';
const COMPLEMENTARY_CODES = 'TGCAYRMKVBHDSWN';

/** As the index has it: in upper case, with T for U. */
export const FOLDED = table(fold);

/** Every letter that an index can have. */
export const FOLDED_LETTERS = Buffer.from(`${CODES}X`);

/** As SAM has it: folded, with N for whatever is no IUPAC code. */
export const CODE = table((letter) => CODES[CODES.indexOf(fold(letter))] ?? 'N');

/** The {@link CODE} on the other strand. */
export const COMPLEMENT = table((letter) => COMPLEMENTARY_CODES[CODES.indexOf(fold(letter))] ?? 'N');

/** A letter of the reference as the MD tag has it, which takes nothing but capitals. */
export const MD_LETTER = table((letter) => (/[A-Z]/.test(letter) ? letter : 'N'));

/** What an ambiguity code of a read is searched as. No reference has this byte, so it matches nothing. */
const UNKNOWN = 0x3f;

/** A letter of a read as it is searched. */
export const SEARCHED = CODE.map((code) => ('ACGT'.includes(String.fromCharCode(code)) ? code : UNKNOWN));

/** A letter of a read as it is searched on the other strand. */
export const SEARCHED_COMPLEMENT = COMPLEMENT.map((code) => SEARCHED[code]);

/** Every byte as it is. */
export const UNCHANGED = table((letter) => letter);
