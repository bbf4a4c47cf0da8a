// Folding and finding by brute force, on Intl.Segmenter's clusters. It shares only the rules for one cluster.
import { foldingFor } from '../src/folding/folding.js';

const segmenter = new Intl.Segmenter('en', { granularity: 'grapheme' });

export const clustersOf = (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);

/** What each cluster or run of white space folds to, with its span. Those that fold to nothing are left out. */
export function piecesOf(text, options = {}) {
  const folding = foldingFor(options);
  const pieces = [];
  let end = 0;
  for (const cluster of clustersOf(text)) {
    const start = end;
    end += cluster.length;
    const folded = folding.foldCluster(cluster);
    if (folded === ' ' && pieces.at(-1)?.folded === ' ' && options.ignoreSpacing !== false)
      pieces.at(-1).end = end;
    else if (folded) pieces.push({ folded, start, end });
  }
  return pieces;
}

export const slowFold = (text, options) =>
  piecesOf(text, options)
    .map(({ folded }) => folded)
    .join('');

function splitsWord(text, offset, isEnd, options) {
  const meant = (character) => foldingFor(options).equivalentOf(character) ?? character;
  const visible = (part) =>
    [...part].filter(
      (character) => !/^$|(?!\u20e3)[\p{M}\p{DI}\p{Gr_Ext}\p{EMod}\u0e33\u0640]/u.test(meant(character)),
    );
  const isInWord = (character) =>
    /^(?![\p{sc=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}])[\p{L}\p{N}_]/u.test(character);
  const [before = ' ', after = ' '] = [visible(text.slice(0, offset)).at(-1), visible(text.slice(offset))[0]];
  return [meant(before), meant(after), isEnd ? after : before].every(isInWord);
}

function occurrences(pieces, phrases, options) {
  return phrases.flatMap((phrase, patternIndex) => {
    const wanted = slowFold(phrase, options);
    return pieces.flatMap(({ start }, first) => {
      let folded = '';
      let next = first;
      while (next < pieces.length && folded.length < wanted.length) folded += pieces[next++].folded;
      return wanted && folded === wanted ? [{ start, end: pieces[next - 1].end, patternIndex }] : [];
    });
  });
}

/** Every match, overlapping or not, in order of precedence. */
export function allMatches(text, terms, options = {}) {
  const pieces = piecesOf(text, options);
  const exceptions = occurrences(pieces, options.except ?? [], options);
  return occurrences(pieces, terms, options)
    .filter(({ start, end }) => !exceptions.some((other) => other.start <= start && end <= other.end))
    .filter(
      ({ start, end }) =>
        !options.wholeWords || ![start, end].some((at) => splitsWord(text, at, at === end, options)),
    )
    .sort((a, b) => a.start - b.start || b.end - a.end || a.patternIndex - b.patternIndex);
}

export function leftmostLongest(text, terms, options) {
  let free = 0;
  return allMatches(text, terms, options).filter(({ start, end }) => start >= free && (free = end));
}

/** The edit distance in code points, by the whole table. With `swaps`, it is optimal string alignment. */
export function distance(first, second, swaps = false) {
  const [a, b] = [[...first], [...second]];
  const table = [];
  for (let i = 0; i <= a.length; i++) {
    table.push([i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = swaps && i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      table[i][j] =
        i === 0
          ? j
          : Math.min(
              table[i - 1][j] + 1,
              table[i][j - 1] + 1,
              table[i - 1][j - 1] + (a[i - 1] !== b[j - 1]),
              isSwap ? table[i - 2][j - 2] + 1 : Infinity,
            );
    }
  }
  return table[a.length][b.length];
}
