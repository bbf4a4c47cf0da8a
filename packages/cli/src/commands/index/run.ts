import { dirname, relative, sep } from 'node:path';
import { warnMalformed } from '../../documents/document.js';
import { forEachDocument, type InputOptions, reportFailure } from '../../documents/visit.js';
import { IndexBuilder } from '../../index/builder.js';
import { stampOf } from '../../index/freshness.js';
import { inputName } from '../../reading/source.js';
import { CommandError, warn } from '../../system/errors.js';
import { isSameFile, statsOf } from '../../walking/files.js';
import { Destination } from './destination.js';

/** The flags of `stralg index`. */
export interface IndexOptions extends InputOptions {
  output: string;
  threads?: number;
}

/** Whether a file has failed by what it holds, so that trying again would not help. */
function isUnfit({ cause }: CommandError): boolean {
  return (cause as NodeJS.ErrnoException | undefined)?.syscall === undefined;
}

/** Gives the files to a builder, and tells whether all that must be there could be read. */
async function addFiles(
  paths: string[],
  options: IndexOptions,
  { existing }: Destination,
  builder: IndexBuilder,
): Promise<boolean> {
  let sound = true;
  await forEachDocument(paths, options, {
    accepts({ path, root }) {
      if (!existing || !isSameFile(statsOf(path), existing)) return true;
      // An index may live in the folder that it covers.
      if (root !== undefined) return false;
      throw new CommandError(`${inputName(path)}: this input is also the output, and would be lost`);
    },
    async visit(document, { path, root, alone, isRegular }) {
      // Nothing will be written. The other files are still opened, so that all that are missing get a message.
      if (!sound) return;
      const { name, isFasta } = document;
      const fromIndex = isRegular ? relative(dirname(options.output), name).replaceAll(sep, '/') : '';
      await builder.add(document, {
        name,
        root,
        alone,
        isFasta,
        malformed: false,
        path: fromIndex,
        ...stampOf(statsOf(path)),
      });
      if (document.malformed && options.encoding !== 'utf-8') warnMalformed(name);
    },
    onError(error, file) {
      // One odd file, such as an archive, must not make a whole folder unfit for an index.
      if (file?.root !== undefined && isUnfit(error)) return warn(`${error.message} (left out of the index)`);
      reportFailure(error);
      sound = false;
    },
  });
  return sound;
}

/** Runs `stralg index`. */
export async function index(paths: string[], options: IndexOptions): Promise<void> {
  const destination = new Destination(options.output);
  const builder = new IndexBuilder((bytes) => destination.write(bytes), options);
  try {
    // An index that lacks a file that could be read would give wrong answers ever after.
    if (!(await addFiles(paths, options, destination, builder))) return;
    await builder.finish();
    await destination.commit();
  } finally {
    await Promise.all([builder.stop(), destination.close()]);
  }
}
