import { isUtf8 } from 'node:buffer';
import { inputName, readText } from '../../reading/input.js';
import { fileError } from '../../system/errors.js';

const LINE_BREAKS = /[\r\n]+/;

/** The lines of a pattern file that are not blank. */
async function readPatternFile(path: string, encoding: string | undefined): Promise<string[]> {
  const chunks: Buffer[] = [];
  for await (const chunk of readText(path)) chunks.push(Buffer.from(chunk));
  const bytes = Buffer.concat(chunks);
  // The encoding is named for the files to search. The pattern file shares it only if it is not UTF-8.
  if (isUtf8(bytes)) encoding = 'utf-8';
  if (!encoding) throw fileError(inputName(path), 'not valid UTF-8: name its encoding with --encoding');
  // Outside streaming mode, some releases of Node take windows-1252 for Latin-1.
  const text = new TextDecoder(encoding).decode(bytes, { stream: true });
  // Files that were joined end to end keep their byte-order marks.
  return text.split(/[\r\n]+\ufeff?/).filter((line) => line.trim() !== '');
}

/** The distinct patterns of the arguments and the pattern files. As in grep, each line is a pattern. */
export async function gatherPatterns(given: string[], files: string[], encoding?: string): Promise<string[]> {
  const lists = given.map((argument) => argument.split(LINE_BREAKS));
  for (const path of files) lists.push(await readPatternFile(path, encoding));
  return [...new Set(lists.flat())].filter((pattern) => pattern !== '');
}

/**
 * By spelling, the pattern that it stands for. An accented letter may be stored as one code point or as several,
 * and looks the same either way, so each pattern is also sought in both of these normal forms.
 */
export function spellingsOf(patterns: string[]): Map<string, string> {
  const spellings = new Map(patterns.map((pattern) => [pattern, pattern]));
  for (const pattern of patterns) {
    for (const spelling of [pattern.normalize('NFC'), pattern.normalize('NFD')]) {
      if (!spellings.has(spelling)) spellings.set(spelling, pattern);
    }
  }
  return spellings;
}
