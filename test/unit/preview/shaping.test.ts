import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { noteGroups } from '../../../client/src/webview/panes/note-groups';
import { columnLines, columnsOf, matchingLines, treeLines } from '../../../client/src/webview/tree/lines';
import { scratchFolder } from '../../support/files';
import { files, openPreview, records, text } from './driver';

const scratch = scratchFolder();
const order = (id, city, total) => ({ id, buyer: { city, zip: `0${id}` }, total, tags: ['a', 'b'] });
const envelope = () =>
  records({
    status: 'ok',
    users: [{ name: 'Ana' }],
    orders: [order(1, 'Oslo', 5), order(2, "L'Aquila", 20), order(3, null, 8)],
  });
const included = (preview) =>
  Object.fromEntries(preview.snapshot.outline.map(({ path, included }) => [path, included]));
const ids = async (preview) => (await preview.rows()).map(([id]) => id);

describe('the first screen', () => {
  test("starts with the row's own columns, and one edit shows everything", async () => {
    const preview = await openPreview(envelope());
    expect(preview.names).toEqual(['id', 'buyer_city', 'buyer_zip', 'total', 'tags', 'status']);
    expect(preview.snapshot.unsaved).toBe(false);
    await preview.edit({ kind: 'options', options: { focus: false } });
    expect(preview.names.slice(0, 3)).toEqual(['status', 'users', 'orders_id']);
    await preview.edit({ kind: 'reset' });
    expect([preview.names[0], preview.snapshot.unsaved]).toEqual(['id', false]);
  });

  test('a list that it leaves out can be restored, or become the rows', async () => {
    const preview = await openPreview(envelope());
    expect(await preview.labels('$.users')).toEqual(expect.arrayContaining(['Restore', 'One row per element instead']));
    await preview.choose('$.users', 'Restore');
    expect(preview.names).toContain('users');
  });

  test('like notes are one group, which one edit accepts, after what changes the structure', async () => {
    const preview = await openPreview(records({ a: '1', b: '2', c: 'true', body: '{"n":1}' }));
    const groups = noteGroups(preview.snapshot.remarks);
    expect(groups.map((group) => group.length)).toEqual([1, 3]);
    expect(groups[1][0].group).toMatch(/^3 text columns/);
    await preview.edit({ kind: 'many', edits: groups[1].map(({ action }) => action.edit) });
    expect(preview.snapshot.columns.map(({ type }) => type)).toEqual(['integer', 'integer', 'boolean', 'text']);
  });

  test('skipped records are counted', async () => {
    const preview = await openPreview(text('{"n":1}\n{"n":oops}\n{"n":2}\n{"n":nope}\n{"n":3}\n'));
    expect(preview.snapshot).toMatchObject({ skipped: 2, rowCount: 3 });
    expect(noteGroups(preview.snapshot.remarks)).toHaveLength(1);
  });
});

describe('the column picker', () => {
  test('each box says how much of its field is in the table', async () => {
    const preview = await openPreview(envelope());
    await preview.choose('$.orders[*].buyer', 'Drop');
    await preview.choose('$.orders[*].buyer.zip', 'Restore');
    expect(included(preview)).toMatchObject({
      '$.orders[*].id': 'all',
      '$.orders[*].buyer': 'some',
      '$.orders[*].buyer.city': 'none',
      '$.orders[*].buyer.zip': 'all',
      '$.orders[*].tags[*]': undefined,
      '$.users': 'none',
    });
  });

  test('every column has a line, also those that are no field', async () => {
    const recipe = { explode: ['$.stock'], maps: { '$.stock': true }, spread: ['$.at'], fileColumn: true };
    const preview = await openPreview(records({ at: [1, 2], stock: { north: 4 } }), { choices: { recipe } });
    expect(columnLines(preview.snapshot, '').map(({ label }) => label)).toEqual(preview.names);
    expect(columnsOf(preview.snapshot, ['$.at']).map(({ id }) => id)).toEqual(['$.at[0]', '$.at[1]']);
  });

  test('a key, a position, the file and a partition can each be ticked again', async () => {
    const folder = join(scratch, 'lake');
    mkdirSync(join(folder, 'day=1', 'id=9'), { recursive: true });
    writeFileSync(join(folder, 'day=1', 'id=9', 'a.json'), '{"id": 1, "stock": {"north": [4]}}');
    const recipe = { explode: ['$.stock[*][*]'], maps: { '$.stock': true }, index: true, fileColumn: true };
    const preview = await openPreview(files(folder), { choices: { recipe } });
    const all = preview.snapshot.columns.map(({ id }) => id);
    expect(all).toHaveLength(7);
    await preview.edit({ kind: 'select', paths: ['$.id'] });
    for (const id of all.filter((each) => each !== '$.id')) await preview.choose(id, 'Restore');
    expect(preview.snapshot.columns.map(({ id }) => id).sort()).toEqual(all.toSorted());
  });

  test("lines follow the columns' order, and stay where they are when a box is cleared", async () => {
    const preview = await openPreview(records({ a: 1, b: 2, c: 3 }));
    const labels = () =>
      treeLines(preview.snapshot.outline, {})
        .map(({ label }) => label)
        .slice(1)
        .join();
    await preview.choose('$.b', 'Drop');
    expect(labels()).toBe('a,b,c');
    await preview.edit({ kind: 'move', columns: ['$.c'], before: '$.a' });
    expect(labels()).toBe('c,b,a');
  });

  test('a search finds fields by words of their path or name, under their parents', async () => {
    const preview = await openPreview(envelope());
    await preview.edit({ kind: 'rename', column: '$.orders[*].total', name: 'Amount' });
    const found = (search) =>
      matchingLines(preview.snapshot.outline, search).map(({ label, context }) => (context ? `(${label})` : label));
    expect(found('ZIP')).toEqual(['(orders)', '(buyer)', 'zip']);
    expect(found('buyer.city')).toEqual(['(orders)', '(buyer)', 'city']);
    expect(found('orders amount')).toEqual(['(orders)', 'total']);
    expect(found('nothing')).toEqual([]);
  });

  test('after a selection, other rows bring their own columns', async () => {
    const preview = await openPreview(envelope());
    await preview.edit({ kind: 'select', paths: ['$.status'] });
    await preview.edit({ kind: 'rows', path: '$.users[*]' });
    expect(await preview.rows()).toEqual([['ok', 'Ana']]);
  });

  test('an action on several fields is one step, and only what suits them all is offered', async () => {
    const preview = await openPreview(records({ id: 1, a: [1, 2], b: ['x', 'y'] }));
    const offered = (...others) => preview.ask('actions', { path: '$.a', others });
    expect((await offered('$.id')).map(({ label }) => label)).toEqual(['Drop']);
    await preview.edit((await offered('$.b')).find(({ label }) => label === 'Join into one cell').edit);
    await preview.edit({ kind: 'options', options: { joinWith: '; ' } });
    expect(await preview.rows()).toEqual([['1', '1; 2', 'x; y']]);
    await preview.choose('$.a', 'Make it a list again');
    await preview.choose('$.a', 'Spread into numbered columns');
    expect(await preview.rows()).toEqual([['1', '1', '2', 'x; y']]);
  });
});

describe('filters', () => {
  const filter = async (preview, column, test, value, replacing) => {
    await preview.ask('filter', { filters: [{ column: `$.orders[*].${column}`, test, value }], replacing });
    await preview.settled();
  };

  test('are in the recipe and the export, and outlive their column', async () => {
    const preview = await openPreview(envelope());
    await filter(preview, 'buyer.city', '=', "L'Aquila");
    expect(preview.snapshot.filters).toMatchObject([{ name: 'buyer_city', test: '=', value: "L'Aquila" }]);
    await preview.edit({ kind: 'select', paths: ['$.orders[*].id'] });
    const path = join(scratch, 'filtered.csv');
    await preview.ask('export', { format: 'csv', path });
    expect(readFileSync(path, 'utf8').split(/\s+/)).toEqual(['id', '2', '']);
    expect(JSON.parse((await preview.ask('recipeFile')).text).where).toHaveLength(1);
  });

  test('one that does not fit the data is reported, and can be removed', async () => {
    const preview = await openPreview(envelope(), { choices: { recipe: { where: ["$.orders[*].total > 'many'"] } } });
    expect(preview.messages).toContain('"where" is not applied');
    await preview.edit({ kind: 'remove-filter', condition: preview.snapshot.filters[0].condition });
    expect([preview.snapshot.filters, preview.messages.includes('"where"')]).toEqual([[], false]);
  });

  test('one replaces another in one step, and one that does not suit its column changes nothing', async () => {
    const preview = await openPreview(envelope());
    await filter(preview, 'total', '>', '5');
    const [{ condition }] = preview.snapshot.filters;
    await expect(filter(preview, 'total', '>', 'many', condition)).rejects.toThrow(/number/);
    expect(await ids(preview)).toEqual(['2', '3']);
    await filter(preview, 'buyer.city', 'null', '', condition);
    expect(await ids(preview)).toEqual(['3']);
  });

  test.each([
    ['integers', (n) => n * 7 - 100],
    ['the largest integers', (n) => ({ raw: `${9223372036854775807n - BigInt(n) * 10n ** 17n}` })],
    ['doubles', (n) => (n * n) / 7],
    ['small doubles', (n) => n * 1.5e-9],
    ['dates', (n) => new Date(Date.UTC(2026, 0, n * 3)).toISOString().slice(0, 10)],
    ['instants', (n) => new Date(Date.UTC(2026, 0, 1, n, n, n, n)).toISOString()],
    ['text', (n) => ['', "it's", 'a\\b', '"', '5'][n % 5]],
    ['booleans', (n) => n % 3 === 0],
    ['mixed values', (n) => [1, 'one', true][n % 3]],
  ])('each bar over %s keeps exactly its own rows', async (_, valueAt) => {
    const lines = Array.from({ length: 40 }, (_, n) => `{"v":${valueAt(n)?.raw ?? JSON.stringify(valueAt(n))}}`);
    const preview = await openPreview(text(lines.join('\n')), { choices: { recipe: { auto: true } } });
    const [{ bars }] = await preview.ask('profiles', { tableRevision: preview.snapshot.tableRevision, columns: [0] });
    expect(bars.reduce((sum, { count }) => sum + count, 0)).toBe(40);
    for (const { filters, count, label } of bars.filter((bar) => bar.count > 0)) {
      await preview.ask('filter', { filters });
      await preview.settled();
      expect(preview.snapshot.rowCount, label).toBe(count);
      await preview.ask('undo');
    }
  });
});
