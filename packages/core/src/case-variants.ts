/** Every character that has another case, found on first use. None lies past the second plane. */
let cased: string | undefined;

/** The answers so far for characters that have another case, of which there are about 3,000. */
const known = /* @__PURE__ */ new Map<number, number[]>();

function charactersFrom(first: number, count: number): string {
  const block: number[] = [];
  for (let i = 0; i < count; i++) block[i] = first + i;
  return String.fromCodePoint(...block);
}

function findCased(): string {
  let found = '';
  for (let first = 0; first < 0x20000; first += 0x400)
    found += charactersFrom(first, 0x400).replace(/\P{CWCM}+/gu, '');
  return found;
}

/**
 * The code points that a RegExp with the flags `iu` treats as equal to this one, itself included, ascending.
 * All have the same length in UTF-16. The engine's own RegExp gives the answer, so no table is shipped. A call
 * takes microseconds (the first past ASCII, milliseconds): call it per distinct pattern character, never per text
 * character.
 *
 * @example
 * ```ts
 * caseVariants(0x6b); // => [0x4b, 0x6b, 0x212a]
 * ```
 */
export function caseVariants(codePoint: number): number[] {
  let variants = known.get(codePoint);
  if (!variants) {
    // Past ASCII, only the long s and the Kelvin sign are cases of its letters.
    const candidates = codePoint < 0x80 ? charactersFrom(0, 0x80) + '\u017f\u212a' : (cased ??= findCased());
    if (!candidates.includes(String.fromCodePoint(codePoint))) return [codePoint];
    const found = candidates.match(new RegExp(`\\u{${codePoint.toString(16)}}`, 'giu'));
    // Half a surrogate pair is part of `cased`, but does not match there.
    variants = found?.map((variant) => variant.codePointAt(0)!) ?? [codePoint];
    known.set(codePoint, variants);
  }
  return [...variants];
}
