import { dirname, relative, sep } from 'node:path';
import { Corpus } from '../../documents/corpus.js';
import { forEachDocument, type ReadOptions } from '../../documents/document.js';
import type { Entry } from '../../index/catalog.js';
import { type Index, packIndex } from '../../index/file.js';
import { TextStore } from '../../index/text-store.js';
import { inputName } from '../../reading/input.js';
import { isNucleotides } from '../../sequences/alphabets.js';
import { Genome } from '../../sequences/genome.js';
import { CommandError } from '../../system/errors.js';
import { progress } from '../../system/progress.js';
import { type InputFile, isSameFile } from '../../walking/files.js';
import { Destination } from './destination.js';

/** The flags of `stralg index`. */
export interface IndexOptions extends ReadOptions {
  output: string;
}

/** Reads and indexes files. The result is `undefined` if one of them failed. */
async function buildIndex(
  paths: string[],
  options: IndexOptions,
  accepts: (file: InputFile) => boolean,
): Promise<Index | undefined> {
  const corpus = new Corpus();
  const files: Entry[] = [];
  const sound = await forEachDocument(
    paths,
    options,
    async (document, { path, alone, stats }) => {
      const parts = await corpus.add(document, options);
      const { name, isFasta, malformed } = document;
      const fromIndex = path !== '-' && stats.isFile() ? relative(dirname(options.output), name) : '';
      const modified = Math.floor(stats.mtimeMs / 1000);
      files.push({
        name,
        alone,
        isFasta,
        malformed,
        parts,
        path: fromIndex.replaceAll(sep, '/'),
        size: stats.size,
        modified,
      });
    },
    accepts,
  );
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
  const built = await buildIndex(paths, options, ({ path, inFolder, stats }) => {
    if (!isSameFile(stats, destination.existing)) return true;
    // An index may live in the folder that it covers.
    if (inFolder) return false;
    throw new CommandError(`${inputName(path)}: this input is also the output, and would be lost`);
  });
  // An index that lacks a file would give wrong answers ever after.
  if (built) await destination.write(packIndex(built));
}
