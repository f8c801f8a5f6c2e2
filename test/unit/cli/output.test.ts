import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { builtCli } from '../../support/cli';
import { casePath } from '../../support/files';
import { sourcePath } from '../../support/sources';

const { folder, script, run } = builtCli();
const orders = casePath('Orders.json');
const bytesOf = (name) => readFileSync(join(folder, name));
const save = (name, content) => (writeFileSync(join(folder, name), content), name);

describe('a saved table', () => {
  it('is compressed as its name says, in the format that the rest of the name says', () => {
    run(['table', orders, '--out', 'a.jsonl.gz']);
    expect(gunzipSync(bytesOf('a.jsonl.gz')).toString()).toBe(run(['table', orders, '--format', 'jsonl']).stdout);
    expect(run(['table', orders, '--out', 'a.csv.zst']).status).toBe(2);
    expect(existsSync(join(folder, 'a.csv.zst'))).toBe(false);
  });

  it('starts with a byte-order mark on request, if it is CSV or TSV', () => {
    run(['table', orders, '--bom', '--out', 'marked.csv']);
    expect(bytesOf('marked.csv').toString()).toBe(`\ufeff${run(['table', orders, '--format', 'csv']).stdout}`);
    expect(run(['table', orders, '--bom', '--format', 'jsonl']).status).toBe(2);
  });

  // A limit on a file's size cuts a write short, as a full disk does.
  it.runIf(process.platform !== 'win32').each(['> cut.csv', '--out cut.csv', '--out cut.csv.gz'])(
    'fails when there is room for only part of it: %s',
    (output) => {
      const rows = Array.from({ length: 2000 }, (_, nth) => `{"n":${Math.sin(nth)}}`);
      const command = `ulimit -f 4; "$0" "$1" table ${save('long.jsonl', rows.join('\n'))} --format csv ${output}`;
      const { status, stderr } = spawnSync('sh', ['-c', command, process.execPath, script], {
        cwd: folder,
        encoding: 'utf8',
      });
      expect([status, stderr]).toEqual([1, expect.stringContaining('The file is larger than the system allows.')]);
    },
  );
});

describe('code', () => {
  it('is saved to a file, but never over its input', () => {
    const flags = ['code', save('own.json', '{"a":1}'), '--target', 'duckdb'];
    run([...flags, '--out', 'flat.sql']);
    expect(bytesOf('flat.sql').toString()).toBe(run(flags).stdout);
    expect(run([...flags, '--out', 'own.json']).status).toBe(2);
  });

  it('is saved as a folder of models for dbt', () => {
    const flags = ['--target', 'postgres', '--split', '--form', 'dbt', '--location', 'raw.orders.doc'];
    expect(run(['code', orders, ...flags, '--out', 'models/orders']).status).toBe(0);
    expect(readdirSync(join(folder, 'models/orders'), { recursive: true })).toContain('sources.yml');
  });

  it('follows --on-drift and --keep-column', () => {
    const flags = ['code', orders, '--target', 'postgres', '--from', 'column'];
    expect(run([...flags, '--on-drift', 'rescue']).stdout).toContain('_rescued');
    expect(run([...flags, '--keep-column', 'load_id']).stdout).toContain('load_id');
  });
});

it('check gives its verdict as JSON, also when the data cannot be read', () => {
  run(['recipe', save('old.jsonl', '{"a":1}'), '--out', 'saved.json']);
  const check = (input) => {
    const { status, stdout } = run(['check', '-', '--recipe', 'saved.json', '--format', 'json'], { input });
    return { status, ...JSON.parse(stdout) };
  };
  expect(check('{"a":2}')).toEqual({ status: 0, passed: true, findings: [] });
  expect(check('{"a":"x"}')).toMatchObject({ status: 1, passed: false, findings: [{ kind: 'changed', path: '$.a' }] });
  expect(check('{"a":')).toMatchObject({ status: 1, passed: false, error: expect.stringContaining('stdin:1:6') });
});

it('says that a recipe beside the data is not applied', () => {
  save('sales.flatwise.json', '{"version":1,"drop":["$.b"]}');
  const flags = ['table', save('sales.json', '{"a":1,"b":2}'), '--format', 'csv'];
  expect(run(flags)).toMatchObject({
    stdout: expect.stringContaining('a,b'),
    stderr: expect.stringContaining('--recipe sales.flatwise.json'),
  });
  expect(run([...flags, '--recipe', 'sales.flatwise.json']).stderr).toBe('');
});

it('names --accept for a suggestion that --auto would leave', () => {
  const { stderr } = run(['table', sourcePath('cases/parquet-json-string.parquet')]);
  expect(stderr).toContain('Add --accept json-string to accept this.');
});
