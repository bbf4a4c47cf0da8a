import { NODE_BUILD } from './node-build.js';

/** Node's copies between strings and memory. They work on any `Uint8Array`, and keep lone surrogates. */
export interface BufferMethods {
  latin1Write(this: Uint8Array, text: string, offset: number, length: number): number;
  ucs2Write(this: Uint8Array, text: string, offset: number, length: number): number;
  latin1Slice(this: Uint8Array, start: number, end: number): string;
  ucs2Slice(this: Uint8Array, start: number, end: number): string;
}

declare const Buffer: { prototype: BufferMethods } | undefined;

/** Those methods, where the engine has them. A polyfill of `Buffer`, which is slower than a loop, lacks them. */
export function bufferMethods(): BufferMethods | undefined {
  if (!NODE_BUILD) return undefined;
  return typeof Buffer !== 'undefined' && 'ucs2Write' in Buffer.prototype ? Buffer.prototype : undefined;
}
