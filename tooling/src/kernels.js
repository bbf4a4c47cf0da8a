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

export async function compileKernels() {
  if (!existsSync('kernels')) return;
  for (const file of readdirSync('kernels').filter((name) => name.endsWith('.ts'))) {
    // One character per byte gzips far better than base64, which hides repeats by shifting them.
    const code = Buffer.from(await compile(`kernels/${file}`)).toString('latin1');
    const escaped = code.replace(
      /[^ -~]|['\\<]/g,
      (byte) => `\\x${Buffer.from(byte, 'latin1').toString('hex')}`,
    );
    writeFileSync(
      `src/${file.replace(/\.ts$/, '.wasm.ts')}`,
      `// Compiled from kernels/${file}.\nconst code: string = '${escaped}';\nexport default code;\n`,
    );
  }
}
