// Installs and tests. Plain: the suites that need only Node. `--all`: those too, then the ones that set up more.
// `--beyond-node` leaves out the first kind. Any other argument goes to Vitest, so `npm run test:all -- --project spark` runs one suite.
import { join } from 'node:path';
import { installIfNeeded, run } from './commands.mjs';

const given = process.argv.slice(2);
const rest = given.filter((argument) => argument !== '--all' && argument !== '--beyond-node');
const withNodeAlone = ['unit', 'embedded', 'compat', ...(process.env.FLATWISE_CORPUS ? ['corpus'] : [])];
// The editor runs by itself, since a browser that waits for a busy machine misses its timeouts.
const withMore = [['release', 'spark', 'tsql', 'warehouses', 'duckdb-2', 'frames', 'usql', 'dbt'], ['editor']];

installIfNeeded();
if (!process.env.FLATWISE_CORPUS) console.log('FLATWISE_CORPUS is not set, so the public sample files are not tested.');

const isChosen = rest.some((argument) => argument.startsWith('--project'));
const groups = isChosen
  ? [[]]
  : [...(given.includes('--beyond-node') ? [] : [withNodeAlone]), ...(given.includes('--all') ? withMore : [])];
const failed = groups.filter((projects) => {
  const flags = projects.map((project) => `--project=${project}`);
  return run(process.execPath, [join('node_modules', 'vitest', 'vitest.mjs'), 'run', ...flags, ...rest]) !== 0;
});
if (failed.length > 0) {
  console.error(`Tests failed. ${failed.flat().join(', ')}`);
  process.exit(1);
}
