// Runs and measures whole processes.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../scripts/commands.mjs';

export const benchFolder = process.env.FLATWISE_BENCH ?? join(tmpdir(), 'flatwise-bench');
export const PEERS = { duckdb: '2.0.1', polars: '2.2.0', pandas: '3.1.2', flatterer: '0.25.0' };
export const out = join(benchFolder, 'out');

const here = (name) => join(root, 'test', 'bench', name);
const python = join(benchFolder, 'peers', 'bin', 'python');

export function installPeers(names) {
  mkdirSync(benchFolder, { recursive: true });
  if (!existsSync(python)) execFileSync('python3', ['-m', 'venv', join(benchFolder, 'peers')]);
  const wanted = [...new Set(['duckdb', ...names])].map((name) => `${name}==${PEERS[name]}`);
  execFileSync(python, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', ...wanted], {
    stdio: 'inherit',
  });
}

/** `job` is `schema`, or the format to write. */
export const flatwise = (job, file) => [
  process.execPath,
  join(root, 'dist', 'cli.js'),
  ...(job === 'schema' ? ['schema', file] : ['table', file, '--format', job, '--out', out]),
];

export const peer = (name, job, shape, file, to = out) => [python, here('peers.py'), name, job, shape, file, to];

export function measure(command) {
  rmSync(out, { recursive: true, force: true });
  return JSON.parse(execFileSync('python3', [here('measure.py'), ...command]));
}

/** The median times and the highest peak. */
export function summarise(results) {
  const median = (key) => results.map((result) => result[key]).sort((a, b) => a - b)[results.length >> 1];
  return {
    seconds: median('seconds'),
    cpu: median('cpu'),
    megabytes: Math.max(...results.map((result) => result.megabytes)),
  };
}

/** The rows and columns last written, which show that a peer did the same job. */
export function sizeOfOutput(format) {
  return String(execFileSync(python, [here('peers.py'), 'count', format, 'orders', out, ''])).trim();
}

export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
export const header = (...names) => [row(...names), row(...names.map(() => '---'))];
export const inSeconds = (seconds) => `${seconds.toFixed(2)} s`;
export const inMegabytes = (megabytes) => `${Math.round(megabytes)} MB`;
