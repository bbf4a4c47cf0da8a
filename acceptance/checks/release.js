// Rehearses two releases in a temporary copy, against a registry on loopback that has no uplink.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { commitAll, copyRepository, LIBRARIES, makeApp, makeFolder, requireTool, run } from './sandbox.js';

const PACKAGES = [...LIBRARIES, 'cli'];
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

async function startRegistry(context) {
  const folder = makeFolder('registry');
  const server = await requireTool('verdaccio').runServer({
    self_path: folder,
    configPath: join(folder, 'config.yaml'),
    storage: join(folder, 'storage'),
    uplinks: {},
    packages: { '@stralg/*': { access: '$all', publish: '$all' } },
    web: { enable: false },
    log: { type: 'stdout', level: 'fatal' },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

test('@stralg/exact is released and installed without its siblings', async (context) => {
  const registry = await startRegistry(context);
  const npmrc = `@stralg:registry=${registry}\n${registry.slice('http:'.length)}:_authToken=rehearsal\n`;
  const copy = await copyRepository();
  await run(copy, 'npm', 'run', 'build');
  appendFileSync(join(copy, '.npmrc'), npmrc);
  for (const name of PACKAGES) {
    const manifest = join(copy, 'packages', name, 'package.json');
    const publishConfig = { registry, '@stralg:registry': registry };
    writeFileSync(manifest, JSON.stringify({ ...readJson(manifest), publishConfig }));
  }

  /** Releases what the changesets describe, and returns the versions that the registry then has. */
  async function release() {
    const changeset = (...args) => run(copy, 'npm', 'run', 'pnpm', '--', 'exec', 'changeset', ...args);
    await commitAll(copy);
    await changeset('version');
    await commitAll(copy);
    await changeset('publish', '--no-git-tag');
    const versions = {};
    for (const name of PACKAGES) {
      versions[name] = Object.keys((await (await fetch(`${registry}@stralg/${name}`)).json()).versions);
    }
    return versions;
  }

  const first = await release();
  writeFileSync(
    join(copy, '.changeset', 'rehearsal.md'),
    "---\n'@stralg/exact': minor\n---\n\nA new matcher.\n",
  );
  const second = await release();
  assert.equal(second.exact.length, 2);
  for (const name of ['core', 'suffix-array', 'suffix-tree']) assert.deepEqual(second[name], first[name]);

  const app = makeApp('app', { '.npmrc': npmrc });
  await run(app, 'npm', 'install', '--cache', makeFolder('cache'), '@stralg/exact');
  const installed = Object.entries(readJson(app, 'node_modules', '.package-lock.json').packages);
  assert.deepEqual(
    installed.map(([path, { version }]) => [path, version]),
    [
      ['node_modules/@stralg/core', first.core[0]],
      ['node_modules/@stralg/exact', second.exact[1]],
    ],
  );
  assert.equal(
    await run(app, process.execPath, '--print', "require('@stralg/exact').has('banana', 'nan')"),
    'true\n',
  );
});
