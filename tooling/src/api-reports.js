// `check FOLDER...` holds the built API reports against the committed ones; `update` overwrites those.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const [action, ...folders] = process.argv.slice(2);

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

for (const folder of folders) {
  const built = join(folder, 'build', 'api');
  if (!existsSync(built)) continue;
  for (const name of readdirSync(built)) {
    const report = readFileSync(join(built, name), 'utf8');
    const committed = join(folder, 'etc', name);
    if (action === 'update') cpSync(join(built, name), committed);
    if (!existsSync(committed) || readFileSync(committed, 'utf8') !== report) {
      fail(`${committed} is out of date. If the change of API is meant, run \`npm run fix\`.`);
    }
    // `Bytes` and `Signal` are only spellings of built-in types, so no package exports them.
    if (/\(undocumented\)|Warning:(?!.*"(Bytes|Signal)")/.test(report))
      fail(`${committed} shows a warning or an undocumented export.`);
  }
}
