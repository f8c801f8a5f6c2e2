// npm run bench [-- jobs schema csv scale editor] [--megabytes 200] [--runs 3] [--only REGEX] [--peers duckdb,polars]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { installIfNeeded, runOrExit } from '../../scripts/commands.mjs';
import { input } from './inputs.mjs';
import { jobs, scale } from './jobs.mjs';
import { compare } from './peers.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    megabytes: { type: 'string', default: '200' },
    runs: { type: 'string', default: '3' },
    only: { type: 'string', default: '' },
    peers: { type: 'string', default: 'duckdb,polars,flatterer,pandas' },
  },
});
const options = {
  megabytes: Number(values.megabytes),
  only: new RegExp(values.only, 'i'),
  runs: Number(values.runs),
};

const parts = {
  jobs: () => jobs(options),
  schema: () => compare('schema', ['duckdb'], options),
  csv: () => compare('csv', values.peers.split(','), options),
  scale: () => scale(options),
  async editor() {
    const { timePreview } = await import('./preview.mjs');
    console.log('\nThe preview of 1 GB of orders\n');
    for (const layout of ['lines', 'array', 'envelope']) await timePreview(layout, input('orders', 1000, layout));
    for (const layout of ['lines', 'array']) {
      console.log(`\nAn open file of 20 MB of orders, ${layout}\n`);
      runOrExit(process.execPath, ['test/editor/latency.mjs', input('orders', 20, layout)]);
    }
  },
};

installIfNeeded();
runOrExit(process.execPath, ['scripts/build.mjs']);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name]();
