import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { noticesFor } from '../../scripts/notices.mjs';
import { projectRoot, scratchFolder } from '../support/files';
import { folderOf } from '../support/sources';

const scratch = scratchFolder();
const vsix = join(scratch, 'out.vsix');
const run = (...options) =>
  spawnSync(process.execPath, [join(projectRoot, 'scripts', 'package.mjs'), vsix, ...options], { encoding: 'utf8' });
const picturesOf = (readme) => [...readme.matchAll(/!\[[^\]]*\]\(([^)]+)\)/g)].map(([, address]) => address);

function packed(...options) {
  const { status, stderr } = run(...options);
  expect(status, stderr).toBe(0);
  const files = unzipSync(readFileSync(vsix));
  return { names: Object.keys(files), text: (name) => strFromU8(files[`extension/${name}`]) };
}

describe('a VSIX to install by hand', () => {
  let files;
  beforeAll(() => void (files = packed()), 300_000);

  test('holds its pictures, names no repository, and leaves the MCP server out', () => {
    const starts = picturesOf(files.text('readme.md')).map((address) => address.slice(0, 27));
    expect(new Set(starts)).toEqual(new Set(['data:image/png;base64,iVBOR']));
    expect(JSON.parse(files.text('package.json')).repository).toBeUndefined();
    expect(files.names).not.toContain('extension/dist/mcp.js');
  });

  test('has a notice for every package in the source maps, and for what packages embed', () => {
    const notices = files.text('dist/THIRD-PARTY-NOTICES.txt');
    const sources = ['cli', 'mcp', 'worker', 'server', 'extension', 'webview'].flatMap(
      (name) => JSON.parse(readFileSync(join(projectRoot, 'dist', `${name}.js.map`), 'utf8')).sources,
    );
    const names = new Set(sources.flatMap((path) => /^\.\..*node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
    expect(names.size).toBeGreaterThan(20);
    expect([...names].filter((name) => !notices.includes(`=\n${name} `))).toEqual([]);
    for (const part of ['Attribution 4.0', 'Copyright 2013 Google', 'Zhipeng Jia', 'Joyent', '=\nassemblyscript '])
      expect(notices).toContain(part);
  });
});

test('a VSIX to publish has the given publisher, and pictures and links in the given repository', () => {
  const repository = 'https://github.com/example/tables';
  const { text } = packed('--publisher', 'example', '--repository', `${repository}.git`, '--ref', 'v1');
  expect(JSON.parse(text('package.json'))).toMatchObject({ publisher: 'example', repository: { url: repository } });
  expect(picturesOf(text('readme.md'))).toContain(`${repository}/raw/v1/docs/images/preview.png`);
  expect(text('readme.md')).toContain(`](${repository}/blob/v1/docs/command-line.md)`);
  expect(text('readme.md')).not.toMatch(/\]\((?!https:|#)/);
});

test.each([
  [['--publisher', 'example'], 'both --publisher and --repository'],
  [['--publisher', 'example', '--repository', 'git@example.com:a/b'], 'https://'],
  [['--publisher', 'example', '--repository', 'https://example.com/a'], '--images-url'],
])('packaging with %j is refused', (options, message) => {
  expect(run(...options)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test('a bundled package with no licence file is an error', () => {
  const root = folderOf(scratch, {
    'node_modules/@a/bare/package.json': '{"name": "@a/bare", "version": "1.0.0", "license": "MIT"}',
    'node_modules/@a/bare/index.js': '',
  });
  expect(() => noticesFor(root, ['node_modules/@a/bare/index.js'])).toThrow('@a/bare 1.0.0 is bundled');
});
