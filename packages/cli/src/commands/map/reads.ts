// Cuts single reads, or pairs from one file or two, into batches.
import { asBuffer } from '../../reading/utf8.js';
import { lineError } from '../../sequences/parser.js';
import type { Batch, BatchBuilder } from './batch.js';
import type { ReadFile } from './read-file.js';

const SLASH = 0x2f;

/** The length of a name without its `/1` or `/2`. */
function stemLength(name: Uint8Array): number {
  const last = name[name.length - 1];
  return name[name.length - 2] === SLASH && (last === 0x31 || last === 0x32) ? name.length - 2 : name.length;
}

function areMates(first: Uint8Array, second: Uint8Array): boolean {
  const length = stemLength(first);
  if (stemLength(second) !== length) return false;
  for (let i = 0; i < length; i++) if (first[i] !== second[i]) return false;
  return true;
}

const quoted = (name: Uint8Array): string => `'${asBuffer(name).toString()}'`;

/** Checks the names of the next pair. */
function checkMates(reads: ReadFile, mates: ReadFile): void {
  const place = mates === reads ? 1 : 0;
  if (areMates(reads.nameAt(0), mates.nameAt(place))) return;
  const expected = `${quoted(reads.nameAt(0))} from ${reads.name}:${reads.lineAt(0)}`;
  const cause = `${quoted(mates.nameAt(place))} is not the mate of ${expected}: their names differ`;
  throw lineError(mates.name, mates.lineAt(place), cause);
}

/** Waits for the next read or pair, and tells whether there is one. */
async function hasMore(reads: ReadFile, mates: ReadFile | undefined): Promise<boolean> {
  const hasRead = await reads.fill(1);
  if (!mates || hasRead === (await mates.fill(mates === reads ? 2 : 1))) return hasRead;
  const [longer, shorter] = hasRead ? [reads, mates] : [mates, reads];
  const cause = `${quoted(longer.nameAt(0))} has no mate: ${mates === reads ? 'the file' : shorter.name} ends before it`;
  throw lineError(longer.name, longer.lineAt(0), cause);
}

/** Moves waiting reads or pairs to the builder until that is full. */
function moveWaiting(reads: ReadFile, mates: ReadFile | undefined, builder: BatchBuilder): void {
  while (!builder.isFull && reads.waiting > (mates === reads ? 1 : 0) && mates?.waiting !== 0) {
    if (mates) checkMates(reads, mates);
    reads.moveTo(builder);
    mates?.moveTo(builder);
  }
}

/**
 * The reads in batches. Those before a fault come out before the error.
 *
 * @param mates - The file of their mates, which for interleaved pairs is `reads` itself.
 */
export async function* batchesOf(
  reads: ReadFile,
  mates: ReadFile | undefined,
  builder: BatchBuilder,
): AsyncGenerator<Batch> {
  try {
    while (await hasMore(reads, mates)) {
      moveWaiting(reads, mates, builder);
      if (builder.isFull) yield builder.take();
    }
  } finally {
    if (!builder.isEmpty) yield builder.take();
  }
}
