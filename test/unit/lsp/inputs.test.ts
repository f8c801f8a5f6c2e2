import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes, ProgressType } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { targets } from '../../../server/src/api';
import { DEFAULT_SETTINGS, readSettings } from '../../../server/src/lsp/settings';
import { projectRoot, scratchFolder } from '../../support/files';
import { openAlone, startSession } from './session';

const folder = scratchFolder();
const files = (...uris) => ({ kind: 'uris', uris });

function save(name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return URI.file(path).toString();
}

describe('data that is not open', () => {
  const parquet = parquetWriteBuffer({ columnData: [{ name: 'a', data: [1n], type: 'INT64' }] });

  test.each([
    ['mine données.json', '{"a": 1}'],
    ['packed.jsonl.gz', gzipSync('{"a": 1}\n')],
    ['columns.parquet', Buffer.from(parquet)],
    ['tree.txt', 'root\n |-- a: long (nullable = true)\n'],
  ])('%s is read from disk', async (name, content) => {
    expect(await (await startSession()).schema(files(save(name, content)))).toMatch(/^root\n \|-- a: long/);
  });

  test('several files, or their folder, are one data set', async () => {
    const { schema } = await startSession();
    const merged = await schema(files(save('parts/1.json', '{"a": 1}'), save('parts/2.json', '{"b": 1}')));
    expect(merged).toMatch(/a: long[^]*b: long/);
    expect(await schema(files(URI.file(join(folder, 'parts')).toString()))).toBe(merged);
  });

  test('files that a folder passes over are named', async () => {
    const [, other] = [save('mixed/1.json', '{"a": 1}'), save('mixed/2.csv', 'a')];
    const { warnings } = await (await startSession()).code({ input: files(dirname(other)), target: 'tsql' });
    expect(warnings).toEqual([expect.stringContaining('2.csv')]);
  });

  test('a long read reports its progress, and can be cancelled', async () => {
    const { client } = await startSession();
    const input = files(save('long.jsonl', '{"a": [1, 2, 3]}\n'.repeat(2_000_000)));
    const cancellation = new CancellationTokenSource();
    client.onProgress(new ProgressType(), 'token', () => cancellation.cancel());
    const response = client.sendRequest('flatwise/schema', { input, progressToken: 'token' }, cancellation.token);
    await expect(response).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });

  test('a failure names the cause', async () => {
    const { schema, code } = await startSession();
    await expect(schema(files(save('empty.json', '')))).rejects.toThrow(/empty\.json.*empty/);
    await expect(schema(files('memfs:/a.parquet'))).rejects.toThrow('not on disk');
    await expect(code({ input: { kind: 'text', name: 'a', text: '{}' }, target: 'cobol' })).rejects.toThrow('cobol');
  });
});

test('an open document is read as it stands, with the encoding of its file', async () => {
  const uri = save('powershell.json', Buffer.from('\ufeff{"saved": 1}', 'utf16le'));
  const { session, input } = await openAlone('{"typed": 1}', { uri });
  const { text } = await session.code({ input, target: 'pyspark' });
  expect(text).toMatch(/utf-16/i);
  expect(text).toContain('typed');
});

test.each(['duckdb', 'pyspark'])('for data that is in no file, %s has a tab stop at the path', async (target) => {
  const { session, input } = await openAlone('{"a": 1}');
  expect((await session.code({ input, target })).snippet).toMatch(/['"]\$\{\d+:[^}]+\}['"]/);
});

test.each([0, 1])('a long document keeps the characters where it is cut into pieces (%i)', async (shift) => {
  const key = `${'x'.repeat(shift)}${'😀'.repeat(20)}`;
  const text = `${' '.repeat(1024 * 1024 - 20)}{"${key}": 1}`;
  expect(await (await startSession()).schema({ kind: 'text', name: 'long', text })).toContain(key);
});

test('code is never written from part of the data without a word', async () => {
  const { session, input } = await openAlone('{"a": 1}\n{"b": oops}\n{"a": 2}', { languageId: 'jsonl' });
  expect((await session.code({ input, target: 'tsql' })).warnings[0]).toMatch(/1 broken record.*Untitled-1:2:7/);
});

describe('a saved recipe', () => {
  const data = '[{"‸id": 1, "lines": [{"sku": "a"}], "tags": ["x"]}]';
  const recipe = (choices) => JSON.stringify({ version: 1, ...choices });

  test('applies to hover, the lens and code, as soon as it changes', async () => {
    const { session, input, hover, lenses } = await openAlone(data, { uri: save('orders.json', '[]') });
    expect(await hover()).toContain('Column: `id`');
    save(
      'orders.flatwise.json',
      recipe({ rename: { '$.id': 'order_no' }, cast: { '$.id': 'text' }, drop: ['$.tags'] }),
    );
    expect(await hover()).toContain('Column: `order_no`, as text');
    expect(await hover(data.indexOf('tags'))).toContain('the recipe leaves it out');
    expect((await lenses())[0].title).toContain('2 columns');
    expect((await session.code({ input, target: 'tsql' })).text).toContain('order_no');
  });

  test('gives way to the rows that an action asks for', async () => {
    save('rows.flatwise.json', recipe({ root: '$.lines', keepJson: ['$.tags'] }));
    const { session, input } = await openAlone(data, { uri: save('rows.json', '[]') });
    const { text } = await session.code({ input, target: 'pyspark', explode: '$.tags' });
    expect(text).toMatch(/explode_outer\(.*tags/);
  });

  test('that the data has drifted from is used, with a warning', async () => {
    save('drift.flatwise.json', recipe({ rename: { '$.gone': 'x', '$.id': 'order_no' } }));
    const { session, input, diagnostics } = await openAlone(data, { uri: save('drift.json', '[]') });
    expect(await diagnostics()).toMatchObject([{ code: 'recipe', message: expect.stringContaining('$.gone') }]);
    expect(await session.code({ input, target: 'tsql' })).toMatchObject({
      text: expect.stringContaining('order_no'),
      warnings: [expect.stringContaining('$.gone')],
    });
  });

  test.each([
    ['newer', { version: 99 }, 'version'],
    ['stale', { root: '$.gone' }, '$.gone'],
  ])('that is %s is reported, and stops code but not hover', async (name, choices, cause) => {
    save(`${name}.flatwise.json`, recipe(choices));
    const { session, input, hover, diagnostics } = await openAlone(data, { uri: save(`${name}.json`, '[]') });
    expect(await diagnostics()).toMatchObject([{ code: 'recipe', message: expect.stringContaining(cause) }]);
    expect(await hover()).toContain('Column: `id`');
    await expect(session.code({ input, target: 'tsql' })).rejects.toThrow(cause);
  });
});

test('a client with no commands is asked for a target and given a new file, never an existing one', async () => {
  const capabilities = { window: { showDocument: { support: true } } };
  save('plain.flat.py', 'mine');
  const document = await openAlone('{"a": {"b": 1}}', {
    uri: save('plain.json', '{}'),
    ownCommands: false,
    capabilities,
  });
  const { client } = document.session;
  const received = {};
  client.onRequest('window/showMessageRequest', ({ actions }) =>
    actions.find(({ title }) => title.startsWith('PySpark')),
  );
  client.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: Boolean((received.edit = edit)) }));
  client.onRequest('window/showDocument', ({ uri }) => ({ success: Boolean((received.shown = uri)) }));

  await client.sendRequest('workspace/executeCommand', (await document.actions())[1].command);
  const [create, insert] = received.edit.documentChanges;
  expect([create.uri, received.shown]).toEqual(Array(2).fill(URI.file(join(folder, 'plain-2.flat.py')).toString()));
  expect(insert.edits[0].newText).toContain('a_b');
});

describe('settings', () => {
  const { properties } = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8')).contributes.configuration;

  test("the manifest has the server's defaults and targets", () => {
    const defaults = Object.entries(properties).map(([id, setting]) => [id.replace('flatwise.', ''), setting.default]);
    expect(Object.fromEntries(defaults)).toMatchObject(DEFAULT_SETTINGS);
    const able = targets.filter((target) => target.flatten).map((target) => target.id);
    expect(properties['flatwise.target'].enum.toSorted()).toEqual(able.toSorted());
  });

  test('a value of the wrong type gives way to the default', () => {
    expect(readSettings({ hover: 'no', quietFiles: [1], names: 'short' })).toEqual({
      ...DEFAULT_SETTINGS,
      names: 'short',
    });
  });
});
