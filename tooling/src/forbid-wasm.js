// Refuses to compile WebAssembly, as a Content-Security-Policy without 'wasm-unsafe-eval' does.
Reflect.get(globalThis, 'WebAssembly').Module = function () {
  throw new Error('WebAssembly is forbidden in this test run');
};
