// The two scans of SA-IS that place every suffix, given the LMS suffixes in order.
//
// The scans are mirror images. One goes up and makes the queue of all L suffixes, bucket by bucket; the other
// goes down and makes that of all S suffixes. Each starts from seeds: the suffixes of the other type that have
// one of its own type before them. So memory never holds more than one queue and a list of seeds, and the caller
// interleaves the two queues.
//
// There is no array of types: whoever places a suffix marks it if it is a seed for the other scan. A scan first
// picks out a block of suffixes that induce one, without a branch, and so has many reads of the text under way.
import { bitsFrom, length, packed, symbolBits } from './packed-text';

const SEED: u32 = 0x8000_0000;
const BLOCK_BYTES: u32 = 4096;
/** How far after a picked entry its symbol is kept. */
const SYMBOLS = BLOCK_BYTES + 64;
const PICKED = memory.data(2 * SYMBOLS, 16);

/** What the scan adds to an address to get to the next entry: 4 or -4. */
let step: i32 = 0;
/** The current bucket and the one after the last, as offsets in a table. */
let bucket: u32 = 0;
let lastBucket: u32 = 0;
/** The next entry of the queue, and where the current bucket's part of it began. */
let head: usize = 0;
let bucketHead: usize = 0;
/** The next seed to read, where the next new one goes, and where the current bucket's first new one went. */
let oldSeeds: usize = 0;
let newSeeds: usize = 0;
let bucketSeeds: usize = 0;

/**
 * Before: `seeds` has the sorted LMS offsets, and `seedCounts` their number in each bucket. After: `queue` has
 * the L suffixes in order, and `seedCounts` is ready for `induceS`, as is the result.
 *
 * `sizes` has the number of L suffixes in each bucket, and `cursors` is scratch of the same size. The eight
 * bytes on both sides of the seeds belong to them.
 */
export function induceL(
  queue: usize,
  seeds: usize,
  alphabetSize: u32,
  sizes: usize,
  seedCounts: usize,
  cursors: usize,
): usize {
  startScan(4, 0, alphabetSize << 2, queue, seeds, sizes, cursors);
  // The empty suffix comes first of all, and induces the last unit's.
  store<u32>(PICKED, length);
  placeBlock(PICKED + 4, cursors);
  while (bucket !== lastBucket) placeBlock(pickBlock(sizes, seedCounts, cursors), cursors);
  return newSeeds;
}

/** After: the S suffixes, whose numbers `sizes` has, are in order and end at `queueEnd`. */
export function induceS(
  queueEnd: usize,
  seedsEnd: usize,
  alphabetSize: u32,
  sizes: usize,
  seedCounts: usize,
  cursors: usize,
): void {
  startScan(-4, (alphabetSize - 1) << 2, -4, queueEnd - 4, seedsEnd - 4, sizes, cursors);
  while (bucket !== lastBucket) placeBlock(pickBlock(sizes, seedCounts, cursors), cursors);
}

function startScan(
  by: i32,
  from: u32,
  to: u32,
  queue: usize,
  seeds: usize,
  sizes: usize,
  cursors: usize,
): void {
  step = by;
  bucket = from;
  lastBucket = to;
  head = bucketHead = queue;
  oldSeeds = seeds;
  // Each old seed leads to one new one, and so does the empty suffix. So the new ones can follow close behind.
  newSeeds = bucketSeeds = seeds - 2 * by;
  for (let entry = from; entry !== to; entry += by) {
    store<u32>(cursors + entry, queue);
    queue += load<u32>(sizes + entry) * by;
  }
}

/** Goes on until the block is full, or the next entry is yet to be induced from it. Returns the block's end. */
export function pickBlock(sizes: usize, seedCounts: usize, cursors: usize): usize {
  const by = step;
  const full = PICKED + BLOCK_BYTES;
  let picked = PICKED;
  let at = head;
  let from = oldSeeds;
  let to = newSeeds;
  for (; bucket !== lastBucket; bucket += by) {
    for (const filled = <usize>load<u32>(cursors + bucket); at !== filled && picked < full; at += by) {
      const entry = load<u32>(at);
      const offset = entry & ~SEED;
      store<u32>(at, offset);
      store<u32>(picked, offset);
      store<u32>(to, offset);
      // Suffix 0 induces nothing, in either scan.
      picked += (<usize>(<i32>entry > 0)) << 2;
      to += by & -(<i32>(entry > SEED));
    }
    if (at !== bucketHead + load<u32>(sizes + bucket) * by) break;

    let left = load<u32>(seedCounts + bucket);
    for (; left > 0 && picked < full; left--, picked += 4, from += by) store<u32>(picked, load<u32>(from));
    store<u32>(seedCounts + bucket, left > 0 ? left : (<u32>(to - bucketSeeds)) >> 2);
    if (left > 0) break;
    bucketHead = at;
    bucketSeeds = to;
  }
  head = at;
  oldSeeds = from;
  newSeeds = to;
  return picked;
}

/** Adds the suffix before each picked one to its bucket. */
export function placeBlock(pickedEnd: usize, cursors: usize): void {
  const by = step;
  const text = packed;
  const n = length;
  const bits = <u64>symbolBits;
  const mask = (1 << symbolBits) - 1;
  // This is a pass of its own so that no store waits for a read of the text to learn its address.
  for (let at = PICKED; at < pickedEnd; at += 4) {
    const offset = load<u32>(at);
    const symbols = inline.always(bitsFrom(text, <u64>(n - offset) * bits));
    const symbol = (<u32>symbols) & mask;
    const before = (<u32>(symbols >> bits)) & mask;
    store<u32>(at, (offset - 1) | (((before - symbol) * by) & SEED));
    store<u32>(at, symbol << 2, SYMBOLS);
  }
  for (let at = PICKED; at < pickedEnd; at += 4) {
    const cursor = cursors + load<u32>(at, SYMBOLS);
    const place = load<u32>(cursor);
    store<u32>(cursor, place + by);
    store<u32>(place, load<u32>(at));
  }
}
