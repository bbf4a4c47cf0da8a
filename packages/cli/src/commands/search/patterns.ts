import { isUtf8 } from 'node:buffer';
import { readText } from '../../reading/input.js';
import { inputName } from '../../reading/source.js';
import { fileError, warn } from '../../system/errors.js';

const LINE_BREAKS = /[\r\n]+/;

async function gather(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const copies: Buffer[] = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

/** The lines of a pattern file that are not blank. */
async function readPatternFile(path: string, encoding: string | undefined): Promise<string[]> {
  const name = inputName(path);
  let bytes = await gather(readText(path));
  // The encoding is named for the files to search. The pattern file shares it only if it is not UTF-8.
  if (!isUtf8(bytes)) {
    if (!encoding) throw fileError(name, 'not valid UTF-8: name its encoding with --encoding');
    bytes = await gather((await import('../../reading/decoders.js')).toUtf8([bytes], encoding, name));
  }
  // Files that were joined end to end keep their byte-order marks, and DOS ends one with Ctrl-Z.
  const lines = bytes
    .toString()
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\ufeff/, ''));
  if (lines.at(-1)!.endsWith('\x1a')) lines.push(lines.pop()!.slice(0, -1));
  const padded = lines.findIndex((line) => line.trim() !== '' && line.trim() !== line);
  if (padded >= 0) {
    const edge = lines[padded].trimEnd() === lines[padded] ? 'begins' : 'ends';
    warn(
      `${name}:${padded + 1}: the pattern '${lines[padded]}' ${edge} with white space, which must match too`,
    );
  }
  return lines.filter((line) => line.trim() !== '');
}

/** The distinct patterns of the arguments and the pattern files. As in grep, each line is a pattern. */
export async function gatherPatterns(given: string[], files: string[], encoding?: string): Promise<string[]> {
  const lists = given.map((argument) => argument.split(LINE_BREAKS));
  for (const path of files) lists.push(await readPatternFile(path, encoding));
  const patterns = [...new Set(lists.flat())].filter((pattern) => pattern !== '');
  if (patterns.length === 0) warn('the pattern is empty, so nothing can match');
  return patterns;
}
