/** Control characters but the tab, and the overrides that make a terminal reorder text. */
const UNSAFE = /[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu;

const hex = (character: string, digits: number): string =>
  character.charCodeAt(0).toString(16).padStart(digits, '0');

/** The text with whatever a terminal would obey, not show, spelled out as in `\x1b`. */
export function printable(text: string): string {
  // Nearly all text is safe, and looking is much quicker than replacing.
  if (text.search(UNSAFE) < 0) return text;
  return text.replace(UNSAFE, (unsafe) =>
    unsafe < '\u0100' ? `\\x${hex(unsafe, 2)}` : `\\u${hex(unsafe, 4)}`,
  );
}

/** A value as one line of JSON that is safe on a terminal too. */
export function jsonLine(value: unknown): string {
  return `${JSON.stringify(value).replace(UNSAFE, (unsafe) => `\\u${hex(unsafe, 4)}`)}\n`;
}
