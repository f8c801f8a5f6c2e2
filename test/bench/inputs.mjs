import { execFileSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { benchFolder, peer } from './processes.mjs';

const WRAPPERS = { array: ['[', ']'], envelope: ['{"meta":{"page":1},"data":[', '],"complete":true}'] };

const ENDINGS = {
  lines: '.jsonl',
  array: '-array.json',
  envelope: '-envelope.json',
  gzip: '.jsonl.gz',
  parquet: '.parquet',
  files: '-files',
};

export const smallFileCount = (megabytes) => Math.ceil((megabytes * 2568) / 200);

/** The path of seeded input, made on first use. `megabytes` is its size as JSON Lines. */
export function input(shape, megabytes, layout) {
  const path = join(benchFolder, `${shape}-${megabytes}${ENDINGS[layout]}`);
  if (existsSync(path)) return path;
  mkdirSync(benchFolder, { recursive: true });
  const draft = `${path}.part`;
  const run = ([program, ...rest], output = 'inherit') =>
    execFileSync(program, rest, { stdio: ['ignore', output, 'inherit'] });
  const lines = layout === 'lines' ? draft : input(shape, megabytes, 'lines');
  if (layout === 'lines')
    run([process.execPath, fileURLToPath(new URL('make-data.mjs', import.meta.url)), shape, String(megabytes), draft]);
  else if (layout === 'gzip') run(['gzip', '-c', lines], openSync(draft, 'w'));
  else if (layout === 'parquet') run(peer('duckdb', 'nested', shape, lines, draft));
  else if (layout === 'files') splitLines(lines, draft, smallFileCount(megabytes));
  else joinLines(lines, draft, WRAPPERS[layout]);
  renameSync(draft, path);
  return path;
}

function splitLines(from, folder, count) {
  mkdirSync(folder, { recursive: true });
  const [source, { size }] = [openSync(from, 'r'), statSync(from)];
  const buffer = Buffer.alloc(Math.ceil(size / count) * 2);
  for (let nth = 1, start = 0; nth <= count; nth++) {
    const chunk = buffer.subarray(0, readSync(source, buffer, 0, Math.round((size * nth) / count) - start, start));
    const whole = chunk.subarray(0, chunk.lastIndexOf('\n') + 1);
    writeFileSync(join(folder, `part-${String(nth).padStart(6, '0')}.jsonl`), whole);
    start += whole.length;
  }
  closeSync(source);
}

/** All on one line, which is the hardest form to divide among threads. */
function joinLines(from, to, [before, after]) {
  const [source, target] = [openSync(from, 'r'), openSync(to, 'w')];
  const buffer = Buffer.alloc(1 << 22);
  writeSync(target, before);
  for (let left = statSync(from).size - 1; left > 0;) {
    const chunk = buffer.subarray(0, readSync(source, buffer, 0, Math.min(left, buffer.length), null));
    for (let at = chunk.indexOf('\n'); at >= 0; at = chunk.indexOf('\n', at)) chunk.write(',', at);
    left -= writeSync(target, chunk);
  }
  writeSync(target, after);
  [source, target].forEach((file) => closeSync(file));
}
