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

/** Whether a set has at most `count` members. */
export function hasAtMost(letters: number, count: number): boolean {
  for (let i = Math.min(count, 32); i > 0; i--) letters &= letters - 1;
  return letters === 0;
}

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** The letters of many words, also stored by letter, so that one operation tests 32 words. */
export class LetterIndex {
  /** By word, its letters. */
  readonly letters: Int32Array;
  /** For each block of 32 words and each letter, the words of the block that have it. */
  readonly #blocks: Int32Array;

  constructor(words: readonly string[]) {
    this.letters = new Int32Array(words.length);
    this.#blocks = new Int32Array(32 * Math.ceil(words.length / 32));
    words.forEach((word, index) => {
      for (let rest = (this.letters[index] = lettersOf(word)); rest; rest &= rest - 1) {
        this.#blocks[(index & ~31) + lowestBit(rest)] |= 1 << index;
      }
    });
  }

  /** The words from `from` up to `to` that lack at most `maxMissing` of the letters, ascending. */
  having(letters: number, maxMissing: number, from = 0, to = this.letters.length): number[] {
    const blocks = this.#blocks;
    const found: number[] = [];
    for (let block = from & ~31; block < to; block += 32) {
      // The words that lack at least one, two and three of the letters so far.
      let one = 0;
      let two = 0;
      let three = 0;
      for (let rest = letters; rest; rest &= rest - 1) {
        const lacking = ~blocks[block + lowestBit(rest)];
        three |= two & lacking;
        two |= one & lacking;
        one |= lacking;
      }
      let passed = maxMissing > 2 ? -1 : ~(maxMissing === 2 ? three : maxMissing === 1 ? two : one);
      for (; passed; passed &= passed - 1) {
        const index = block + lowestBit(passed);
        if (index < from || index >= to) continue;
        if (maxMissing <= 2 || hasAtMost(letters & ~this.letters[index], maxMissing)) found.push(index);
      }
    }
    return found;
  }
}
