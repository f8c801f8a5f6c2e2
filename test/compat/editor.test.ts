// The release's settings, commands and requests are still there, and answer with all that they did.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { product, productRoot, recorded } from './release';

const { folder, dist } = product('server');
const released = recorded('editor');

/** More may be added, but nothing that was there may go or change. */
function expectToKeep(name: string, facts: string[]): void {
  const then = released(name, () => [...new Set(facts)]);
  expect(then.length).toBeGreaterThan(0);
  expect(then.filter((fact) => !facts.includes(fact))).toEqual([]);
}

/** Each leaf of a value as `path: value`, or with `describe` as what that says of it. */
function factsOf(value, describe = JSON.stringify, path = '$'): string[] {
  if (value === null || typeof value !== 'object') return [`${path}: ${describe(value)}`];
  const stepTo = (key, each) =>
    Array.isArray(value) ? `[${typeof each?.id === 'string' ? each.id : '*'}]` : `.${key}`;
  return Object.entries(value).flatMap(([key, each]) => factsOf(each, describe, path + stepTo(key, each)));
}

const shapeOf = (value) => factsOf(value, (leaf) => (leaf === null ? 'null' : typeof leaf));

test('the extension has its settings, commands, editors and languages', () => {
  const { contributes, bin } = JSON.parse(readFileSync(join(productRoot, 'package.json'), 'utf8'));
  const settings = [contributes.configuration].flat().flatMap(({ properties }) => Object.entries(properties));
  expectToKeep('manifest', [
    ...factsOf(bin),
    ...settings.flatMap(([key, each]) =>
      factsOf({ type: each.type, default: each.default, enum: each.enum ?? [] }, undefined, key),
    ),
    ...contributes.commands.map(({ command }) => command),
    ...contributes.customEditors.map(({ viewType }) => viewType),
    ...contributes.languages.map(({ id }) => id),
  ]);
});

describe('the language server', () => {
  let server;
  let connection;
  let greeting;
  let snapshot;
  const input = { kind: 'uris', uris: [pathToFileURL(join(folder, 'shop.jsonl')).href] };
  const ask = (method, params = {}) => connection.sendRequest(`flatwise/preview/${method}`, { session: 1, ...params });

  beforeAll(async () => {
    server = spawn(process.execPath, [join(dist, 'server.js'), '--stdio']);
    connection = createProtocolConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(server.stdin),
    );
    connection.onNotification('flatwise/preview/event', (event) => (snapshot = event.snapshot ?? snapshot));
    connection.listen();
    greeting = await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  });
  afterAll(async () => {
    connection.dispose();
    server.kill();
    await once(server, 'close');
  });

  /** Opens the preview with the release's default recipe, and waits for the whole table. */
  async function openPreview() {
    snapshot = undefined;
    await ask('open', { input, choices: { recipe: { explode: ['$.lines'] } } });
    await vi.waitUntil(() => snapshot?.totalRows !== undefined, 60_000);
  }

  const tile = async () => {
    const area = { row: 0, rows: 20, column: 0, columns: 20 };
    return vi.waitUntil(() => ask('tile', { revision: snapshot.revision, area }), 60_000);
  };
  const expectAsReleased = (name: string, given) => expect(given).toEqual(released(name, () => given));

  test('has its capabilities', () => expectToKeep('capabilities', factsOf(greeting.capabilities)));

  test.each(['flatten', 'nest'])('lists its targets that %s', async (job) => {
    const targets = await connection.sendRequest('flatwise/targets', { job });
    const defaults = targets.map(({ id, sources, forms }) => `${id} starts with ${sources[0]} and ${forms[0]}`);
    expectToKeep(`targets that ${job}`, [
      ...factsOf(targets.map((each) => ({ ...each, title: typeof each.title }))),
      ...defaults,
    ]);
  });

  test.each(['flatten', 'nest'])('writes code to %s', async (job) => {
    const text = { kind: 'text', name: 'a.json', text: '{"id":1,"a":[{"n":NaN}],"b":[1]}' };
    const result = await connection.sendRequest('flatwise/code', { job, target: 'tsql', input: text });
    expectToKeep(`code to ${job}`, [...shapeOf({ ...result, limits: [], warnings: [] }), ...Object.keys(result)]);
  });

  test('prints a schema', async () => {
    expectAsReleased('schema', await connection.sendRequest('flatwise/schema', { input }));
  });

  test('shows a table', async () => {
    await openPreview();
    expectToKeep('snapshot', shapeOf(snapshot));
    expectAsReleased('tile', await tile());
  });

  test.each([
    ['actions', () => ({ path: '$.tags' })],
    ['cell', () => ({ revision: snapshot.revision, row: 0, column: snapshot.columns.length - 1 })],
    ['profiles', () => ({ tableRevision: snapshot.tableRevision, columns: [0] })],
    ['checkCast', () => ({ column: '$.day', type: 'date' })],
    ['code', () => ({ target: 'duckdb', from: 'column', form: 'view' })],
    ['locate', () => ({ row: 0, column: 0 })],
    ['copy', () => ({ area: { row: 0, rows: 2, column: 0, columns: 2 }, header: true })],
    ['export', () => ({ format: 'csv', raw: false, shown: true, path: join(folder, 'shown.csv') })],
    ['recipeFile', () => ({})],
  ])('answers %s', async (method, params) => {
    await openPreview();
    expectToKeep(method, shapeOf(await ask(method, params())));
  });

  test.each(['reload', 'reloadRecipe', 'stop', 'resume', 'undo', 'redo', 'showTable', 'close'])(
    'takes %s',
    async (method) => {
      await openPreview();
      expectAsReleased(method, await ask(method, { input, path: '$.lines[*]' }));
    },
  );

  test.each([
    ['edit', { edit: { kind: 'rows', path: '$.tags' } }],
    ['edit', { edit: { kind: 'explode', path: '$.tags' } }],
    ['edit', { edit: { kind: 'pair', path: '$.tags', sibling: '$.lines' } }],
    ['edit', { edit: { kind: 'keep-json', path: '$.customer' } }],
    ['edit', { edit: { kind: 'drop', path: '$.note' } }],
    ['edit', { edit: { kind: 'map', path: '$.stock', isMap: true } }],
    ['edit', { edit: { kind: 'root', path: '$.lines' } }],
    ['edit', { edit: { kind: 'cast', column: '$.day', type: 'date' } }],
    ['edit', { edit: { kind: 'options', options: { inner: true, index: true } } }],
    ['query', { query: { sort: { column: '$.id', descending: true }, filters: [], search: '' } }],
    ['query', { query: { filters: [{ column: '$.id', test: '>', value: '7' }], search: 'bo' } }],
  ])('shows the same cells after %s %j', async (method, params) => {
    await openPreview();
    const { revision } = snapshot;
    await ask(method, params);
    await vi.waitUntil(() => snapshot.revision !== revision && snapshot.totalRows !== undefined, 60_000);
    expectAsReleased(JSON.stringify(params), await tile());
  });
});
