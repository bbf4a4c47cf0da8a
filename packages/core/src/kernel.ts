declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports?: object) => { exports: unknown };
};

/** What every kernel exports beside its functions. */
export interface Kernel {
  /** The instance's memory, which grows in pages of 64 KiB. Growing detaches views of the old buffer. */
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
}

/** By code, the compiled module, or `null` where compiling was refused: a policy reports each attempt. */
const modules = /* @__PURE__ */ new Map<string, object | null>();

/**
 * Starts a new instance of an embedded WebAssembly module, with `bytes` of memory at least. The module is
 * compiled once. The memory is released when the caller lets go of the instance.
 *
 * @param code - The module, one character per byte.
 * @returns `undefined` where WebAssembly or its SIMD is missing or forbidden, or the memory cannot be had.
 * The caller then does the work in TypeScript.
 */
export function startKernel<Exports extends Kernel>(
  code: string,
  bytes: number,
  imports?: object,
): Exports | undefined {
  try {
    if (!modules.has(code)) {
      modules.set(code, null);
      modules.set(code, new WebAssembly.Module(Uint8Array.from(code, (byte) => byte.charCodeAt(0))));
    }
    const kernel = new WebAssembly.Instance(modules.get(code)!, imports).exports as Exports;
    const pages = Math.ceil((bytes - kernel.memory.buffer.byteLength) / 0x10000);
    // Even growing by nothing detaches a buffer, after which V8 checks every typed-array access for that.
    if (pages > 0) kernel.memory.grow(pages);
    return kernel;
  } catch {
    return undefined;
  }
}
