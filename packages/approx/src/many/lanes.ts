// Filters a text for many patterns in one pass, with kernels/lanes.ts.
import type { Sequence } from '@stralg/core';
import code from '../lanes.wasm.js';
import type { Query } from '../scan/query.js';
import { addRange, addRow, type Constant, type WindowExports, WindowKernel } from '../scan/window.js';

interface LanesExports extends WindowExports {
  GROUP: Constant;
  SPARE_LINE: Constant;
  EXCESS_LINE: Constant;
  LINES: Constant;
  HITS: Constant;
  findHits(size: number, laneBits: number, swaps: boolean): number;
}

/** Patterns that the kernel filters for together. */
export interface Group {
  /** By lane, the index of its pattern. */
  members: number[];
  laneBits: number;
  /** The bytes of the kernel's table. */
  table: Uint8Array;
  /** Whether a scan for each member is quicker in a long text. */
  quickerAlone: boolean;
}

/** The bits in a line of a group's table. */
const LINE_BITS = 256;
/** The starts that are filtered at a time. With a group's table they fit the first-level cache. */
export const WINDOW = 0x4000;
/** A match of a prefix has under 64 characters, of two units at most. */
const REACH = 128;
/** From this many units on, a scan's own filters are worth starting. */
const LONG_TEXT = 0x1000;

let kernel: WindowKernel<LanesExports> | null | undefined;
let groupAddress: number;
let hits: Int32Array;

function start(): boolean {
  if (kernel === undefined && (kernel = WindowKernel.start<LanesExports>(code))) {
    groupAddress = kernel.exports.GROUP.value;
    hits = new Int32Array(kernel.bytes.buffer, kernel.exports.HITS.value);
  }
  return kernel !== null;
}

/** Puts the patterns into groups. One with too many errors for a lane is left out, and without WebAssembly all are. */
export function makeGroups(queries: Query[]): Group[] {
  if (!start()) return [];
  const widths = queries.map(laneBitsFor);
  return [16, 32].flatMap((laneBits) => {
    const indexes = [...widths.keys()].filter((index) => widths[index] === laneBits);
    const lanes = LINE_BITS / laneBits;
    return Array.from({ length: Math.ceil(indexes.length / lanes) }, (_, i) =>
      makeGroup(queries, indexes.slice(i * lanes, (i + 1) * lanes), laneBits),
    );
  });
}

/** Even on DNA, 16 characters seldom match by chance with 3 errors, or 32 with 9. A broad class counts as one. */
function laneBitsFor({ pattern: { places }, limit }: Query): number {
  if (limit < 0) return 0;
  const broad = places
    .slice(0, 16)
    .filter((place) => place === true || (typeof place !== 'number' && place.length > 3));
  if (places.length <= 16 || limit + broad.length <= 3) return 16;
  return places.length <= 32 || limit <= 9 ? 32 : 0;
}

function makeGroup(queries: Query[], members: number[], laneBits: number): Group {
  const { LINES, SPARE_LINE, EXCESS_LINE } = kernel!.exports;
  const lanes = LINE_BITS / laneBits;
  const table = new (laneBits === 16 ? Uint16Array : Int32Array)(LINES.value * lanes);
  // A lane without a pattern stays all zeros: no byte matches in it, so its distance never falls.
  const spare = table.subarray(SPARE_LINE.value * lanes);
  const excess = table.subarray(EXCESS_LINE.value * lanes);
  let scans = 0;
  members.forEach((index, lane) => {
    const { pattern, limit } = queries[index];
    const length = Math.min(laneBits, pattern.places.length);
    for (let i = 0; i < length; i++) addRow(table, lane, lanes, pattern.places[i], 1 << (laneBits - 1 - i));
    spare[lane] = 2 ** (laneBits - length) - 1;
    if (length < laneBits) addRow(table, lane, lanes, true, spare[lane]);
    excess[lane] = length - limit - 1;
    // A scan that can filter by long pieces takes about a third of the time.
    scans += pattern.places === pattern.characters && pattern.places.length >= 12 * (limit + 1) ? 1 / 3 : 1;
  });
  // A pass with a group takes about as long as three scans.
  return { members, laneBits, table: new Uint8Array(table.buffer), quickerAlone: scans < 3 };
}

/**
 * By pattern, ranges of offsets as ascending pairs `from, to` that hold every start of its matches. A pattern that
 * was not filtered for has `undefined`.
 */
export function filterTogether(text: Sequence, queries: Query[], groups: Group[]): (number[] | undefined)[] {
  const ranges = new Array<number[] | undefined>(queries.length);
  if (text.length >= LONG_TEXT) groups = groups.filter(({ quickerAlone }) => !quickerAlone);
  for (const { members } of groups) for (const index of members) ranges[index] = [];

  for (let from = 0; from < text.length && groups.length > 0; from += WINDOW) {
    const to = Math.min(from + WINDOW, text.length);
    const end = Math.min(to + REACH, text.length);
    const characters = kernel!.loadCharacters(text, from, end);
    const blockOffsets = characters < end - from ? kernel!.blockOffsets(characters) : undefined;
    const offsetOf = (block: number): number =>
      Math.min(to, from + (blockOffsets ? blockOffsets[block] : 32 * block));

    for (const { members, laneBits, table } of groups) {
      kernel!.bytes.set(table, groupAddress);
      const swaps = queries[members[0]].pattern.metric === 'damerau';
      for (let hit = kernel!.exports.findHits(characters, laneBits, swaps) - 1; hit >= 0; hit--) {
        const block = hits[2 * hit];
        if (offsetOf(block) === to) break;
        for (let lanes = hits[2 * hit + 1], lane = 0; lanes > 0; lanes >>= 1, lane++) {
          if ((lanes & 1) === 0) continue;
          const index = members[lane];
          addRange(ranges[index]!, offsetOf(block), offsetOf(block + 1), queries[index]);
        }
      }
    }
  }
  return ranges;
}
