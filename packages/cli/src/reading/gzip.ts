// gzip (RFC 1952), member by member. Node's own `Gunzip` drops the text that it has inflated when it meets a fault
// behind it, and takes a zero byte after a member for the end of the file. So only the inflating is left to it.
import zlib from 'node:zlib';
import { CHUNK_SIZE } from './source.js';

const MAGIC = Buffer.of(0x1f, 0x8b);
const DEFLATE = 8;
const Flag = { headerChecksum: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 } as const;

/** How the extra field of a block of BGZF, the gzip of bgzip and samtools, begins. */
const BGZF_FIELD = 'BC\x02\0';

const truncated = (detail = ''): Error => new Error(`the gzip data is truncated${detail}`);
const damaged = (detail: string): Error => new Error(`the gzip data is damaged (${detail})`);

/** Compressed bytes, taken from the front. */
class Input {
  /** What is at hand. It is valid until more is fetched. */
  bytes: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  /** Fetches until there are so many bytes at hand, and tells whether there were. */
  async has(count: number): Promise<boolean> {
    while (this.bytes.length < count) {
      const kept = Buffer.from(this.bytes);
      const { value, done } = await this.chunks.next();
      this.bytes = done ? kept : kept.length > 0 ? Buffer.concat([kept, value]) : value;
      if (done) return false;
    }
    return true;
  }

  drop(count: number): void {
    this.bytes = this.bytes.subarray(count);
  }

  async take(count: number): Promise<Buffer> {
    if (!(await this.has(count))) throw truncated();
    const taken = Buffer.from(this.bytes.subarray(0, count));
    this.drop(count);
    return taken;
  }

  /** Drops bytes up to the first that passes a test, and tells whether there is one. */
  async seek(test: (byte: number) => boolean): Promise<boolean> {
    while (await this.has(1)) {
      const at = this.bytes.findIndex(test);
      this.drop(at < 0 ? this.bytes.length : at);
      if (at >= 0) return true;
    }
    return false;
  }
}

/** Passes the header of a member, and tells whether it is a block of BGZF. */
async function readHeader(input: Input): Promise<boolean> {
  await input.has(MAGIC.length);
  const start = input.bytes.subarray(0, MAGIC.length);
  if (!start.equals(MAGIC.subarray(0, start.length))) throw damaged('other bytes follow its end');
  const [, , method, flags] = await input.take(10);
  if (method !== DEFLATE || flags & Flag.reserved) throw damaged('unknown header');
  const extra = flags & Flag.extra ? await input.take((await input.take(2)).readUInt16LE()) : undefined;
  for (const field of [Flag.name, Flag.comment]) {
    if (!(flags & field)) continue;
    await input.seek((byte) => byte === 0);
    await input.take(1);
  }
  if (flags & Flag.headerChecksum) await input.take(2);
  return extra?.toString('latin1', 0, BGZF_FIELD.length) === BGZF_FIELD;
}

/** Inflates one member's data, and leaves the input just behind it. */
async function* inflate(input: Input, chunkSize: number): AsyncGenerator<Buffer> {
  const stream = zlib.createInflateRaw({ chunkSize });
  let failure: Error | undefined;
  let wake = (): void => {};
  stream.on('readable', () => wake());
  stream.on('error', (error) => {
    failure = error;
    wake();
  });
  try {
    // The stream takes every byte that it is given until the data ends.
    do {
      if (!(await input.has(1))) throw truncated();
      const before = stream.bytesWritten;
      let isWritten = false;
      stream.write(input.bytes, () => {
        isWritten = true;
        wake();
      });
      for (;;) {
        const text: Buffer | null = stream.read();
        if (text) yield text;
        else if (failure) throw damaged(failure.message);
        else if (isWritten) break;
        else await new Promise<void>((resolve) => (wake = resolve));
      }
      input.drop(stream.bytesWritten - before);
    } while (input.bytes.length === 0);
  } finally {
    stream.destroy();
  }
}

let crcTable: Uint32Array | undefined;

/** For Node before 20.15, whose zlib does not offer it. */
export function plainCrc32(bytes: Uint8Array, previous: number): number {
  crcTable ??= Uint32Array.from({ length: 256 }, (_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    return crc;
  });
  let crc = ~previous;
  for (let i = 0; i < bytes.length; i++) crc = crcTable[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

const crc32 = zlib.crc32 ?? plainCrc32;

/** The most text in a block of BGZF. */
const BGZF_BLOCK_SIZE = 1 << 16;

/** The content of all members. Zero bytes between and after them, as tapes and `dd` leave, are skipped. */
export async function* gunzip(chunks: AsyncIterator<Buffer>): AsyncGenerator<Buffer> {
  const input = new Input(chunks);
  let lacksLastBlock;
  do {
    const isBgzf = await readHeader(input);
    let crc = 0;
    let size = 0;
    for await (const text of inflate(input, isBgzf ? BGZF_BLOCK_SIZE : CHUNK_SIZE)) {
      crc = crc32(text, crc);
      size += text.length;
      yield text;
    }
    const trailer = await input.take(8);
    if (trailer.readUInt32LE(0) !== crc) throw damaged('wrong checksum');
    if (trailer.readUInt32LE(4) !== size % 2 ** 32) throw damaged('wrong length');
    // BGZF ends with an empty block, so that a cut between two blocks shows.
    lacksLastBlock = isBgzf && size > 0;
  } while (await input.seek((byte) => byte !== 0));
  if (lacksLastBlock) throw truncated(": BGZF's end-of-file block is missing");
}
