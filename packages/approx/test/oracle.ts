// The definitions of the results, by brute force. Nothing here shares code with the package.

export const characters = (sequence) => [...sequence];

export function sameCharacter(ignoreCase) {
  if (!ignoreCase) return (a, b) => a === b;
  return (a, b) => new RegExp(`^\\u{${a.codePointAt(0).toString(16)}}$`, 'iu').test(b);
}

/** The edit distance of `pattern` to every prefix of `text`. */
export function prefixDistances(text, pattern, same = sameCharacter(false)) {
  let row = Array.from({ length: text.length + 1 }, (_, j) => j);
  for (const [i, character] of pattern.entries()) {
    const next = [i + 1];
    for (let j = 0; j < text.length; j++)
      next.push(Math.min(row[j] + (same(character, text[j]) ? 0 : 1), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row;
}

export const distanceOf = (a, b) => prefixDistances(characters(a), characters(b)).at(-1);

export function runLengths(columns, extended = false) {
  return (extended ? columns : columns.replace(/[=X]/g, 'M')).replace(
    /(.)\1*/g,
    (run) => run.length + run[0],
  );
}

/** Edits, then gaps, then the sum of the gaps' columns; last, read from the right, D before I before the rest. */
function preferred(a, b) {
  const difference = a.edits - b.edits || a.gaps - b.gaps || a.gapColumns - b.gapColumns;
  if (difference) return difference < 0 ? a : b;
  let last = a.columns.length - 1;
  while (last > 0 && a.columns[last] === b.columns[last]) last--;
  return 'ID'.indexOf(a.columns[last]) > 'ID'.indexOf(b.columns[last]) ? a : b;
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
export function* everyAlignment(text, pattern, maxEdits, i = 0, j = 0, sofar = EMPTY) {
  if (sofar.edits > maxEdits) return;
  if (i === pattern.length) yield { ...sofar, length: j };
  const go = (down, right, column) =>
    everyAlignment(text, pattern, maxEdits, i + down, j + right, extend(sofar, column));
  if (i < pattern.length && j < text.length) yield* go(1, 1, pattern[i] === text[j] ? '=' : 'X');
  if (i < pattern.length) yield* go(1, 0, 'I');
  if (j < text.length) yield* go(0, 1, 'D');
}

/** The preferred alignment, out of all there are. */
export function exhaustiveColumns(text, pattern) {
  return [...everyAlignment(text, pattern, Math.max(text.length, pattern.length))]
    .filter(({ length }) => length === text.length)
    .reduce(preferred).columns;
}

/** The same from a full table, for longer inputs. */
export function bestColumns(text, pattern, same = sameCharacter(false)) {
  let row = [EMPTY];
  for (let j = 0; j < text.length; j++) row.push(extend(row[j], 'D'));
  for (const character of pattern) {
    const next = [extend(row[0], 'I')];
    for (let j = 0; j < text.length; j++) {
      const paired = extend(row[j], same(character, text[j]) ? '=' : 'X');
      next.push([paired, extend(row[j + 1], 'I'), extend(next[j], 'D')].reduce(preferred));
    }
    row = next;
  }
  return row.at(-1).columns;
}

export function oracle(textSequence, patternSequence, options) {
  const { report = 'distinct', metric = 'edit', ignoreCase, extendedCigar } = options;
  const [text, pattern] = [characters(textSequence), characters(patternSequence)];
  const same = sameCharacter(ignoreCase);
  const m = pattern.length;
  const k = Math.min(options.maxErrors, m - 1);
  const pairs = (span) => pattern.map((character, i) => (same(character, span[i]) ? '=' : 'X')).join('');
  const byQuality = (a, b) => a.distance - b.distance || Math.abs(a.length - m) - Math.abs(b.length - m);

  let found = [];
  for (let first = 0; first < text.length; first++) {
    const rest = text.slice(first, first + m + k);
    let spans = [];
    if (metric === 'edit')
      spans = prefixDistances(rest, pattern, same).map((distance, length) => ({ first, length, distance }));
    else if (rest.length >= m) spans = [{ first, length: m, distance: pairs(rest).split('X').length - 1 }];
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

  const offsets = [0];
  for (const character of text) offsets.push(offsets.at(-1) + (character.length ?? 1));
  return found
    .sort((a, b) => a.first - b.first)
    .map(({ first, length, distance }) => {
      const span = text.slice(first, first + length);
      const columns = metric === 'edit' ? bestColumns(span, pattern, same) : pairs(span);
      return {
        start: offsets[first],
        end: offsets[first + length],
        distance,
        cigar: runLengths(columns, extendedCigar),
      };
    });
}
