import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { casePath, scratchFolder } from '../../support/files';
import { files, openPreview, records, text } from './driver';

const scratch = scratchFolder();
function write(name, content) {
  const path = join(scratch, name);
  mkdirSync(join(path, '..'), { recursive: true });
  writeFileSync(path, content);
  return path;
}

describe('sources', () => {
  test('a folder with a gzip file is one table, with file names on request', async () => {
    write('parts/a.jsonl', '{"n":1}\n');
    write('parts/b.jsonl.gz', gzipSync('{"n":2,"late":true}\n'));
    write('parts/c.csv', 'n\n3\n');
    const preview = await openPreview(files(join(scratch, 'parts')));
    expect(preview.messages).toContain('c.csv');
    await preview.edit({ kind: 'options', options: { fileColumn: true } });
    expect((await preview.rows()).map((row) => row.toSorted())).toEqual([
      ['1', 'a.jsonl', null],
      ['2', 'b.jsonl.gz', 'true'],
    ]);
  });

  test('a schema gives columns, code and no rows', async () => {
    const preview = await openPreview(text('id BIGINT, lines ARRAY<STRUCT<sku: STRING, n: INT>>'));
    expect(preview.snapshot).toMatchObject({ format: 'schema', rowCount: 0, totalRows: 0 });
    expect(preview.names).toEqual(['sku', 'n', 'id']);
    expect((await preview.ask('code', { target: 'duckdb' })).text).toContain('sku');
  });

  test.each([
    ['empty.json', '', /empty/i],
    ['sheet.json', 'name,age\nAna,31\nBo,27\n', /CSV/],
    ['cut.parquet', 'PAR1 and no more of it', /Parquet/],
    ['cut.json.gz', gzipSync('{"a":1}'.repeat(99)).subarray(0, 20), /gzip/i],
  ])('%s gets a message that names the cause', async (name, content, cause) => {
    const preview = await openPreview(files(write(name, content)));
    expect(preview.activities.at(-1)?.message ?? preview.messages).toMatch(cause);
  });

  test('a broken record is named with its place, and the rest is shown', async () => {
    const preview = await openPreview(text('{"n":1}\n{"n":oops}\n{"n":3}\n'));
    expect((await preview.rows()).flat().filter(Boolean)).toEqual(['1', '3']);
    expect(preview.snapshot.remarks[0]).toMatchObject({ kind: 'warning', place: { line: 2 } });
  });

  test('every prefix of a document gives a table or a reason, and the choices outlive it', async () => {
    const whole = '[{"id":1,"lines":[{"sku":"a"},{"sku":"b"}]},{"id":2,"lines":[]}]';
    const preview = await openPreview(text(whole));
    await preview.edit({ kind: 'rename', column: '$.lines[*].sku', name: 'product' });
    await preview.edit({ kind: 'rows', path: '$.lines[*]' });
    for (let length = 0; length <= whole.length; length++) {
      const { revision } = preview.snapshot;
      await preview.ask('reload', { input: text(whole.slice(0, length)) });
      if (preview.snapshot.revision === revision) expect(preview.activities.at(-1).message).toMatch(/^data\.json/);
      else expect(await preview.rows()).toHaveLength(preview.snapshot.rowCount);
    }
    expect(preview.names).toEqual(['product', 'id']);
    await expect.poll(() => preview.activities.at(-1)).toEqual({ kind: 'idle' });
  });

  test('of reloads that overlap, the last wins', async () => {
    const preview = await openPreview(records({ n: 0 }));
    await Promise.all([1, 2, 3].map((n) => preview.ask('reload', { input: records({ n }) })));
    expect(await preview.rows()).toEqual([['3']]);
  });
});

describe('large data', () => {
  const COUNT = 60_000;
  const lines = Array.from({ length: COUNT }, (_, n) => `{"n":${n},"pad":"${'x'.repeat(30)}"}\n`);
  const path = write('large.jsonl', `${lines.join('')}{"n":${COUNT},"late":"yes"}\n`);

  test('shows provisional rows first, then all of it', async () => {
    const preview = await openPreview(files(path));
    expect(preview.snapshots[0].provisional).toBe(true);
    expect(preview.snapshots[0].columns).toHaveLength(2);
    expect(preview.snapshots[0].remarks).toEqual([]);
    expect(preview.snapshot).toMatchObject({ provisional: false, totalRows: COUNT + 1 });
    expect(await preview.rows(COUNT)).toEqual([[String(COUNT), null, 'yes']]);
  });

  test('can be stopped, will not export a part, and resumes with the edits made meanwhile', async () => {
    const preview = await openPreview(files(path), {
      onSnapshot: (_, { ask, snapshots }) => snapshots.length === 1 && ask('stop'),
    });
    expect(preview.snapshot.provisional).toBe(true);
    expect(preview.activities.at(-1)).toEqual({ kind: 'stopped' });
    await expect(preview.ask('export', { format: 'csv', path: join(scratch, 'part.csv') })).rejects.toThrow('start');
    const code = async () => (await preview.ask('code', { target: 'duckdb' })).text;
    expect(await code()).toMatch(/^--.*(provisional|only the start)/im);
    await preview.edit({ kind: 'rename', column: '$.n', name: 'number' });
    await preview.ask('resume');
    expect(await code()).not.toMatch(/provisional|only the start/i);
    expect(preview.names).toEqual(['number', 'pad', 'late']);
  });

  test('sort, filter and search reach every row', async () => {
    const preview = await openPreview(files(path));
    await preview.query({ search: 'YES' });
    expect(preview.snapshot).toMatchObject({ rowCount: 1, totalRows: COUNT + 1 });
    const filters = [{ column: '$.n', test: '<', value: '50000' }];
    await preview.query({ sort: { column: '$.n', descending: true }, filters });
    expect((await preview.rows(0, 2)).map(([n]) => n)).toEqual(['49999', '49998']);
    expect((await preview.ask('locate', { row: 0, column: 0 })).start).toMatchObject({ line: 50_000, column: 6 });
  });
});

describe('cells', () => {
  test('a filter that does not suit its column is refused, and the last query stays', async () => {
    const preview = await openPreview(records({ n: 1 }, { n: 2 }));
    await preview.query({ search: '2' });
    await expect(preview.query({ filters: [{ column: '$.n', test: '>', value: 'x' }] })).rejects.toThrow('a number');
    expect(await preview.rows()).toEqual([['2']]);
  });

  test('a tile cuts long cells, which open in full with their digits', async () => {
    const long = '😀'.repeat(400);
    const preview = await openPreview(text(`{"long":"${long}","ids":[9007199254740993]}`));
    const [[cut]] = await preview.rows();
    expect(cut).toMatch(/^(😀){150}…$/u);
    const { revision } = preview.snapshot;
    expect(await preview.ask('cell', { revision, row: 0, column: 0 })).toEqual({ text: long });
    expect((await preview.ask('cell', { revision, row: 0, column: 1 })).indented).toBe('[\n  9007199254740993\n]');
    expect(await preview.ask('cell', { revision: revision - 1, row: 0, column: 0 })).toBeNull();
  });

  test('a range is copied as guarded, tab-separated text', async () => {
    const preview = await openPreview(records({ a: 0, b: '=1+1', c: -2 }, { a: 0, b: 'two\nlines', c: null }));
    const copied = await preview.ask('copy', { area: { row: 0, rows: 2, column: 1, columns: 2 }, header: true });
    expect(copied.text.replaceAll('\r', '')).toBe(`b\tc\n'=1+1\t-2\n"two\nlines"\t`);
    expect(copied.notes).toHaveLength(1);
  });

  test('profiles count nulls over all rows', async () => {
    const preview = await openPreview(records(...Array.from({ length: 1000 }, (_, n) => ({ n: n < 900 ? n : null }))));
    const [profile] = await preview.ask('profiles', { tableRevision: preview.snapshot.tableRevision, columns: [0] });
    expect(profile).toMatchObject({ rows: 1000, nulls: 100, summary: '0 – 899' });
    expect(profile.bars.reduce((sum, { count }) => sum + count, 0)).toBe(900);
  });
});

describe('export', () => {
  const read = (path) => readFileSync(path, 'utf8').replaceAll('\r', '');

  test('writes the whole table, or only the rows on show', async () => {
    const preview = await openPreview(records({ n: 1 }, { n: 2 }, { n: 3 }));
    await preview.query({
      sort: { column: '$.n', descending: true },
      filters: [{ column: '$.n', test: '>', value: '1' }],
    });
    const path = join(scratch, 'out.csv');
    await preview.ask('export', { format: 'csv', path });
    expect(read(path)).toBe('n\n1\n2\n3\n');
    await preview.ask('export', { format: 'csv', path, shown: true });
    expect(read(path)).toBe('n\n3\n2\n');
  });

  test('split tables go to a folder', async () => {
    const preview = await openPreview(files(casePath('Orders.json')), { choices: { recipe: { split: true } } });
    const path = join(scratch, 'tables');
    expect(await preview.ask('export', { format: 'jsonl', path })).toMatchObject({ rows: 6 });
    expect(readdirSync(path).sort()).toEqual(['OrderDetails.jsonl', 'Orders.jsonl']);
  });

  test('a cancelled export leaves the old file whole, and nothing beside it', async () => {
    const path = write('kept/old.csv', 'old');
    const preview = await openPreview(records({ n: 1 }));
    await expect(preview.ask('export', { format: 'csv', path }, { signal: { aborted: true } })).rejects.toThrow(
      'Cancel',
    );
    expect([read(path), readdirSync(join(scratch, 'kept'))]).toEqual(['old', ['old.csv']]);
  });

  test('never writes over the data itself', async () => {
    const path = write('self.jsonl', '{"a":{"b":1}}\n');
    const preview = await openPreview(files(path));
    await expect(preview.ask('export', { format: 'jsonl', path })).rejects.toThrow(/self\.jsonl/);
    expect(read(path)).toBe('{"a":{"b":1}}\n');
  });
});

describe('recipes', () => {
  test('are saved beside the data and picked up again', async () => {
    const input = files(write('saved/orders.json', readFileSync(casePath('Orders.json'))));
    const first = await openPreview(input);
    await first.edit({ kind: 'rename', column: '$.City', name: 'town' });
    const { text: content, uri } = await first.ask('recipeFile');
    writeFileSync(fileURLToPath(uri), content);
    await first.ask('reloadRecipe');
    await first.settled();
    expect(first.snapshot).toMatchObject({ recipeFile: 'orders.flatwise.json', unsaved: false });

    const second = await openPreview(input);
    expect(second.names).toEqual(first.names);
    expect(second.snapshot).toMatchObject({ unsaved: false, canUndo: false });
  });

  test('a change to the file is followed, and can be undone', async () => {
    const preview = await openPreview(files(write('edited/data.json', '{"a":1}')));
    write('edited/data.flatwise.json', '{"version":1,"rename":{"a":"by hand"}}');
    await preview.ask('reloadRecipe');
    await preview.settled();
    expect(preview.names).toEqual(['by hand']);
    await preview.edit({ kind: 'rename', column: '$.a', name: '' });
    expect(preview.names).toEqual(['a']);
  });

  test('one from a newer version is refused, and is not saved over unasked', async () => {
    write('newer/data.flatwise.json', '{"version":99,"rename":{"$.a":"b"}}');
    const preview = await openPreview(files(write('newer/data.json', '{"a":1}')));
    expect(preview.names).toEqual(['a']);
    expect(preview.messages).toMatch(/data\.flatwise\.json is not applied.*version/i);
    expect((await preview.ask('recipeFile')).uri).toBeUndefined();
  });

  test('the choices in a snapshot bring the same view back', async () => {
    const input = records({ id: 1, tags: ['b', 'a'] });
    const first = await openPreview(input);
    await first.edit({ kind: 'options', options: { split: true } });
    await first.ask('showTable', { path: '$.tags[*]' });
    await first.query({ sort: { column: '$.tags[*]', descending: false } });
    const second = await openPreview(input, { choices: first.snapshot.choices });
    expect((await second.rows()).map((row) => row.at(-1))).toEqual(['a', 'b']);
  });
});
