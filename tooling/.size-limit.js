// What an app pays for one import: minified and gzipped, with core and any kernel included.
// Each package lists its limits in size-budgets.json.
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const packages = new URL('../packages/', import.meta.url);

export default readdirSync(packages).flatMap((library) => {
  const budgets = new URL(`${library}/size-budgets.json`, packages);
  if (!existsSync(budgets)) return [];
  return Object.entries(JSON.parse(readFileSync(budgets, 'utf8'))).map(([name, limit]) => ({
    name: `${name} from @stralg/${library}`,
    path: `../packages/${library}/dist/index.js`,
    import: `{ ${name} }`,
    gzip: true,
    limit,
  }));
});
