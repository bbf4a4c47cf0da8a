import { checkInteger, kindOf, type Sequence, utf8 } from '@stralg/core';
import type { KeywordMatch } from './types.js';

/**
 * What takes the place of each match: one literal for all, an array with a literal per pattern, or a function of
 * the matched text and the match. Each is of the text's kind, or a string where the text is a `Uint8Array`, and is
 * inserted as it is: `$&` means nothing.
 */
export type Replacement<Text extends Sequence> =
  Text | string | readonly (Text | string)[] | ((matched: Text, match: KeywordMatch) => Text | string);

/**
 * Checks a replacement for texts of the same kind as `like`, and returns it as a function.
 *
 * @throws TypeError if a literal is of the wrong kind, and RangeError if an array is of the wrong length.
 */
export function resolveReplacement<Text extends Sequence>(
  replacement: Replacement<Text>,
  like: Text,
  patternCount: number,
): (matched: Text, match: KeywordMatch) => Text {
  const textKind = kindOf(like);
  const convert = (value: unknown): Text => {
    const kind = kindOf(value, 'replacement');
    if (kind === textKind) return value as Text;
    if (kind === 'string' && textKind === 'Uint8Array') return utf8(value as string) as Text;
    throw new TypeError(`Cannot put a replacement of type ${kind} in text of type ${textKind}`);
  };
  if (typeof replacement === 'function') return (matched, match) => convert(replacement(matched, match));
  if (Array.isArray(replacement)) {
    checkInteger('The number of replacements', replacement.length, patternCount, patternCount);
    // Converting on use keeps a short text from paying for a long list.
    const converted: Text[] = [];
    return (_, { patternIndex }) => (converted[patternIndex] ??= convert(replacement[patternIndex]));
  }
  const literal = convert(replacement);
  return () => literal;
}
