// A filter for words with errors. A word's letters are a set of 32 bits, by the low five bits of each code point.
// An edit takes at most one letter out of that set and puts at most one in, and a swap changes nothing.

/** The set of a word's letters. */
export function lettersOf(word: string): number {
  let letters = 0;
  for (let i = 0; i < word.length; i++) {
    const codePoint = word.codePointAt(i)!;
    letters |= 1 << codePoint;
    if (codePoint > 0xffff) i++;
  }
  return letters;
}

/** The size of a set, without a branch. */
export function sizeOf(letters: number): number {
  const pairs = letters - ((letters >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const lowestBit = (bits: number): number => 31 - Math.clz32(bits ^ (bits - 1));

/** Each letter has a row for the words that have it, and 32 rows later one for those that have it twice or more. */
const ROWS = 64;

/** Calls `visit` with the row of each of a word's letters, as far as the rows tell them apart. */
function visitRows(word: string, visit: (row: number) => void): void {
  let once = 0;
  let twice = 0;
  for (const character of word) {
    const letter = character.codePointAt(0)! & 31;
    const bit = 1 << letter;
    if (!(twice & bit)) visit(once & bit ? 32 + letter : letter);
    twice |= once & bit;
    once |= bit;
  }
}

/** The letters of many words, also stored by letter, so that one operation tests 32 words. */
export class LetterIndex {
  /** By word, its letters. */
  readonly letters: Int32Array;
  /** The low byte of each code point, word after word. Reading these is much faster than reading the strings. */
  readonly bytes: Uint8Array;
  /** By word, where its bytes begin. They end where those of the next word begin. */
  readonly starts: Int32Array;
  /** Row after row, a bit for each word. */
  readonly #rows: Int32Array;
  readonly #rowLength: number;
  readonly #found: Int32Array;

  constructor(words: readonly string[]) {
    this.letters = Int32Array.from(words, lettersOf);
    this.#rowLength = Math.ceil(words.length / 32);
    this.#rows = new Int32Array(ROWS * this.#rowLength);
    this.bytes = new Uint8Array(words.reduce((sum, word) => sum + word.length, 0));
    this.#found = new Int32Array(words.length);
    this.starts = new Int32Array(words.length + 1);
    let end = 0;
    words.forEach((word, index) => {
      for (const character of word) this.bytes[end++] = character.codePointAt(0)!;
      this.starts[index + 1] = end;
      visitRows(word, (row) => (this.#rows[row * this.#rowLength + (index >> 5)] |= 1 << index));
    });
  }

  /**
   * The words from `from` up to `to` that may lack at most `maxMissing` of a typed word's letters and have at most
   * `maxExtra` others, ascending. The result is valid until the next call.
   */
  having(typed: string, maxMissing: number, maxExtra = 32, from = 0, to = this.letters.length): Int32Array {
    const rows = this.#rows;
    const found = this.#found;
    const letters = lettersOf(typed);
    const wanted: number[] = [];
    visitRows(typed, (row) => wanted.push(row * this.#rowLength));
    let count = 0;
    for (let block = from >> 5; 32 * block < to; block++) {
      // The words that lack at least one, two and three of the letters so far.
      let one = 0;
      let two = 0;
      let three = 0;
      for (let i = 0; i < wanted.length; i++) {
        const lacking = ~rows[wanted[i] + block];
        three |= two & lacking;
        two |= one & lacking;
        one |= lacking;
      }
      let passed = maxMissing > 2 ? -1 : ~(maxMissing === 2 ? three : maxMissing === 1 ? two : one);
      for (; passed; passed &= passed - 1) {
        const index = 32 * block + lowestBit(passed);
        if (index < from || index >= to) continue;
        if (maxMissing > 2 && sizeOf(letters & ~this.letters[index]) > maxMissing) continue;
        // This test is a toss-up, so it moves the count rather than take a branch.
        found[count] = index;
        count += +(sizeOf(this.letters[index] & ~letters) <= maxExtra);
      }
    }
    return found.subarray(0, count);
  }
}
