// The definitions of the results, by brute force. Nothing here shares code with the package.

export const characters = (sequence) => [...sequence];

const expressions = new Map();

function sameIgnoringCase(a, b) {
  if (!expressions.has(a)) expressions.set(a, new RegExp(`^\\u{${a.codePointAt(0).toString(16)}}$`, 'iu'));
  return expressions.get(a).test(b);
}

/** Whether a character of the pattern matches one of the text. */
function sameCharacter({ ignoreCase, classes }) {
  const equal = ignoreCase ? sameIgnoringCase : (a, b) => a === b;
  if (!classes) return equal;
  const letter = (value) =>
    typeof value === 'number' && value <= 0x10ffff ? String.fromCodePoint(value) : value;
  return (a, b) => {
    const members =
      classes[letter(a)] ?? classes[Object.keys(classes).find((name) => equal(name, letter(a)))];
    if (members === undefined) return equal(a, b);
    return members === true || [...members].some((member) => equal(member, letter(b)));
  };
}

/** Whether the two characters before `i` and before `j` may be aligned as a swap. */
function swapRule(text, pattern, options) {
  const same = sameCharacter(options);
  return (i, j) =>
    options.metric === 'damerau' &&
    i > 1 &&
    j > 1 &&
    same(pattern[i - 1], text[j - 2]) &&
    same(pattern[i - 2], text[j - 1]);
}

/** The edit distance of `pattern` to every prefix of `text`. */
export function prefixDistances(text, pattern, options = {}) {
  const same = sameCharacter(options);
  const swapped = swapRule(text, pattern, options);
  let earlier;
  let row = Array.from({ length: text.length + 1 }, (_, j) => j);
  for (const [i, character] of pattern.entries()) {
    const next = [i + 1];
    for (let j = 0; j < text.length; j++) {
      const swap = swapped(i + 1, j + 1) ? earlier[j - 1] + 1 : Infinity;
      next.push(Math.min(row[j] + (same(character, text[j]) ? 0 : 1), row[j + 1] + 1, next[j] + 1, swap));
    }
    [earlier, row] = [row, next];
  }
  return row;
}

function pairedColumns(text, pattern, options) {
  const same = sameCharacter(options);
  return pattern.map((character, i) => (same(character, text[i]) ? '=' : 'X')).join('');
}

export function distanceOf(a, b, options = {}) {
  const [text, pattern] = [characters(a), characters(b)];
  if (options.metric !== 'hamming') return prefixDistances(text, pattern, options).at(-1);
  return text.length === pattern.length
    ? pairedColumns(text, pattern, options).split('X').length - 1
    : Infinity;
}

/** Each column of a swap is an `S` until here. */
export function runLengths(columns, extended = false) {
  return (extended ? columns.replaceAll('S', 'X') : columns.replace(/[=XS]/g, 'M')).replace(
    /(.)\1*/g,
    (run) => run.length + run[0],
  );
}

/** Edits, then gaps, then the sum of the gaps' columns; last, read from the right, D, I, a pair, a swap. */
function preferred(a, b) {
  const difference = a.edits - b.edits || a.gaps - b.gaps || a.gapColumns - b.gapColumns;
  if (difference) return difference < 0 ? a : b;
  let last = a.columns.length - 1;
  while (last > 0 && a.columns[last] === b.columns[last]) last--;
  return 'SX=ID'.indexOf(a.columns[last]) > 'SX=ID'.indexOf(b.columns[last]) ? a : b;
}

const EMPTY = { columns: '', edits: 0, gaps: 0, gapColumns: 0 };

function extend({ columns, edits, gaps, gapColumns }, column) {
  const gap = 'ID'.includes(column) ? 1 : 0;
  return {
    columns: columns + column,
    edits: edits + (column === '=' ? 0 : 1),
    gaps: gaps + gap,
    gapColumns: gapColumns + gap * columns.length,
  };
}

/** Every alignment of the whole pattern with a prefix of the text that has at most `maxEdits` edits. */
export function* everyAlignment(text, pattern, maxEdits, options = {}, i = 0, j = 0, sofar = EMPTY) {
  if (sofar.edits > maxEdits) return;
  if (i === pattern.length) yield { ...sofar, length: j };
  const go = (down, right, column) =>
    everyAlignment(text, pattern, maxEdits, options, i + down, j + right, extend(sofar, column));
  if (i < pattern.length && j < text.length)
    yield* go(1, 1, sameCharacter(options)(pattern[i], text[j]) ? '=' : 'X');
  if (i + 2 <= pattern.length && j + 2 <= text.length && swapRule(text, pattern, options)(i + 2, j + 2))
    yield* go(2, 2, 'SS');
  if (i < pattern.length) yield* go(1, 0, 'I');
  if (j < text.length) yield* go(0, 1, 'D');
}

/** The preferred alignment, out of all there are. */
export function exhaustiveColumns(text, pattern, options = {}) {
  return [...everyAlignment(text, pattern, Math.max(text.length, pattern.length), options)]
    .filter(({ length }) => length === text.length)
    .reduce(preferred).columns;
}

/** The same from a full table, for longer inputs. */
export function bestColumns(text, pattern, options = {}) {
  if (options.metric === 'hamming') return pairedColumns(text, pattern, options);
  const same = sameCharacter(options);
  const swapped = swapRule(text, pattern, options);
  let earlier;
  let row = [EMPTY];
  for (let j = 0; j < text.length; j++) row.push(extend(row[j], 'D'));
  for (const [i, character] of pattern.entries()) {
    const next = [extend(row[0], 'I')];
    for (let j = 0; j < text.length; j++) {
      const paired = extend(row[j], same(character, text[j]) ? '=' : 'X');
      const swap = swapped(i + 1, j + 1) ? [extend(earlier[j - 1], 'SS')] : [];
      next.push([paired, extend(row[j + 1], 'I'), extend(next[j], 'D'), ...swap].reduce(preferred));
    }
    [earlier, row] = [row, next];
  }
  return row.at(-1).columns;
}

export function oracle(textSequence, patternSequence, options) {
  const { report = 'distinct', metric = 'edit', extendedCigar, from = 0 } = options;
  const [text, pattern] = [characters(textSequence.slice(from)), characters(patternSequence)];
  const m = pattern.length;
  const k = Math.min(options.maxErrors, m - 1);
  const byQuality = (a, b) => a.distance - b.distance || Math.abs(a.length - m) - Math.abs(b.length - m);

  let found = [];
  for (let first = 0; first < text.length; first++) {
    const rest = text.slice(first, first + m + k);
    let spans = [];
    if (metric !== 'hamming')
      spans = prefixDistances(rest, pattern, options).map((distance, length) => ({
        first,
        length,
        distance,
      }));
    else if (rest.length >= m)
      spans = [{ first, length: m, distance: distanceOf(rest.slice(0, m), pattern, options) }];
    const [best] = spans.sort((a, b) => byQuality(a, b) || a.length - b.length);
    if (best?.distance <= k) found.push(best);
  }
  if (report !== 'all') {
    const kept = [];
    for (const span of found.sort((a, b) => byQuality(a, b) || a.first - b.first)) {
      if (
        kept.every(({ first, length }) => first + length <= span.first || span.first + span.length <= first)
      )
        kept.push(span);
    }
    found = kept.filter(({ distance }) => report === 'distinct' || distance === kept[0].distance);
  }

  const offsets = [from];
  for (const character of text) offsets.push(offsets.at(-1) + (character.length ?? 1));
  return found
    .sort((a, b) => a.first - b.first)
    .map(({ first, length, distance }) => {
      const span = text.slice(first, first + length);
      const columns = bestColumns(span, pattern, options);
      return {
        start: offsets[first],
        end: offsets[first + length],
        distance,
        cigar: runLengths(columns, extendedCigar),
      };
    });
}
