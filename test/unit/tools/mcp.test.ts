// `flatwise mcp`, as the SDK's own client sees it.
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PAGE_BYTES } from '../../../server/src/tools/answer';
import { builtCli } from '../../support/cli';
import { projectRoot } from '../../support/files';

const cli = builtCli('mcp');
const [work, second, outside] = ['work', 'second', 'work-outside'].map((name) => join(cli.folder, name));
const range = (length) => Array.from({ length }, (_, nth) => nth);
const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
const flatwise = (...args) => cli.run(args, { cwd: work });
let client;

function write(path, content, folder = work) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
  return [path];
}

async function connect(args, cwd) {
  const own = new Client({ name: 'test', version: '1' });
  await own.connect(new StdioClientTransport({ command: process.execPath, args: [cli.script, 'mcp', ...args], cwd }));
  return own;
}

async function call(name, input, through = client) {
  const { content, isError } = await through.callTool({ name, arguments: input });
  expect(Buffer.byteLength(content.map(({ text }) => text).join(''))).toBeLessThanOrEqual(PAGE_BYTES);
  return isError ? { error: content[0].text } : { ...JSON.parse(content[0].text), code: content[1]?.text };
}

/** Every page, by doing what each says about the input `key`. */
async function follow(name, input, key) {
  const page = await call(name, input);
  const next = page.leftOut.find(({ callAgainWith, tool }) => !tool && key in callAgainWith);
  return [page, ...(next ? await follow(name, { ...input, ...next.callAgainWith }, key) : [])];
}

beforeAll(async () => {
  cpSync(join(projectRoot, 'examples'), work, { recursive: true });
  write('other.json', '{"other": 1}', second);
  write('secret.json', '{"secret": 1}', outside);
  client = await connect([work, second], cli.folder);
});
afterAll(() => client.close());

test('there are four tools, all read-only', async () => {
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(['describe', 'rows', 'code', 'check']);
  for (const { annotations } of tools) expect(annotations.readOnlyHint).toBe(true);
});

test('describe sees the last line, and its suggestion is a recipe', async () => {
  const early = range(3000).map((id) => ({ id, body: '{"n": 1}' }));
  const paths = write('late.jsonl', `${lines(early)}{"id": 9007199254740993, "late": null}\n`);
  const { records, fields, suggestions } = await call('describe', { paths });
  expect(records).toBe(3001);
  expect(fields[1]).toMatchObject({ path: '$.id', type: 'integer', min: '0', max: '9007199254740993' });
  expect(fields[3]).toMatchObject({ path: '$.late', present: 1, missing: 3000, nulls: 1 });
  const { columns } = await call('describe', { paths, recipe: suggestions[0].change, under: '$.body' });
  expect(columns).toEqual([{ name: 'body_n', type: 'integer', path: '$.body.n' }]);
});

test('a schema has columns and code, and no counts or rows', async () => {
  const paths = write('stated.ddl', 'id BIGINT, tags ARRAY<STRING>');
  expect((await call('describe', { paths })).fields[1]).toEqual({ path: '$.id', type: 'integer' });
  expect((await call('rows', { paths })).error).toContain('no rows');
});

test('code is that of the command line', async () => {
  const { code } = await call('code', { paths: ['Orders.json'], target: 'duckdb', recipe: { split: true } });
  expect(code).toBe(flatwise('code', 'Orders.json', '--target', 'duckdb', '--split').stdout);
});

test('rows follow a saved recipe, with the given keys over it', async () => {
  const paths = write('saved.jsonl', lines(range(30).map((id) => ({ id, tags: [{ t: 'a' }, { t: 'b' }] }))));
  const [recipeFile] = write('saved.flatwise.json', '{"rename": {"$.id": "key"}, "where": ["$.id < 0"]}');
  expect((await call('rows', { paths })).notes[0].message).toContain('saved.flatwise.json is not applied');
  const page = await call('rows', { paths, recipeFile, recipe: { where: ['$.id > 9'] }, limit: 1, count: true });
  expect(page).toMatchObject({ totalRows: 40, columns: [{ name: 'key' }, { name: 'tags_t' }], rows: [['10', 'a']] });
  const { tables } = await call('describe', { paths, recipe: { split: true } });
  expect((await call('rows', { paths, recipe: { split: true }, table: tables[1].name, count: true })).totalRows).toBe(
    60,
  );
});

test('check compares with a saved recipe, and sees a file change between calls', async () => {
  const paths = ['feed'];
  write('feed/1.jsonl', '{"id": 1}\n');
  flatwise('recipe', 'feed', '--out', 'feed.flatwise.json');
  const check = () => call('check', { paths, recipeFile: 'feed.flatwise.json' });
  expect(await check()).toMatchObject({ passed: true, findings: [] });
  write('feed/2.jsonl', '{"id": "x"}\n');
  expect(await check()).toMatchObject({ passed: false, findings: [{ kind: 'changed', path: '$.id' }] });
  rmSync(join(work, 'feed/2.jsonl'));
  expect((await check()).passed).toBe(true);
  appendFileSync(join(work, 'feed/1.jsonl'), '{"id": true}\n');
  expect((await check()).passed).toBe(false);
});

test('calls that arrive together each get their own answer, and long ones report progress', async () => {
  const answers = await Promise.all(range(4).map((n) => call('rows', { paths: write(`${n}.json`, `{"n": ${n}}`) })));
  expect(answers.map(({ rows }) => rows[0][0])).toEqual(['0', '1', '2', '3']);
  const reports = [];
  const paths = write('long.jsonl', lines(range(200_000).map((id) => ({ id }))));
  await client.callTool({ name: 'describe', arguments: { paths } }, undefined, { onprogress: (p) => reports.push(p) });
  expect(reports[0].message).toMatch(/\d%$/);
});

test.each([
  ['rows', {}, 'needs "paths"'],
  ['rows', { paths: ['absent.json'] }, 'no such file'],
  ['rows', { paths: ['Orders.json'], limit: 0 }, 'whole number from 1 up for "limit"'],
  ['rows', { paths: ['Orders.json'], table: 'x' }, 'There is no table "x"'],
  ['rows', { paths: ['Orders.json'], recipe: { exploded: [] } }, 'Unknown key "exploded"'],
  ['code', { paths: ['Orders.json'], target: 'oracle' }, 'Use tsql'],
  ['check', { paths: ['Orders.json'] }, 'Give a saved recipe'],
  ['write', {}, 'There is no tool'],
])('%s with %j is refused', async (name, input, message) => {
  expect((await call(name, input)).error).toContain(message);
});

describe('an answer is a page, and the pages together are the whole', () => {
  const wide = (count) => [range(count).map((nth) => `column_${nth}`), range(count)].join('\n');

  test('of 10,000 columns', async () => {
    const paths = write('wide.csv', wide(10_000));
    const input = { paths, recipe: { maps: { $: false } } };
    const { leftOut } = await call('describe', input);
    expect(leftOut.map(({ callAgainWith }) => callAgainWith.part)).toEqual(
      expect.arrayContaining(['columns', 'fields']),
    );
    const pages = await follow('describe', { ...input, part: 'columns', offset: 9000 }, 'offset');
    expect(pages.flatMap(({ columns }) => columns.map(({ name }) => name))).toEqual(
      range(1000).map((n) => `column_${9000 + n}`),
    );
    const last = await follow('rows', { ...input, columnOffset: 9880 }, 'columnOffset');
    expect(last.flatMap(({ rows }) => rows[0])).toEqual(range(120).map((nth) => `${9880 + nth}`));
  }, 120_000);

  test('of rows', async () => {
    const paths = write('many.jsonl', lines(range(900).map((id) => ({ id, text: '東京'.repeat(10) }))));
    const pages = await follow('rows', { paths, limit: 1e9 }, 'offset');
    expect(pages.flatMap(({ rows }) => rows.map(([id]) => Number(id)))).toEqual(range(900));
    expect(pages.at(-1).totalRows).toBe(900);
  });

  test('of a long cell', async () => {
    const long = '😀"\u0001é'.repeat(5000);
    const paths = write(
      'cell.jsonl',
      lines([
        { a: 1, b: 'short' },
        { a: 2, b: long },
      ]),
    );
    const pages = await follow('rows', { paths }, 'characterOffset');
    const parts = pages.map(({ rows }) =>
      rows
        .at(-1)
        .at(-1)
        .replace(/…\[[\d,]+ more characters\]$/, ''),
    );
    expect(parts.join('')).toBe(long);
  });

  test('of code', async () => {
    const paths = write(
      'code.json',
      JSON.stringify(Object.fromEntries(range(150).map((n) => [`k${'x'.repeat(n)}`, n % 2 ? n : 'a']))),
    );
    const pages = await follow('code', { paths, target: 'duckdb' }, 'characterOffset');
    expect(pages.length).toBeGreaterThan(1);
    expect(pages.map(({ code }) => code).join('')).toBe(flatwise('code', 'code.json', '--target', 'duckdb').stdout);
  });

  test('even when every name, value and note is long', async () => {
    const record = (value) => Object.fromEntries(range(60).map((n) => [`${'東"'.repeat(400)}${n}`, value]));
    const paths = write('names.jsonl', lines([record('\u0001'.repeat(900)), record(1), record([{ a: 1 }])]));
    for (const [name, own] of [['describe'], ['rows'], ['code', { target: 'pyspark' }], ['check']])
      expect(
        (await call(name, { paths, recipe: { maps: { $: false }, fields: { $: 'object' } }, ...own })).leftOut.length,
      ).toBeGreaterThan(0);
  });
});

describe('reading stays within the folders', () => {
  const secret = join(outside, 'secret.json');
  const refused = async (input) => expect((await call('rows', input)).error).toContain('outside the folders');

  test('each folder that was given may be read, also through a link', async () => {
    symlinkSync(second, join(work, 'to-second'), 'junction');
    for (const path of [join(second, 'other.json'), 'to-second/other.json'])
      expect((await call('rows', { paths: [path] })).rows).toEqual([['1']]);
  });

  test('a path outside is refused, whether or not it exists', async () => {
    for (const path of [secret, '../work-outside/secret.json', join(outside, 'absent.json'), '..'])
      await refused({ paths: [path] });
    await refused({ paths: ['Orders.json'], recipeFile: secret });
  });

  test('so is a link, named or met in a folder, and one that was changed since the last call', async () => {
    symlinkSync(outside, join(work, 'out'), 'junction');
    await refused({ paths: ['out/secret.json'] });
    await refused({ paths: ['Orders.json'], recipeFile: 'out/secret.json' });
    write('linked/a.json', '{"a": 1}');
    expect((await call('rows', { paths: ['linked'] })).rows).toEqual([['1']]);
    rmSync(join(work, 'linked/a.json'));
    symlinkSync(secret, join(work, 'linked/a.json'));
    await refused({ paths: ['linked'] });
  });

  test('so is a file that a Delta log names', async () => {
    const bytes = new Uint8Array(parquetWriteBuffer({ columnData: [{ name: 'a', data: ['x'], type: 'STRING' }] }));
    write('a.parquet', bytes, outside);
    write('delta/a.parquet', bytes);
    const schemaString = JSON.stringify({ type: 'struct', fields: [{ name: 'a', type: 'string' }] });
    const logOf = (path) =>
      write(
        'delta/_delta_log/00000000000000000000.json',
        lines([{ protocol: { minReaderVersion: 1 } }, { metaData: { schemaString } }, { add: { path } }]),
      );
    logOf('a.parquet');
    expect((await call('rows', { paths: ['delta'] })).rows).toEqual([['x']]);
    for (const path of ['../../work-outside/a.parquet', pathToFileURL(join(outside, 'a.parquet')).href]) {
      logOf(path);
      await refused({ paths: ['delta'] });
    }
  });

  test('standard input and pipes are not files', async () => {
    expect((await call('rows', { paths: ['-'] })).error).toContain('no such file');
    if (process.platform === 'win32') return;
    execFileSync('mkfifo', [join(work, 'pipe.json')]);
    expect((await call('rows', { paths: ['pipe.json'] })).error).toContain('pipe or a device');
  });

  test('the default is the current folder, and a missing folder is refused at the start', async () => {
    const own = await connect([], second);
    expect((await call('rows', { paths: ['other.json'] }, own)).rows).toEqual([['1']]);
    expect((await call('rows', { paths: [join(work, 'Orders.json')] }, own)).error).toContain('outside the folders');
    await own.close();
    expect(flatwise('mcp', 'absent')).toMatchObject({ status: 1, stderr: expect.stringContaining('no such folder') });
  });
});

test('other commands do not load the SDK', () => {
  const hasSdk = (name) => readFileSync(join(dirname(cli.script), name), 'utf8').includes('notifications/initialized');
  expect([hasSdk('cli.js'), hasSdk('mcp.js')]).toEqual([false, true]);
});
