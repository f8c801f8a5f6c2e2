// What a stranger does with the repository, away from this checkout and its node_modules.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { casePath, projectRoot, scratchFolder } from '../support/files';

const scratch = scratchFolder();
const origin = join(scratch, 'origin');
const clone = join(scratch, 'my clone');
// What the `npm run` around this test has set would point the inner npm at the checkout.
const outerNpm = /^npm_(package|lifecycle|command|config_local_prefix)/i;
const cleanEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outerNpm.test(name)));
const pathFolders = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));

function run(program, args, cwd, path = pathFolders) {
  const env = { ...cleanEnv, PATH: path.join(delimiter) };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  expect(status, `${program} ${args.join(' ')}\n${stdout}\n${stderr}`).toBe(0);
  return stdout + stderr;
}

function newFolder(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  return folder;
}

/** The PATH without VS Code, which may share a folder with programs that are needed. */
function pathWithoutCode() {
  return pathFolders.map((folder, nth) => {
    if (!existsSync(join(folder, 'code'))) return folder;
    const copy = newFolder(`path ${nth}`);
    for (const name of readdirSync(folder)) if (name !== 'code') symlinkSync(join(folder, name), join(copy, name));
    return copy;
  });
}

function expectMainJob(flatwise, name) {
  const folder = newFolder(`${name} données 東京`);
  cpSync(casePath('telemetry.json'), join(folder, 'my télémétrie.json'));
  expect(run(flatwise, ['table', 'my télémétrie.json'], folder)).toContain('2 rows, 13 columns');
  expect(run(flatwise, ['code', 'my télémétrie.json', '--target', 'tsql'], folder)).toContain('OUTER APPLY OPENJSON');
  expect(run(flatwise, ['code', 'my télémétrie.json', '--target', 'pyspark'], folder)).toContain('explode_outer');
}

beforeAll(() => {
  // Uncommitted work is included, so that the test can be run before a commit.
  const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: projectRoot,
  });
  for (const path of String(listed).split('\0')) {
    if (path && existsSync(join(projectRoot, path))) cpSync(join(projectRoot, path), join(origin, path));
  }
  run('git', ['init', '--quiet'], origin);
  run('git', ['add', '--all'], origin);
  run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--quiet', '-m', 'All'], origin);
  run('git', ['clone', '--quiet', origin, clone], scratch);
});

test('`npm start` in a fresh clone runs the main job, and says how to get the editor view', () => {
  const output = run('npm', ['start'], clone, pathWithoutCode());
  for (const part of ['2 rows, 13 columns', 'OUTER APPLY OPENJSON', 'For the editor view'])
    expect(output).toContain(part);
  expect(run('git', ['status', '--porcelain'], clone)).toBe('');
});

test('`npm start` hands the built extension and an example to `code`', () => {
  const bin = newFolder('bin');
  writeFileSync(join(bin, 'code'), '#!/bin/sh\nprintf "%s\\n" "$@" > "$0.args"\n', { mode: 0o755 });
  expect(run('npm', ['start'], clone, [bin, ...pathFolders])).toContain('VS Code is opening');
  const args = readFileSync(join(bin, 'code.args'), 'utf8');
  const [, extension] = /^--extensionDevelopmentPath=(.*)$/m.exec(args);
  expect(existsSync(join(extension, 'dist', 'extension.js'))).toBe(true);
  expect(args).toContain(join('my clone', 'examples', 'telemetry.json'));
});

test('the command line installs from the tarball', () => {
  const prefix = newFolder('global');
  run('npm', ['pack', '--pack-destination', prefix], clone);
  const [tarball] = readdirSync(prefix);
  run('npm', ['install', '--global', '--prefix', prefix, join(prefix, tarball)], scratch);
  expect(readdirSync(join(prefix, 'lib', 'node_modules', 'flatwise', 'dist'))).toEqual([
    'THIRD-PARTY-NOTICES.txt',
    'cli.js',
    'mcp.js',
    'server.js',
    'worker.js',
  ]);
  expectMainJob(join(prefix, 'bin', 'flatwise'), 'tarball');
});

test('the command line installs from a git URL', () => {
  const project = newFolder('project');
  writeFileSync(join(project, 'package.json'), '{}');
  run('npm', ['install', '--no-audit', '--no-fund', `git+${pathToFileURL(origin)}`], project);
  expectMainJob(join(project, 'node_modules', '.bin', 'flatwise'), 'git');
});
