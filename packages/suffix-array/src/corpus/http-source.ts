// A file on a web server as a source of bytes, by the range requests of RFC 9110, section 14.
import { checkInteger, FormatError } from '@stralg/core';
import type { ByteSource } from './byte-source.js';
import { discard, type HttpResponse, readBody, request } from './http-request.js';
import { type AbortOptions, type Signal, untilAborted } from './signal.js';
import { Turns } from './turns.js';

const MAX_DOWNLOAD = 0x1000_0000;
/** Node opens a connection for each request that is under way, and servers limit those. */
const REQUESTS_AT_ONCE = 16;

/** Options of {@link httpSource}. Its `signal` ends the first request; each query has a signal of its own. */
export interface HttpSourceOptions extends AbortOptions {
  /** Headers for every request, such as `Authorization`. */
  headers?: Record<string, string>;
  /** The most bytes to download and keep from a server that sends only whole files. The default is 256 MiB. */
  maxDownload?: number;
}

/**
 * A file on a web server, read by `Range` requests with the platform's `fetch`. The first request learns its size and
 * its `ETag`, or else its `Last-Modified`. If either changes later, a read rejects with a `FormatError`.
 *
 * From a server that ignores `Range`, or sends ranges of a compressed form, the file is downloaded whole, once. A
 * server of another origin must send `Access-Control-Expose-Headers: Content-Range, ETag` to a browser.
 *
 * @throws Error naming the URL, if the server cannot be reached or refuses; RangeError past `maxDownload`.
 */
export async function httpSource(
  url: string | { readonly href: string },
  options: HttpSourceOptions | number = {},
): Promise<ByteSource> {
  const address = typeof url === 'string' ? url : url?.href;
  if (typeof address !== 'string') throw new TypeError('The URL must be a string or a URL');
  const { headers = {}, maxDownload = MAX_DOWNLOAD, signal } = options as HttpSourceOptions;
  const file = new HttpFile(address, headers, checkInteger('maxDownload', maxDownload));
  await untilAborted(signal, () => file.open(signal));
  return { size: file.size, read: (start, end, signal) => file.read(start, end, signal) };
}

const isEncoded = ({ headers }: HttpResponse): boolean =>
  !/^(identity)?$/i.test(headers.get('Content-Encoding') ?? '');

/** What a 206 response holds, by its own account. A server that does not know the size gives NaN for it. */
function contentRange({ headers }: HttpResponse): { start: number; end: number; size: number } | undefined {
  const match = /^bytes (\d+)-(\d+)\/(\d+|\*)$/i.exec(headers.get('Content-Range') ?? '');
  return match ? { start: Number(match[1]), end: Number(match[2]) + 1, size: Number(match[3]) } : undefined;
}

/** What tells versions of a file apart. A proxy that compresses may weaken a tag, or add its coding to it. */
function versionOf({ headers }: HttpResponse): string | undefined {
  return (
    headers.get('ETag')?.replace(/^W\/|-(gzip|br|zstd|deflate)(?="$)/g, '') ??
    headers.get('Last-Modified') ??
    undefined
  );
}

class HttpFile {
  size = 0;
  #version: string | undefined;
  /** The whole file, once a server has sent it. */
  #whole: Uint8Array | undefined;
  readonly #turns = new Turns(REQUESTS_AT_ONCE);

  constructor(
    private readonly url: string,
    private readonly headers: Record<string, string>,
    private readonly maxDownload: number,
  ) {}

  /** Asks for the first byte. A HEAD request would not show what the server does with a range. */
  async open(signal: Signal | undefined): Promise<void> {
    let response = await this.#request('bytes=0-0', signal).catch((error) =>
      this.#ifCompressed(error, signal),
    );
    if (response.status !== 200) {
      await discard(response);
      // Only an empty file has no first byte.
      if (response.status === 416) return;
      // A range of the compressed form cannot be decoded by itself.
      if (isEncoded(response)) response = await this.#request(undefined, signal);
    }
    this.#version = versionOf(response);
    this.size =
      response.status === 200
        ? (await this.#download(response, signal)).length
        : this.#rangeOf(response).size;
    if (!Number.isSafeInteger(this.size))
      throw new Error(`${this.url}: the server does not tell the file's size`);
  }

  /** A browser hides a range of the compressed form behind a network error. The whole file shows if that was why. */
  async #ifCompressed(error: Error, signal: Signal | undefined): Promise<HttpResponse> {
    if (error.cause instanceof TypeError) {
      const response = await this.#request(undefined, signal);
      if (isEncoded(response)) return response;
      await discard(response);
    }
    throw error;
  }

  async read(start: number, end: number, signal: Signal | undefined): Promise<Uint8Array> {
    checkInteger('end', end, checkInteger('start', start, 0, this.size), this.size);
    const bytes = new Uint8Array(end - start);
    // A server may send less than was asked for.
    for (let from = start; from < end;) {
      const part = await this.#turns.take(() => this.#readSome(from, end, signal));
      bytes.set(part, from - start);
      from += part.length;
    }
    return bytes;
  }

  /** One byte or more from `start`, up to `end`. */
  async #readSome(start: number, end: number, signal: Signal | undefined): Promise<Uint8Array> {
    if (this.#whole) return this.#whole.subarray(start, end);
    const response = await this.#request(`bytes=${start}-${end - 1}`, signal);
    try {
      const version = versionOf(response) ?? this.#version;
      if (response.status === 416 || version !== (this.#version ?? version)) throw this.#changed();
      if (response.status === 200)
        return (await this.#download(response, signal, this.size)).subarray(start, end);

      const sent = this.#rangeOf(response);
      if (sent.size !== this.size && !Number.isNaN(sent.size)) throw this.#changed();
      if (sent.start > start || sent.end <= start)
        throw new Error(`${this.url}: the server sent another range than was asked for`);
      const body = await readBody(this.url, response, Math.min(sent.end, this.size) - sent.start, signal);
      if (body?.length !== sent.end - sent.start)
        throw new FormatError(`${this.url}: the server's answer is not as long as its Content-Range says`);
      return body.subarray(start - sent.start, end - sent.start);
    } finally {
      await discard(response);
    }
  }

  /** Keeps the whole file from a 200 response. */
  async #download(
    response: HttpResponse,
    signal: Signal | undefined,
    expectedSize?: number,
  ): Promise<Uint8Array> {
    const whole = await readBody(this.url, response, this.maxDownload, signal);
    if (!whole)
      throw new RangeError(
        `${this.url}: the server does not send ranges of the file as it is stored, and the whole is over ${this.maxDownload} bytes`,
      );
    if (whole.length !== (expectedSize ?? whole.length)) throw this.#changed();
    return (this.#whole = whole);
  }

  #rangeOf(response: HttpResponse): { start: number; end: number; size: number } {
    const range = contentRange(response);
    if (range) return range;
    throw new Error(
      `${this.url}: the answer has no valid Content-Range. A server of another origin must list it in Access-Control-Expose-Headers`,
    );
  }

  #request(range: string | undefined, signal: Signal | undefined): Promise<HttpResponse> {
    return request(this.url, range ? { ...this.headers, Range: range } : this.headers, signal);
  }

  #changed(): FormatError {
    return new FormatError(`${this.url} has changed since it was opened`);
  }
}
