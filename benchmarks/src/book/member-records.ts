// The thesis's text: an XML list of members, each with a first name, a last name and a phone number.
import { seededRandom } from '../harness/index.js';

const ONSETS = 'b c d f g h j k l m n p r s t v w z br ch kr sh st th'.split(' ');
const VOWELS = 'a e i o u y ia ou'.split(' ');
const ENDINGS = ['', '', 'n', 'l', 'r', 's', 'm', 'tt'];

/** Pronounceable names of two syllables or more. */
function inventNames(count: number, mostSyllables: number): string[] {
  const random = seededRandom(count);
  const pick = (choices: string[]): string => choices[random(choices.length)];
  return Array.from({ length: count }, () => {
    const syllables = Array.from(
      { length: 2 + random(mostSyllables - 1) },
      () => pick(ONSETS) + pick(VOWELS),
    );
    const name = syllables.join('') + pick(ENDINGS);
    return name[0].toUpperCase() + name.slice(1);
  });
}

const firstNames = (): string[] => inventNames(5000, 3);

/** `length` bytes of records, drawing on 5,000 first names and 50,000 last names. */
export function memberRecords(length: number): Uint8Array {
  const [first, last] = [firstNames(), inventNames(50_000, 4)];
  const random = seededRandom(1);
  const text = Buffer.alloc(length);
  for (let end = text.write('<members>\n'); end < length;) {
    const record =
      `<member><firstname>${first[random(first.length)]}</firstname>` +
      `<lastname>${last[random(last.length)]}</lastname>` +
      `<phone>0${100_000_000 + random(900_000_000)}</phone></member>\n`;
    end += text.write(record, end);
  }
  return new Uint8Array(text.buffer, text.byteOffset, length);
}

/** First names as the records have them, with repeats. */
export function drawFirstNames(count: number): Uint8Array[] {
  const names = firstNames().map((name) => new TextEncoder().encode(name));
  const random = seededRandom(2);
  return Array.from({ length: count }, () => names[random(names.length)]);
}
