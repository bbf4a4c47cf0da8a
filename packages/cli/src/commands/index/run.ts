import { dirname, relative, sep } from 'node:path';
import { Corpus } from '../../documents/corpus.js';
import { forEachDocument, type InputOptions, reportFailure } from '../../documents/visit.js';
import type { Entry } from '../../index/catalog.js';
import { type Index, packIndex } from '../../index/file.js';
import { stampOf } from '../../index/freshness.js';
import { TextStore } from '../../index/text-store.js';
import { inputName } from '../../reading/source.js';
import { isNucleotides } from '../../sequences/alphabets.js';
import { Genome } from '../../sequences/genome.js';
import { CommandError, warn } from '../../system/errors.js';
import { progress } from '../../system/progress.js';
import { type InputFile, isSameFile, statsOf } from '../../walking/files.js';
import { Destination } from './destination.js';

/** The flags of `stralg index`. */
export interface IndexOptions extends InputOptions {
  output: string;
}

/** Whether a file has failed by what it holds, so that trying again would not help. */
function isUnfit({ cause }: CommandError): boolean {
  return (cause as NodeJS.ErrnoException | undefined)?.syscall === undefined;
}

/** Reads and indexes files. The result is `undefined` if one of them failed. */
async function buildIndex(
  paths: string[],
  options: IndexOptions,
  accepts: (file: InputFile) => boolean,
): Promise<Index | undefined> {
  const corpus = new Corpus(true);
  const files: Entry[] = [];
  let sound = true;
  await forEachDocument(paths, options, {
    accepts,
    async visit(document, { path, root, alone, isRegular }) {
      const stamp = stampOf(statsOf(path));
      const parts = await corpus.add(document, options);
      const { name, isFasta, malformed } = document;
      const fromIndex = isRegular ? relative(dirname(options.output), name).replaceAll(sep, '/') : '';
      files.push({ name, root, alone, isFasta, malformed, parts, path: fromIndex, ...stamp });
    },
    onError(error, file) {
      // One odd file, such as an archive, must not make a whole folder unfit for an index.
      if (file?.root !== undefined && isUnfit(error)) return warn(`${error.message} (left out of the index)`);
      reportFailure(error);
      sound = false;
    },
  });
  if (!sound) return undefined;

  const { encoding } = options;
  const onProgress = (fraction: number): void => progress.show(`Indexing: ${Math.floor(100 * fraction)}%`);
  progress.clear();
  onProgress(0);
  const isGenome =
    corpus.names.length > 0 && files.every(({ isFasta }) => isFasta) && isNucleotides(corpus.letters);
  return isGenome
    ? { catalog: { store: 'genome', encoding, files }, store: Genome.build(corpus, onProgress) }
    : { catalog: { store: 'text', encoding, files }, store: TextStore.build(corpus, onProgress) };
}

/** Runs `stralg index`. */
export async function index(paths: string[], options: IndexOptions): Promise<void> {
  const destination = new Destination(options.output);
  const built = await buildIndex(paths, options, ({ path, root }) => {
    if (!destination.existing || !isSameFile(statsOf(path), destination.existing)) return true;
    // An index may live in the folder that it covers.
    if (root !== undefined) return false;
    throw new CommandError(`${inputName(path)}: this input is also the output, and would be lost`);
  });
  // An index that lacks a file that could be read would give wrong answers ever after.
  if (built) await destination.write(packIndex(built));
}
