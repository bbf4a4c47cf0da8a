// What only a real process shows: pipes, devices, and a disk that fills up.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { runIn } from './in-process.js';
import { folderWith, program, stralg } from './run.js';

const oldIndex = readFileSync(new URL('fixtures/FileIndex-text-v1.bin', import.meta.url));

function shell(cwd, script) {
  const env = { ...process.env, NODE: process.execPath, PROGRAM: program, FORCE_COLOR: '0' };
  const { status, stdout, stderr } = spawnSync(
    'sh',
    ['-c', `stralg() { "$NODE" "$PROGRAM" "$@"; }; ${script}`],
    { cwd, env, encoding: 'utf8' },
  );
  return { status, stdout, stderr };
}

test('standard input is searched when no file is named', () => {
  expect(stralg(['search', 'b'], { input: gzipSync('abc\n') })).toEqual({
    status: 0,
    stdout: '(standard input):1:2:abc\n',
    stderr: '',
  });
});

test.each([
  ['a very short line', '', 'x\n'],
  ['a comment', '# log\n\n', 'x\n'],
  ['a quotation', '', '> quoted\nYes, so.\nx\n'],
  ['a carriage return', '10%\r20%', '\nx\n'],
])('a live stream that opens with %s is not held up', async (_, opening, line) => {
  const child = spawn(process.execPath, [program, 'search', '--color=never', 'x']);
  child.stdin.write(opening);
  // The pause lets the opening arrive as a chunk of its own.
  if (opening) await sleep(500);
  child.stdin.write(line);
  expect(String(await once(child.stdout, 'data'))).toMatch(/:1:x\n$/);
  child.stdin.end();
  await once(child, 'exit');
});

test.each([
  ['text', 'cafe\u0301 cafe\n'],
  ['a header', '>cafe\u0301\nGATTACA\n'],
])('a new process loads what it needs for an accent in %s', (_, input) => {
  const { stderr, stdout } = stralg(['search', '-c', 'cafe'], { input });
  expect([stdout, stderr.replace(/.*--no-fasta.*\n/, '')]).toEqual([input[0] === '>' ? '0\n' : '1\n', '']);
});

test('-m and -q end the search of a stream that goes on', async () => {
  for (const flag of ['-m1', '-q']) {
    const child = spawn(process.execPath, [program, 'search', flag, 'x']);
    child.stdin.write('x\n');
    expect(await once(child, 'exit')).toEqual([0, null]);
  }
});

describe.skipIf(process.platform === 'win32')('on Unix', () => {
  test('a live stream of nothing but quotations is searched once it pauses, and none of it is lost', async () => {
    const child = spawn(process.execPath, [program, 'search', '--color=never', 'x']);
    for (const line of [1, 2]) {
      child.stdin.write('> x\n');
      expect(String(await once(child.stdout, 'data'))).toBe(`(standard input):${line}:3:> x\n`);
    }
    child.stdin.end();
    await once(child, 'exit');
  });

  test.runIf(spawnSync('script', ['--version']).stdout?.includes('util-linux'))(
    'a terminal as input gets a hint',
    () => {
      const onTerminal = (args) =>
        shell('.', `script -qc '"$NODE" "$PROGRAM" search ${args}' /dev/null </dev/null`).stdout;
      expect(onTerminal('x')).toMatch(/^stralg: reading standard input.*\r\n$/);
      expect(onTerminal('x -')).toBe('');
    },
  );

  test('a name may end in a backslash', async () => {
    expect((await runIn(folderWith({ 'a\\/b': 'x' }), 'search', '-l', 'x', '.')).stdout).toBe('./a\\/b\n');
  });

  test('a closed pipe ends an endless search quietly', () => {
    const result = shell('.', '(yes 2>/dev/null | stralg search y; echo $? >&2) | head -1');
    expect(result).toEqual({ status: 0, stdout: '(standard input):1:1:y\n', stderr: '0\n' });
  });

  test.skipIf(!existsSync('/dev/full'))('a full disk under the output ends the search at once', () => {
    const { status, stderr } = shell(folderWith({ a: 'x', b: 'x' }), 'stralg search x a b >/dev/full');
    expect([status, stderr]).toEqual([2, 'stralg: cannot write the output: no space left on device\n']);
  });

  test('the file that receives the results is not searched', () => {
    const folder = folderWith({ a: 'x\n' });
    expect(shell(folder, 'stralg search x . >out; cat out')).toEqual({
      status: 0,
      stdout: './a:1:1:x\n',
      stderr: '',
    });
    expect(shell(folder, 'stralg search x a >>a').stderr).toBe('stralg: a: this input is also the output\n');
  });

  test('links and pipes in a folder are left out, and odd names stay on one line', async () => {
    const folder = folderWith({ 'a\n\x1b[2J': 'x' });
    symlinkSync('.', join(folder, 'loop'));
    symlinkSync('self', join(folder, 'self'));
    shell(folder, 'mkfifo pipe');
    expect(await runIn(folder, 'search', 'x', 'loop')).toEqual({
      status: 0,
      stdout: 'loop/a\\x0a\\x1b[2J:1:1:x\n',
      stderr: '',
    });
    expect((await runIn(folder, 'search', 'x', 'self')).stderr).toMatch(
      /^stralg: self: too many symbolic links/,
    );
  });

  test.runIf(process.platform === 'linux')('a name need not be valid UTF-8', async () => {
    const folder = folderWith({});
    writeFileSync(Buffer.concat([Buffer.from(`${folder}/caf`), Buffer.of(0xe9)]), 'x');
    expect((await runIn(folder, 'search', 'x', '.')).stdout).toBe('./caf\ufffd:1:1:x\n');
  });

  test('an index that cannot be written in full leaves the old one, and nothing else', () => {
    const folder = folderWith({ a: 'some words '.repeat(2000), out: oldIndex });
    const { status, stderr } = shell(folder, 'ulimit -f 4; stralg index a -o out');
    expect([status, stderr]).toEqual([2, 'stralg: out: file too large\n']);
    expect(readFileSync(join(folder, 'out'))).toEqual(oldIndex);
    expect(readdirSync(folder)).toEqual(['a', 'out']);
  });

  test.each(['SIGINT', 'SIGTERM'])('%s during the write leaves the old index, and nothing else', (signal) => {
    // The signal comes when the draft is complete, and the disk then never answers.
    const hook = `import { open } from 'node:fs/promises';
      const file = await open(process.execPath);
      Object.getPrototypeOf(file).sync = () => new Promise(() => {
        setTimeout(() => {}, 60_000);
        process.kill(process.pid, '${signal}');
      });
      await file.close();`;
    const cwd = folderWith({ a: 'some words', 'hook.mjs': hook, out: oldIndex });
    const args = ['--import', './hook.mjs', program, 'index', 'a', '-o', 'out'];
    expect(spawnSync(process.execPath, args, { cwd }).signal).toBe(signal);
    expect(readFileSync(join(cwd, 'out'))).toEqual(oldIndex);
    expect(readdirSync(cwd)).toEqual(['a', 'hook.mjs', 'out']);
  });

  test('map says that its index cannot come through a pipe, or after the reads', () => {
    const folder = folderWith({ 'a.fa': '>a\nGATTACA\n' });
    const script = 'stralg index a.fa -o idx; cat idx | stralg map - a.fa; stralg map a.fa idx';
    expect(shell(folder, script).stderr).toMatch(/must be a plain file.*\n.*name it before the reads\n$/);
  });

  test('an index can go through a pipe, even one that does not block', () => {
    const { stdout } = shell(
      folderWith({ a: 'some words', 'unblock.cjs': 'process.stdin;' }),
      '(sleep 0.5; stralg index a -o -) | "$NODE" -r ./unblock.cjs "$PROGRAM" search --index - word',
    );
    expect(stdout).toBe('a:1:6:some words\n');
  });
});
