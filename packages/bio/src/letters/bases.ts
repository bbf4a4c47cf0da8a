// Tables that translate one byte of a sequence. They give 0 for a byte that cannot stand there.

function table(translate: (letter: string) => string | undefined): Uint8Array {
  return Uint8Array.from(
    { length: 256 },
    (_, byte) => translate(String.fromCharCode(byte))?.charCodeAt(0) ?? 0,
  );
}

const CODES = 'ACGTRYKMBVDHSWN';
const COMPLEMENTARY_CODES = 'TGCAYRMKVBHDSWN';

/** What an ambiguity code of a read is searched as. No reference has this letter, so it matches nothing. */
const UNKNOWN = '?';

const fold = (letter: string): string =>
  /[a-z]/i.test(letter) ? letter.toUpperCase().replace('U', 'T') : letter;
const codeOf = (letter: string): string | undefined =>
  /[X.]/i.test(letter) ? 'N' : CODES[CODES.indexOf(fold(letter))];
const complementOf = (letter: string): string | undefined => COMPLEMENTARY_CODES[CODES.indexOf(fold(letter))];

/** Every letter that a reference can have once it is folded. */
export const FOLDED_LETTERS = 'ACGTRYKMBVDHSWNX';

/** As a reference has it: in upper case, with T for U. Any other byte stays as it is. */
export const FOLDED = /* @__PURE__ */ table(fold);

/** The letter on the other strand, in the same case. */
export const OPPOSITE = /* @__PURE__ */ table((letter) => {
  if (/[X.-]/i.test(letter)) return letter;
  return /[a-z]/.test(letter) ? complementOf(letter)?.toLowerCase() : complementOf(letter);
});

/** A letter of a read as SAM has it: folded, with N for X and for a dot. */
export const CODE = /* @__PURE__ */ table(codeOf);

/** A letter of a read as it is searched. */
export const SEARCHED = /* @__PURE__ */ table((letter) => codeOf(letter)?.replace(/[^ACGT]/, UNKNOWN));

/** A {@link CODE} or a {@link SEARCHED} letter on the other strand. */
export const COMPLEMENT = /* @__PURE__ */ table((letter) => complementOf(letter) ?? UNKNOWN);

/** A letter of the reference as the MD tag has it, which takes nothing but capitals. */
export const MD_LETTER = /* @__PURE__ */ table((letter) => (/[A-Z]/.test(letter) ? letter : 'N'));
