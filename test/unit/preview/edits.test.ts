import { describe, expect, test } from 'vitest';
import { casePath } from '../../support/files';
import { seeded } from '../../support/random';
import { files, openPreview, records } from './driver';

const basket = () =>
  records({ id: 1, who: { name: 'Ana', zip: '007' }, items: [{ sku: 'a' }, { sku: 'b' }], paid: [5, 6, 7] });
const withItems = () => openPreview(basket(), { choices: { recipe: { explode: ['items'] } } });
const roles = (preview) => Object.fromEntries(preview.snapshot.outline.map(({ path, role }) => [path, role]));

describe('what a row stands for', () => {
  test('can be the record or any array', async () => {
    const preview = await openPreview(files(casePath('telemetry.json')));
    expect([preview.snapshot.rowCount, preview.names.length]).toEqual([2, 13]);
    const [record, dimensions] = preview.snapshot.rowChoices;
    expect([record.chosen, dimensions.chosen]).toEqual([false, true]);

    await preview.edit(record.edit);
    expect([preview.snapshot.rowCount, preview.names.length]).toEqual([1, 10]);
    expect(roles(preview)['$.context.custom.dimensions']).toBe('json');
    await preview.edit(dimensions.edit);
    expect(roles(preview)['$.context.custom.dimensions']).toBe('rows');
  });

  test.each([
    ['One row per element instead', 3],
    ['Pair by position with items', 3],
    ['Multiply with items', 6],
  ])('a sibling array: %s', async (label, rows) => {
    const preview = await withItems();
    await preview.choose('$.paid', label);
    expect(preview.snapshot.rowCount).toBe(rows);
    expect(preview.names.includes('items_sku')).toBe(!label.includes('instead'));
  });

  test('a pair comes apart when one of it is kept as JSON, or chosen alone', async () => {
    for (const [label, rows] of [
      ['Keep as JSON', 3],
      ['One row per element', 2],
    ]) {
      const preview = await withItems();
      await preview.choose('$.paid', 'Pair by position with items');
      await preview.choose('$.items', label);
      expect(preview.snapshot.rowCount).toBe(rows);
    }
  });

  test('each level of an array of arrays can be chosen', async () => {
    const preview = await openPreview(records({ grid: [[1, 2], [3]] }));
    const counts = [];
    for (const { edit } of preview.snapshot.rowChoices) {
      await preview.edit(edit);
      counts.push(preview.snapshot.rowCount);
    }
    expect(counts).toEqual([1, 2, 3]);
  });

  test('does not change when columns are dropped', async () => {
    const preview = await openPreview(records({ a: [{ x: 1, y: 2, z: 3 }, { x: 4 }], b: [{ p: 1 }] }));
    for (const path of ['$.a[*].y', '$.a[*].z']) await preview.choose(path, 'Drop');
    expect(preview.snapshot.table).toBe('$.a[*]');
  });

  test('a root leaves out all else, and gives it back', async () => {
    const preview = await withItems();
    await preview.choose('$.items', 'Leave out all outside it');
    expect(await preview.rows()).toEqual([['a'], ['b']]);
    expect(roles(preview)['$.who']).toBe('outside');
    await preview.choose('$.items', 'Bring back all outside it');
    expect(preview.names).toContain('who_name');
  });
});

describe('columns', () => {
  test('an object is kept as JSON from a header, and expanded again', async () => {
    const preview = await withItems();
    await preview.choose('$.who.name', 'Keep who as JSON');
    expect((await preview.rows())[0][1]).toBe('{"name":"Ana","zip":"007"}');
    await preview.choose('$.who', 'Expand into columns');
    expect(preview.names).toContain('who_zip');
  });

  test('an object becomes a map, and columns again', async () => {
    const preview = await openPreview(records({ id: 1, stock: { north: 4, south: 9 } }));
    await preview.edit({ kind: 'rename', column: '$.stock.north', name: 'n' });
    await preview.choose('$.stock', 'Treat as a map');
    expect(await preview.rows()).toEqual([
      ['north', '4', '1'],
      ['south', '9', '1'],
    ]);
    await preview.choose('$.stock', 'Treat keys as columns');
    expect(await preview.rows()).toEqual([['1', '4', '9']]);
  });

  test('a dropped field stays in the tree, to be restored', async () => {
    const preview = await withItems();
    const before = preview.names;
    await preview.choose('$.who', 'Drop');
    expect(preview.names).toEqual(['id', 'items_sku', 'paid']);
    expect(roles(preview)).toMatchObject({ '$.who': 'dropped', '$.who.zip': 'outside' });
    await preview.choose('$.who', 'Restore');
    expect(preview.names).toEqual(before);
  });

  test('a rename is refused when the name is taken, and an empty one restores the usual name', async () => {
    const preview = await withItems();
    await expect(preview.edit({ kind: 'rename', column: '$.id', name: 'WHO_ZIP' })).rejects.toThrow('named who_zip');
    await preview.edit({ kind: 'rename', column: '$.id', name: '__proto__' });
    expect(preview.names[0]).toBe('__proto__');
    await preview.edit({ kind: 'rename', column: '$.id', name: '' });
    expect(preview.names[0]).toBe('id');
  });

  test('a cast says what it would lose before it is made', async () => {
    const preview = await openPreview(records({ n: '1' }, { n: 'two' }, { n: '3' }, { n: null }));
    expect(await preview.ask('checkCast', { column: '$.n', type: 'integer' })).toMatchObject({ failed: 1 });
    expect(preview.snapshot.columns[0].type).toBe('text');
    await expect(preview.edit({ kind: 'cast', column: '$.n', type: 'decimal(99,1)' })).rejects.toThrow('Cannot cast');
    await preview.edit({ kind: 'cast', column: '$.n', type: 'integer' });
    expect(preview.snapshot.columns[0]).toMatchObject({ type: 'integer', cast: 'integer', look: 'number' });
    expect(await preview.rows()).toEqual([['1'], [null], ['3'], [null]]);
  });

  test('one action accepts a suggestion', async () => {
    const preview = await openPreview(files(casePath('json-in-string.jsonl')));
    await preview.edit(preview.snapshot.remarks.find(({ kind }) => kind === 'suggestion').action.edit);
    expect(await preview.rows()).toEqual([
      ['1', 'lab', '21'],
      ['2', 'hall', '18'],
    ]);
  });

  test('a cast that `auto` made can be taken back', async () => {
    const preview = await openPreview(records({ n: '12' }), { choices: { recipe: { auto: true } } });
    expect(preview.snapshot.columns[0].type).toBe('integer');
    await preview.edit({ kind: 'cast', column: '$.n' });
    expect(preview.snapshot.columns[0].type).toBe('text');
  });
});

test('split gives a table for each array, and the key can be changed', async () => {
  const preview = await openPreview(files(casePath('Orders.json')));
  await preview.edit({ kind: 'options', options: { split: true } });
  const { tables } = preview.snapshot;
  expect(tables.map(({ name }) => name)).toEqual(['Orders', 'OrderDetails']);
  await preview.choose('$.City', "Use as the table's key");
  await preview.ask('showTable', { path: tables[1].path });
  expect(preview.snapshot.rowCount).toBe(3);
  expect((await preview.rows()).flat()).toContain('Izmir');
});

test('a product too large to make is explained, and can be undone', async () => {
  const numbers = Array.from({ length: 2000 }, (_, n) => n);
  const preview = await openPreview(records({ a: numbers, b: numbers, c: numbers }));
  for (const key of ['a', 'b', 'c']) await preview.edit({ kind: 'explode', path: `$.${key}[*]` });
  await expect
    .poll(() => preview.activities.at(-1))
    .toMatchObject({ kind: 'failed', message: expect.stringMatching(/rows/) });
  for (let step = 0; step < 2; step++) await preview.ask('undo');
  await expect.poll(() => preview.activities.at(-1)).toEqual({ kind: 'idle' });
  expect(preview.snapshot.totalRows).toBe(2000);
});

test('edits sent together all count, and undo and redo step through them', async () => {
  const preview = await openPreview(records({ a: 1, b: 2 }));
  expect(preview.snapshot).toMatchObject({ canUndo: false, unsaved: false });
  await Promise.all(['a', 'b'].map((key) => preview.edit({ kind: 'rename', column: `$.${key}`, name: `${key}2` })));
  const seen = [preview.names.join()];
  for (const move of ['undo', 'undo', 'undo', 'redo']) {
    await preview.ask(move);
    await preview.settled();
    seen.push(preview.names.join());
  }
  expect(seen).toEqual(['a2,b2', 'a2,b', 'a,b', 'a,b', 'a2,b']);
  expect(preview.snapshot).toMatchObject({ canUndo: true, canRedo: true, unsaved: true });
});

test.each([1, 2, 3, 4, 5, 6])('every action on offer can be taken, and changes the table (seed %i)', async (seed) => {
  const random = seeded(seed);
  const line = (n) => ({ n, tags: ['x', 'y'], size: { w: 1, h: 2 } });
  const preview = await openPreview(
    records(
      { id: 1, lines: [line(1), line(2)], pay: [{ sum: 3 }], grid: [[1], [2, 3]], 'a.b': { "it's": '{"k":1}' } },
      { id: 2, lines: [], pay: [{ sum: 4 }, { sum: 5 }], grid: [], 'a.b': { "it's": '{"k":2}' } },
    ),
  );
  const look = () => JSON.stringify([preview.snapshot.outline, preview.snapshot.columns, preview.snapshot.rowMeaning]);
  for (let step = 0; step < 60; step++) {
    if (random.chance(0.1)) await preview.edit({ kind: 'options', options: { split: random.chance(0.5) } });
    if (random.chance(0.05)) await preview.edit({ kind: 'reset' });
    const offered = await preview.ask('actions', { path: random.pick(preview.snapshot.outline).path });
    const action = random.pick(offered.filter(({ edit }) => edit.kind !== 'key'));
    if (!action) continue;
    const before = look();
    const context = JSON.stringify([preview.snapshot.choices.recipe, action.edit]);
    const refusal = await preview.edit(action.edit).catch((error) => error.message);
    if (refusal?.startsWith('Every column is dropped')) continue;
    expect(refusal, context).toBeUndefined();
    expect(look(), context).not.toBe(before);
  }
});
