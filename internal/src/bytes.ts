/**
 * A `Uint8Array` on an ordinary buffer, which `Blob` and `fetch` accept. It is `Uint8Array<ArrayBuffer>`, in a
 * spelling that TypeScript before 5.7 understands too.
 */
export type Bytes = ReturnType<Uint8Array['slice']>;
