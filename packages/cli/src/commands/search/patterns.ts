import { isUtf8 } from 'node:buffer';
import type { ReadOptions } from '../../documents/document.js';
import type { Query } from '../../matching/query.js';
import { readText } from '../../reading/input.js';
import { inputName } from '../../reading/source.js';
import { fileError, warn } from '../../system/errors.js';
import type { NamedPattern } from './probes.js';

/** The flags that say how patterns are read. */
type PatternOptions = ReadOptions & Pick<Query, 'overlapping' | 'bothStrands' | 'iupac'>;

const LINE_BREAKS = /[\r\n]+/;

async function gather(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const copies: Buffer[] = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

/** The records of a pattern file in FASTA, or the lines of any other that are not blank. */
async function readPatternFile(
  path: string,
  { encoding, fasta, bothStrands, iupac }: PatternOptions,
): Promise<NamedPattern[]> {
  const name = inputName(path);
  let bytes = await gather(readText(path));
  // The encoding is named for the files to search. The pattern file shares it only if it is not UTF-8.
  if (!isUtf8(bytes)) {
    if (!encoding) throw fileError(name, 'not valid UTF-8: name its encoding with --encoding');
    bytes = await gather((await import('../../reading/decoders.js')).toUtf8([bytes], encoding, name));
  }
  const mayBeFasta = fasta !== false && bytes.includes('>');
  const probes =
    mayBeFasta &&
    (await import('./probes.js')).readProbes(name, bytes, Boolean(fasta || bothStrands || iupac));
  if (probes) return probes;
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
  return lines.filter((line) => line.trim() !== '').map((pattern) => ({ pattern }));
}

/** The distinct patterns of the arguments and the pattern files. As in grep, each line is a pattern. */
export async function gatherPatterns(
  given: string[],
  files: string[],
  options: PatternOptions,
): Promise<Pick<Query, 'patterns' | 'names'>> {
  const lists: NamedPattern[][] = given.map((argument) =>
    argument.split(LINE_BREAKS).map((pattern) => ({ pattern })),
  );
  for (const path of files) lists.push(await readPatternFile(path, options));
  // Two names for one sequence can both be reported only if matches may overlap.
  const seen = new Set(['']);
  const kept = lists.flat().filter(({ pattern, name }) => {
    const key = options.overlapping && pattern && name ? `${name}\n${pattern}` : pattern;
    return !seen.has(key) && seen.add(key);
  });
  if (kept.length === 0) warn('the pattern is empty, so nothing can match');
  const names = kept.some(({ name }) => name) ? kept.map(({ pattern, name = pattern }) => name) : undefined;
  return { patterns: kept.map(({ pattern }) => pattern), names };
}
