import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { casePath, projectRoot, scratchFolder } from '../support/files';

/** A built checkout of the release. When it is named, the suite runs that and records what it gives. */
const releasedRoot = process.env.FLATWISE_RELEASED;

export const isRecording = releasedRoot !== undefined;
export const productRoot = releasedRoot ?? projectRoot;

/** The built product, and a folder that holds all inputs. Call it outside a test. */
export function product(...bundles: string[]) {
  const folder = scratchFolder();
  const dist = isRecording ? join(releasedRoot, 'dist') : join(folder, '.dist');
  const parquet = join(projectRoot, 'test', 'engines', 'harness', 'cases', 'parquet');
  beforeAll(() => {
    for (const from of [casePath(''), parquet, join(import.meta.dirname, 'inputs')])
      cpSync(from, folder, { recursive: true });
    const build = [join(projectRoot, 'scripts', 'build.mjs'), ...bundles, 'worker', '--outdir', dist];
    if (!isRecording) execFileSync(process.execPath, build);
  }, 120_000);
  return { folder, dist };
}

/** What the release gave, by name, from `released/<file>.json`. Call it outside a test. */
export function recorded(file: string) {
  const path = join(import.meta.dirname, 'released', `${file}.json`);
  const values = isRecording ? {} : JSON.parse(readFileSync(path, 'utf8'));
  if (isRecording) {
    const line = ([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`;
    afterAll(() => writeFileSync(path, `{\n${Object.entries(values).map(line).join(',\n')}\n}\n`));
  }
  /** `observe` is called only while recording. */
  return (name: string, observe: () => unknown) => {
    if (isRecording) values[name] = observe();
    if (!(name in values)) throw new Error(`The release's "${name}" was never recorded.`);
    return values[name];
  };
}
