import type { SequenceKind } from '@stralg/core';
import { checkWorkOptions } from '@stralg/internal/index-options';
import { checkOptions } from '@stralg/internal/options';
import type { Progress } from '@stralg/internal/progress';
import { checkUtf8 } from '@stralg/internal/whole-characters';
import type { ProgressOptions, RepeatOptions } from '@stralg/suffix-array';
import { viaSuffixArray } from '../constructions/via-suffix-array.js';

/** Checks the options of a build that takes `onProgress` and those named, and returns its listener. */
export function buildProgress(caller: string, options: ProgressOptions, honoured?: string[]): Progress {
  checkOptions(options);
  return checkWorkOptions(caller, options, honoured, viaSuffixArray);
}

/**
 * Checks the options of a search for repeats or common substrings, and runs it.
 *
 * @param search - Is told whether bytes are UTF-8, and reports how far it has got with preparing a tree.
 */
export function searchRepeats<Result>(
  caller: string,
  kind: SequenceKind,
  options: RepeatOptions,
  search: (utf8: boolean, progress: Progress) => Result,
  ownOptions: string[] = [],
): Result {
  const progress = checkWorkOptions(caller, options, ['utf8', ...ownOptions], viaSuffixArray);
  const result = search(checkUtf8(kind, options.utf8), progress);
  progress(1);
  return result;
}
