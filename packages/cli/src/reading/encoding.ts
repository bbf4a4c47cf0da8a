import { isUtf8 } from 'node:buffer';
import { wholeCharacters } from './utf8.js';

/** How much of a file the guess looks at. */
const SAMPLE_SIZE = 4096;

/** Byte-order marks, each byte as a character. That of UTF-32LE begins with that of UTF-16LE. */
const MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32'],
  ['\0\0\xfe\xff', 'utf-32'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** Nearly all UTF-16 has such bytes, and other text has none. */
const BELOW_TAB = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** Whether a sample reads as text in this byte order of UTF-16, and would not in UTF-8. */
function isUtf16(sample: Buffer, encoding: string): boolean {
  const text = new TextDecoder(encoding).decode(sample, { stream: true });
  const strays = text.replaceAll('\x1b', '').match(/[^\P{C}\p{Cf}\t-\r]|\ufffd/gu)?.length ?? 0;
  if (strays > text.length / 50) return false;
  // Latin, Greek, Cyrillic, Hebrew and Arabic have a high byte below the tab, which is rare in 8-bit text.
  const alphabetic = text.replace(/[\u0900-\uffff]/g, '').length;
  return 2 * alphabetic > text.length || (text.includes('\n') && !isUtf8(wholeCharacters(sample)));
}

/**
 * The encoding of a file that begins with `head`, and the length of its byte-order mark. A mark outranks the
 * encoding that the user has named, so that one flag serves a folder of mixed files.
 */
export function detectEncoding(head: Buffer, named?: string): { encoding: string; markLength: number } {
  const start = head.toString('latin1', 0, 4);
  for (const [mark, encoding] of MARKS)
    if (start.startsWith(mark)) return { encoding, markLength: mark.length };
  const sample = head.subarray(0, SAMPLE_SIZE);
  const guess = (): string | undefined =>
    BELOW_TAB.some((byte) => sample.includes(byte))
      ? ['utf-16le', 'utf-16be'].find((order) => isUtf16(sample, order))
      : undefined;
  return { encoding: named ?? guess() ?? 'utf-8', markLength: 0 };
}
