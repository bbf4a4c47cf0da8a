/** A string holds about twice this, but a search needs room beside it. */
const LARGEST_FILE = 250_000_000;

/** The text of a file in UTF-8, or in UTF-16 with a byte-order mark. */
export async function readFile(file: File): Promise<string> {
  if (file.size > LARGEST_FILE)
    throw new Error(`${file.name} is over ${LARGEST_FILE / 1e6} MB, the most that this page reads.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const mark = 256 * bytes[0] + bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  const refusal = new Error(
    `${file.name} is not text in UTF-8, or in UTF-16 with a byte-order mark. Save it as UTF-8.`,
  );
  // UTF-16 without a mark is valid UTF-8 too, but has zero bytes.
  if (encoding === 'utf-8' && bytes.subarray(0, 1000).includes(0)) throw refusal;
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw refusal;
  }
}
