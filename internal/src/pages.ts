// Stored content that is read a little at a time. It is cut into pages, each of which ends in a checksum of its own.
//
// A checksum also covers the page's number and a fingerprint of the whole content. So a page from another place, or
// from another version of the file, is noticed as a damaged one is.
import { crc32 } from './crc32.js';

export const PAGE_BYTES = 4096;
export const CHECKSUM_BYTES = 4;
/** The content of a full page. It is a multiple of four, so no aligned number lies in two pages. */
export const PAGE_CONTENT = PAGE_BYTES - CHECKSUM_BYTES;

/** The bytes that content takes in pages. The last page is only as long as it has to be. */
export function pagedSize(contentBytes: number): number {
  return contentBytes + CHECKSUM_BYTES * Math.ceil(contentBytes / PAGE_CONTENT);
}

/** Used again for each page: to make a typed array takes as long as to sum a tenth of one. */
const pageName = /* @__PURE__ */ new Uint8Array(8);

/** The CRC-32 of a page's content, followed by the fingerprint and the page's number as 32-bit words. */
export function pageChecksum(contentCrc: number, fingerprint: number, page: number): number {
  for (let i = 0; i < 4; i++) {
    pageName[i] = fingerprint >>> (8 * i);
    pageName[4 + i] = page >>> (8 * i);
  }
  return crc32(pageName, contentCrc);
}

/**
 * Turns content into pages, in place, and returns its fingerprint: the CRC-32 of the CRC-32s of its pages.
 *
 * @param bytes - Begins with the content, and has its `pagedSize`.
 */
export function sealPages(bytes: Uint8Array, contentBytes: number): number {
  const contentEnd = (page: number): number => Math.min(contentBytes, (page + 1) * PAGE_CONTENT);
  const crcs = new Uint32Array(Math.ceil(contentBytes / PAGE_CONTENT)).map((_, page) =>
    crc32(bytes.subarray(page * PAGE_CONTENT, contentEnd(page))),
  );
  const fingerprint = crc32(new Uint8Array(crcs.buffer));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let page = crcs.length - 1; page >= 0; page--) {
    bytes.copyWithin(page * PAGE_BYTES, page * PAGE_CONTENT, contentEnd(page));
    view.setUint32(
      contentEnd(page) + page * CHECKSUM_BYTES,
      pageChecksum(crcs[page], fingerprint, page),
      true,
    );
  }
  return fingerprint;
}
