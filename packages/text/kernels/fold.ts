// Folds runs of plain units, and looks for a term in the result. src/folding/kernel.ts is the other side.

/** The most units of input. */
export const WINDOW: i32 = 0x4000;

// The areas of memory. A vector may reach past the end of one, so those have slack.
const SLACK: i32 = 64;
/** By unit, what it folds to; 0 or 1 if it is not known to be plain. */
export const TABLE = memory.data(2 * 0x10000, 16);
export const INPUT = memory.data(2 * WINDOW + SLACK, 16);
/** Twice a window of units. */
export const OUTPUT = memory.data(4 * WINDOW + SLACK, 16);
/** 32-bit numbers: the output's length, the number of runs, and each run's end in the output and in the input. */
export const REPORT = memory.data(4 * WINDOW + SLACK, 16);

const SPACE: i32 = 0x20;

/** Turns `length` bytes of input into as many units, in place. */
export function widen(length: i32): void {
  for (let at = length & -8; at >= 0; at -= 8) v128.store(at << 1, v128.load8x8_u(at, INPUT), INPUT);
}

function foldedAt(position: i32): i32 {
  return load<u16>((<i32>load<u16>(position << 1, INPUT)) << 1, TABLE);
}

function inRange(bytes: v128, first: i8, count: i8): v128 {
  return i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(first)), i8x16.splat(count));
}

/** Reports that the space before `length` stands for the input up to `position`, and returns the number of runs. */
function reportRun(runs: i32, length: i32, position: i32): i32 {
  runs += <i32>(runs === 0 || load<i32>(runs << 3, REPORT) !== length);
  store<i32>(runs << 3, length, REPORT);
  store<i32>(runs << 3, position, REPORT + 4);
  return runs;
}

/**
 * Folds the input from `position` on, for as long as a plain unit is followed by another one before `end`, and
 * returns where it stopped. A space after a space is left out, and its run is reported.
 *
 * @param length - How many units the output holds already.
 * @param isAsciiUsual - Whether ASCII folds by the two options alone, so that vectors can stand in for the table.
 */
export function fold(
  position: i32,
  end: i32,
  length: i32,
  afterSpace: i32,
  ignoreCase: i32,
  ignoreSpacing: i32,
  isAsciiUsual: i32,
): i32 {
  const caseBit = i8x16.splat(<i8>(ignoreCase << 5));
  const spacing = i8x16.splat(<i8>-ignoreSpacing);
  const spaces = i8x16.splat(<i8>SPACE);
  const vectorsEnd = isAsciiUsual ? end - 16 : 0;
  let runs = 0;

  while (position + 1 < end) {
    const folded = inline.always(foldedAt(position));
    if (folded <= 1 || inline.always(foldedAt(position + 1)) <= 1) break;
    position++;
    const isSpace = (<i32>(folded === SPACE)) & ignoreSpacing;
    if (isSpace & afterSpace) {
      runs = inline.always(reportRun(runs, length, position));
      continue;
    }
    store<u16>(length++ << 1, folded, OUTPUT);
    afterSpace = isSpace;
    // An ASCII letter is a sign that more ASCII follows. A space or a comma is not.
    if (<u32>(folded - 0x40) >= 0x40) continue;

    // A vector folds 15 units: the 16th only shows that no accent follows them.
    while (position <= vectorsEnd) {
      // Units past ASCII become 0 or negative.
      const bytes = i8x16.narrow_i16x8_u(
        v128.load(position << 1, INPUT),
        v128.load(position << 1, INPUT + 16),
      );
      const unusual = i8x16.bitmask(
        v128.or(i8x16.lt_s(bytes, i8x16.splat(1)), i8x16.eq(bytes, i8x16.splat(0x0d))),
      );
      const white = v128.and(
        v128.or(inline.always(inRange(bytes, 0x09, 4)), i8x16.eq(bytes, spaces)),
        spacing,
      );
      const lowered = v128.or(bytes, v128.and(inline.always(inRange(bytes, 0x41, 26)), caseBit));
      const result = v128.bitselect(spaces, lowered, white);
      v128.store(length << 1, i16x8.extend_low_i8x16_u(result), OUTPUT);
      v128.store(length << 1, i16x8.extend_high_i8x16_u(result), OUTPUT + 16);

      const isWhite = i8x16.bitmask(white);
      const followsWhite = (isWhite << 1) | afterSpace;
      const needsTable = unusual | (unusual >> 1) | 0x8000;
      const repeated = isWhite & followsWhite & ~needsTable;
      if ((needsTable | repeated) === 0x8000) {
        position += 15;
        length += 15;
        afterSpace = (followsWhite >> 15) & 1;
        continue;
      }
      const kept = ctz(needsTable | repeated);
      const skipped = ctz(~(repeated >> kept));
      position += kept + skipped;
      length += kept;
      afterSpace = (followsWhite >> kept) & 1;
      if (!skipped) break;
      runs = inline.always(reportRun(runs, length, position));
    }
  }
  store<i32>(REPORT, length);
  store<i32>(REPORT + 4, runs);
  return position;
}

/** The first offset of the output, from `position` up to `end`, that has three units at the given distances. */
export function seek(position: i32, end: i32, first: i32, middle: i32, last: i32, reach: i32): i32 {
  const firsts = i16x8.splat(<i16>first);
  const middles = i16x8.splat(<i16>middle);
  const lasts = i16x8.splat(<i16>last);
  for (; position < end; position += 8) {
    const outer = v128.and(
      i16x8.eq(v128.load(position << 1, OUTPUT), firsts),
      i16x8.eq(v128.load((position + reach) << 1, OUTPUT), lasts),
    );
    const found = v128.and(outer, i16x8.eq(v128.load((position + (reach >> 1)) << 1, OUTPUT), middles));
    if (v128.any_true(found)) return min(end, position + ctz(i16x8.bitmask(found)));
  }
  return end;
}
