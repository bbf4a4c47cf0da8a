// Compiles each kernels/NAME.ts to src/NAME.wasm.ts, whose default export `startKernel` takes.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const FLAGS = ['-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd', '--use', 'abort='];

/**
 * A kernel adds compiler flags of its own in a line such as `// asc: --shrinkLevel 2`.
 * @param {string} path
 * @returns {Promise<Uint8Array>}
 */
async function compile(path) {
  const { default: asc } = await import('assemblyscript/asc');
  const own = /^\/\/ asc: (.*)$/m.exec(readFileSync(path, 'utf8'))?.[1].split(' ') ?? [];
  /** @type {Uint8Array | undefined} */
  let binary;
  const { error, stderr } = await asc.main([path, '--outFile', 'kernel.wasm', ...FLAGS, ...own], {
    writeFile(_name, contents) {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error || !binary) throw new Error(`${path} does not compile:\n${stderr}`);
  return binary;
}

/**
 * An expression for a string of one character per byte. That gzips far better than base64, which hides repeats by
 * shifting them. Bytes past ASCII are percent-encoded: a minifier writes `\xfd` as a raw character, which a page
 * without a charset then misreads.
 * @param {Uint8Array} binary
 */
function expressionFor(binary) {
  const literal = Array.from(binary, (byte) => {
    const character = String.fromCharCode(byte);
    const hex = byte.toString(16).padStart(2, '0');
    if (byte >= 0x80 || character === '%') return `%${hex}`;
    return /[^ -~]|['\\<]/.test(character) ? `\\x${hex}` : character;
  });
  return `/* @__PURE__ */ unescape('${literal.join('')}')`;
}

export async function compileKernels() {
  if (!existsSync('kernels')) return;
  for (const file of readdirSync('kernels').filter((name) => name.endsWith('.ts'))) {
    writeFileSync(
      `src/${file.replace(/\.ts$/, '.wasm.ts')}`,
      `// Compiled from kernels/${file}.\nconst code: string = ${expressionFor(await compile(`kernels/${file}`))};\nexport default code;\n`,
    );
  }
}
