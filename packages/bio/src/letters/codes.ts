import { type SameKind, unitsToString } from '@stralg/core';
import { BASE_CALLS } from './alphabets.js';
import { OPPOSITE } from './bases.js';
import { bytesOf } from './text.js';

/**
 * The bases that each IUPAC ambiguity code stands for, in the form of the `classes` option of `@stralg/approx`.
 *
 * @example
 * ```ts
 * IUPAC_CLASSES.R; // => 'AG'
 * ```
 */
export const IUPAC_CLASSES: Readonly<Record<string, string>> = /* @__PURE__ */ Object.freeze({
  R: 'AG',
  Y: 'CT',
  S: 'CG',
  W: 'AT',
  K: 'GT',
  M: 'AC',
  B: 'CGT',
  D: 'AGT',
  H: 'ACT',
  V: 'ACG',
  N: 'ACGT',
});

/**
 * The other strand of DNA, read in its own direction. Case is kept, ambiguity codes are complemented too, and X and
 * the gaps `-` and `.` stay as they are. U pairs with A, and A always with T.
 *
 * @example
 * ```ts
 * reverseComplement('GATTacaRN'); // => 'NYtgtAATC'
 * ```
 *
 * @throws RangeError for any other character.
 */
export function reverseComplement<Text extends string | Uint8Array>(sequence: Text): SameKind<Text> {
  const letters = bytesOf(sequence, 'sequence');
  const opposite = new Uint8Array(letters.length);
  for (let i = 0, j = letters.length - 1; j >= 0; i++, j--) {
    opposite[j] = OPPOSITE[letters[i]];
    if (opposite[j] === 0)
      throw new RangeError(`At offset ${i} of the sequence, ${BASE_CALLS.complaint(letters[i])}`);
  }
  return (typeof sequence === 'string' ? unitsToString(opposite) : opposite) as SameKind<Text>;
}
