// Lists of patterns in the syntax of .gitignore, which is also that of ripgrep's globs.
import ignore, { type Ignore } from 'ignore';

/** File names are compared as they are, and may look like `...`. */
const OPTIONS = { ignoreCase: false, allowRelativePaths: true };

/** What the last pattern that matches an entry says: `true` for a plain one, `false` for one with `!`. */
export type Verdict = boolean | undefined;

/** A list of patterns, as it applies to the entries of one folder. */
export class Rules {
  readonly #patterns: Ignore;
  /** The folder, from the one in which the patterns are anchored, with a slash after each name. */
  readonly #prefix: string;
  readonly #matcher: Ignore;

  private constructor(patterns: Ignore, prefix: string) {
    this.#patterns = patterns;
    this.#prefix = prefix;
    // The library lets a match of a folder decide for all that is in it. But the walk has entered this folder, for
    // instance because a deeper .gitignore allows it, so `!/*/`, `!/*/*/` and so on clear each folder on the way.
    const onTheWay = Array.from(prefix.matchAll(/\//g), (_, depth) => `!/${'*/'.repeat(depth + 1)}`);
    this.#matcher = ignore(OPTIONS).add(patterns).add(onTheWay);
  }

  /** The rules in the text of a .gitignore, or in a list. */
  static of(patterns: string | string[]): Rules {
    return new Rules(ignore(OPTIONS).add(patterns), '');
  }

  /** The same rules, for a folder that these names lead down to. */
  enter(...names: string[]): Rules {
    return new Rules(this.#patterns, this.#prefix + names.map((name) => `${name}/`).join(''));
  }

  judge(name: string, isFolder: boolean): Verdict {
    const { ignored, unignored } = this.#matcher.test(this.#prefix + name + (isFolder ? '/' : ''));
    return ignored || unignored ? ignored : undefined;
  }
}

/** `*.{js,ts}` as `*.js` and `*.ts`. Git has no braces, and ripgrep has. */
export function expandBraces(glob: string): string[] {
  const [, before, choices, after] = /^((?:\\.|\[[^\]]+\]|[^\\[])*?)\{([^{}]*)\}(.*)$/s.exec(glob) ?? [];
  return choices === undefined
    ? [glob]
    : choices.split(',').flatMap((choice) => expandBraces(before + choice + after));
}
