// Loading @stralg/text takes a third of the time that the command needs to start, and a search of ASCII for ASCII has
// no use for it. So it is loaded when a query or a text asks for it, which must be known before a search begins.
import { isAscii } from 'node:buffer';

type Library = typeof import('@stralg/text');

/** After this many bytes, looking for anything beyond ASCII has cost about as much as loading would. */
const MOST_CHECKED = 1 << 26;

let library: Library | undefined;
let checked = 0;

/** Makes {@link textLibrary} ready. */
export async function loadTextLibrary(): Promise<void> {
  library ??= await import('@stralg/text');
}

/** Whether the library has to be loaded before this text is searched. */
export function needsTextLibrary(text: Buffer): boolean {
  return !library && ((checked += text.length) > MOST_CHECKED || !isAscii(text));
}

/** The library, once it is loaded. */
export function textLibrary(): Library {
  if (!library) throw new Error('@stralg/text is used before it is loaded');
  return library;
}
