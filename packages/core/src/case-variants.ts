/** Every character that has another case, found on first use. None lies past the second plane. */
let cased: string | undefined;

function findCased(): string {
  let found = '';
  const block: number[] = [];
  for (let first = 0; first < 0x20000; first += 0x400) {
    for (let i = 0; i < 0x400; i++) block[i] = first + i;
    found += String.fromCodePoint(...block).replace(/\P{CWCM}+/gu, '');
  }
  return found;
}

/**
 * The code points that a RegExp with the flags `iu` treats as equal to this one, itself included, ascending.
 * All have the same length in UTF-16. The engine's own RegExp gives the answer, so no table is shipped. A call
 * takes microseconds (the first, milliseconds): call it per distinct pattern character, never per text character.
 *
 * @example
 * ```ts
 * caseVariants(0x6b); // => [0x4b, 0x6b, 0x212a]
 * ```
 */
export function caseVariants(codePoint: number): number[] {
  cased ??= findCased();
  if (!cased.includes(String.fromCodePoint(codePoint))) return [codePoint];
  const variants = cased.match(new RegExp(`\\u{${codePoint.toString(16)}}`, 'giu'));
  // Half a surrogate pair is part of `cased`, but does not match there.
  return variants?.map((variant) => variant.codePointAt(0)!) ?? [codePoint];
}
