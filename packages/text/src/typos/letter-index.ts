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

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** The letters of many words, also stored by letter, so that one operation tests 32 words. */
export class LetterIndex {
  /** By word, its letters. */
  readonly letters: Int32Array;
  /** The low byte of each code point, word after word. Reading these is much faster than reading the strings. */
  readonly bytes: Uint8Array;
  /** By word, where its bytes begin. They end where those of the next word begin. */
  readonly starts: Int32Array;
  /** For each block of 32 words and each letter, the words of the block that have it. */
  readonly #blocks: Int32Array;
  readonly #found: Int32Array;

  constructor(words: readonly string[]) {
    this.letters = new Int32Array(words.length);
    this.#blocks = new Int32Array(32 * Math.ceil(words.length / 32));
    this.bytes = new Uint8Array(words.reduce((sum, word) => sum + word.length, 0));
    this.#found = new Int32Array(words.length);
    this.starts = new Int32Array(words.length + 1);
    let end = 0;
    words.forEach((word, index) => {
      for (const character of word) this.bytes[end++] = character.codePointAt(0)!;
      this.starts[index + 1] = end;
      for (let rest = (this.letters[index] = lettersOf(word)); rest; rest &= rest - 1) {
        this.#blocks[(index & ~31) + lowestBit(rest)] |= 1 << index;
      }
    });
  }

  /**
   * The words from `from` up to `to` that lack at most `maxMissing` of the letters and have at most `maxExtra`
   * others, ascending. The result is valid until the next call.
   */
  having(letters: number, maxMissing: number, maxExtra = 32, from = 0, to = this.letters.length): Int32Array {
    const blocks = this.#blocks;
    const found = this.#found;
    let count = 0;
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
        if (maxMissing > 2 && sizeOf(letters & ~this.letters[index]) > maxMissing) continue;
        // This test is a toss-up, so it moves the count rather than take a branch.
        found[count] = index;
        count += +(sizeOf(this.letters[index] & ~letters) <= maxExtra);
      }
    }
    return found.subarray(0, count);
  }
}
