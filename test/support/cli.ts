import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll } from 'vitest';
import { projectRoot, scratchFolder } from './files';

/** Builds the command line into a scratch folder, where `run` also works. Call it outside a test. */
export function builtCli(...otherBundles) {
  const folder = scratchFolder();
  const dist = join(folder, '.dist');
  const script = join(dist, 'cli.js');
  beforeAll(() => {
    const bundles = ['cli', 'worker', ...otherBundles];
    execFileSync(process.execPath, [join(projectRoot, 'scripts', 'build.mjs'), ...bundles, '--outdir', dist]);
  }, 120_000);
  const run = (args, { input, nodeFlags = [], cwd = folder } = {}) =>
    spawnSync(process.execPath, [...nodeFlags, script, ...args], { cwd, input, encoding: 'utf8', maxBuffer: 2 ** 30 });
  return { folder, script, worker: join(dist, 'worker.js'), run };
}
