// `--gitignore`, `--glob` and `--exclude-dir`: which entries of a folder are visited.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileError } from '../system/errors.js';
import { expandBraces, Rules } from './rules.js';

/** The flags that choose files by their paths. */
export interface FilterOptions {
  gitignore?: boolean;
  glob?: string[];
  excludeDir?: string[];
}

/** Chooses among the entries of one folder. */
export interface Filter {
  accepts(name: string, isFolder: boolean): boolean;
  /** The filter for a folder in this one. */
  enter(name: string): Filter;
}

/** The rules in a file, if it is there. Windows PowerShell writes one as UTF-16. */
function readRules(path: string): Rules[] {
  try {
    if (!existsSync(path)) return [];
    const bytes = readFileSync(path);
    return [Rules.of(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes))];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EISDIR') return [];
    throw fileError(path, error);
  }
}

const isRepository = (folder: string): boolean => existsSync(join(folder, '.git'));

/** Git's rules in a folder, the weightiest first, given those from above. A repository inherits none. */
function gitRulesIn(folder: string, inherited: Rules[]): Rules[] {
  const weaker = isRepository(folder) ? readRules(join(folder, '.git', 'info', 'exclude')) : inherited;
  return [...readRules(join(folder, '.gitignore')), ...weaker];
}

/** The rules that a folder inherits from the repository around it, if there is one. */
function gitRulesAbove(folder: string): Rules[] {
  let top = folder;
  for (; !isRepository(top); top = dirname(top)) if (top === dirname(top)) return [];
  let rules: Rules[] = [];
  for (const name of namesFrom(top, folder)) {
    rules = gitRulesIn(top, rules).map((outer) => outer.enter(name));
    top = join(top, name);
  }
  return rules;
}

const namesFrom = (start: string, folder: string): string[] =>
  relative(start, folder).split(sep).filter(Boolean);

/** A list of arguments as rules. Unlike a line of a .gitignore, an argument is never a comment. */
function rulesOf(globs: string[]): Rules {
  return Rules.of(globs.flatMap(expandBraces).map((glob) => glob.replace(/^#/, '\\#')));
}

/**
 * The filter for a folder that the user has named. As in ripgrep, globs are anchored in the working directory and
 * outrank .gitignore, and once a glob asks for some files, the others are left out.
 */
export function filterFor(root: string, { gitignore, glob = [], excludeDir = [] }: FilterOptions): Filter {
  const takesOthers = glob.every((pattern) => pattern.startsWith('!'));
  const filterIn = (folder: string, globs: Rules, excluded: Rules, inherited: Rules[]): Filter => {
    const gitRules = gitignore ? gitRulesIn(folder, inherited) : [];
    return {
      accepts(name, isFolder) {
        if ((gitignore && name === '.git') || (isFolder && excluded.judge(name, true))) return false;
        const asked = globs.judge(name, isFolder);
        if (asked !== undefined) return asked;
        if (!isFolder && !takesOthers) return false;
        for (const rules of gitRules) {
          const ignored = rules.judge(name, isFolder);
          if (ignored !== undefined) return !ignored;
        }
        return true;
      },
      enter: (name) =>
        filterIn(
          join(folder, name),
          globs.enter(name),
          excluded.enter(name),
          gitRules.map((rules) => rules.enter(name)),
        ),
    };
  };
  const way = namesFrom('.', root);
  const atAnyDepth = excludeDir.map((pattern) => `**/${pattern.replace(/^\.\//, '')}`);
  const inherited = gitignore ? gitRulesAbove(realpathSync(root)) : [];
  return filterIn(root, rulesOf(glob).enter(...way), rulesOf(atAnyDepth).enter(...way), inherited);
}

/** Whether a walk of the folder `root` would reach a path that begins with it. */
export function isChosen(path: string, root: string, options: FilterOptions): boolean {
  const folders = namesFrom(root, path);
  const file = folders.pop() ?? '';
  let filter = filterFor(root, options);
  for (const name of folders) {
    if (!filter.accepts(name, true)) return false;
    filter = filter.enter(name);
  }
  return filter.accepts(file, false);
}
