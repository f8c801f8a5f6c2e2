import { parquetWriteBuffer } from 'hyparquet-writer';
import { appendFileSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { cleanRecords, openDataset } from '../../../server/src/api';
import { nodeHost } from '../../../server/src/host';
import { scratchFolder } from '../../support/files';
import { allRows } from '../../support/flatten';
import { flattenPaths, folderOf } from '../../support/sources';

const scratch = scratchFolder();
const read = (files, recipe) => flattenPaths(folderOf(scratch, files), recipe);
const one = (n) => `{"n":${n}}\n`;

describe('folders named name=value', () => {
  it('give typed columns, and keep leading zeros', async () => {
    const { names, types, rows } = await read({
      'day=2026-02-01/hour=09/shard=7/a.json': one(1),
      'day=2026-02-02/hour=10/shard=-1/a.json': one(2),
    });
    expect(names).toEqual(['n', 'day', 'hour', 'shard']);
    expect(types).toEqual(['integer', 'date', 'text', 'integer']);
    expect(rows[0]).toEqual(['1', '2026-02-01', '09', '7']);
  });

  it.each([
    ['a%2Fb%3Dc', 'a/b=c'],
    ['Zo%C3%AB', 'Zoë'],
    ['a+b 100%', 'a+b 100%'],
    ['%2541', '%41'],
    ['x=y', 'x=y'],
    ['2026-02-30', '2026-02-30'],
    ['', null],
    ['__HIVE_DEFAULT_PARTITION__', null],
  ])('read %s as %s', async (written, value) => {
    expect((await read({ [`k=${written}/a.json`]: one(1) })).rows).toEqual([['1', value]]);
  });

  it('may start with an underscore, and may be missing above some files', async () => {
    const { records } = await read({ '_day=a/x.json': one(1), '_temporary/x.json': one(9), 'x.json': one(2) });
    expect(records).toEqual([
      { n: '1', _day: 'a' },
      { n: '2', _day: null },
    ]);
  });

  it('never take the place of a key', async () => {
    expect((await read({ 'n=9/a.json': one(1) })).rows).toEqual([['1', '9']]);
  });

  it('become keys of cleaned records', async () => {
    const { dataset } = await read({ 'n=9/city=a%22/a.json': `${one(1)}{}` });
    let text = '';
    const notes = await cleanRecords(dataset, { write: async (bytes) => void (text += Buffer.from(bytes)) });
    expect(text).toBe('{"n":1,"n_partition":9,"city":"a\\""}\n{"n_partition":9,"city":"a\\""}\n');
    expect(notes.map(({ code }) => code)).toEqual(['partition-renamed']);
  });

  it('are reported when several paths leave them unread', async () => {
    const folder = folderOf(scratch, { 'y=1/m=1/a.json': one(1), 'y=2/m=1/a.json': one(2) });
    const { dataset } = await flattenPaths([join(folder, 'y=1'), join(folder, 'y=2')]);
    expect(dataset.notes.map(({ code }) => code)).toEqual(['partitions-unread']);
  });
});

describe('the files of a folder', () => {
  it('are known by content when they have no extension', async () => {
    const files = { '000000_0': one(1), 'part-0.c000': gzipSync(one(2)), LICENSE: 'Use it, freely.\n', _SUCCESS: '' };
    const { rows, dataset } = await read(files);
    expect(rows.flat()).toEqual(['1', '2']);
    expect(dataset.notes).toMatchObject([{ code: 'passed-over', message: expect.stringContaining('LICENSE') }]);
  });

  it('say which of them have a type that others widen', async () => {
    const file = (name, type, value) =>
      new Uint8Array(parquetWriteBuffer({ columnData: [{ name, type, data: [value] }] }));
    const files = {
      'a.parquet': file('n', 'INT32', 1),
      'b.parquet': file('n', 'INT64', 2n),
      'c.parquet': file('m', 'INT32', 3),
    };
    const { plan } = await read(files);
    expect(plan.origin.files.map(({ isRetyped }) => isRetyped)).toEqual([true, undefined, undefined]);
  });

  it('are not backups', async () => {
    expect((await read({ 'a.json': one(1), 'a.json~': one(2), 'a.json.1': one(3) })).rows).toEqual([['1']]);
  });

  it('may unpack to more than is kept in memory', async () => {
    const padding = ' '.repeat(2 ** 20);
    const numbers = Array.from({ length: 40 }, (_, nth) => String(nth + 10));
    const { rows, dataset } = await read(
      Object.fromEntries(numbers.map((n) => [`${n}.gz`, gzipSync(padding + one(n))])),
    );
    const descriptors = new Set(dataset.files.flatMap(({ source }) => source.handle?.file ?? []));
    await dataset.close();
    expect([rows.flat(), descriptors.size]).toEqual([numbers, 1]);
  });

  it('are CSV only where there is no JSON', async () => {
    expect((await read({ 'a.json': one(1), 'export.csv': 'n\n2\n' })).rows).toEqual([['1']]);
    expect((await read({ 'a.csv': 'n\n1\n', 'b.csv.gz': gzipSync('m,n\n3,2\n') })).records).toEqual([
      { n: '1', m: null },
      { n: '2', m: '3' },
    ]);
  });

  it('give an address that also holds for later files', async () => {
    const folder = folderOf(scratch, { 'k=a/x.json.gz': gzipSync(one(1)), 'k=b/y': one(2) });
    const { plan, records } = await flattenPaths(`${folder}/`, { filePath: true, fileColumn: true });
    const partitions = [{ name: 'k', type: { kind: 'text' } }];
    expect(plan.origin.address).toEqual({ kind: 'folder', path: folder, endings: ['.json.gz', ''], partitions });
    expect(Object.values(records[0])).toContain('k=a/x.json.gz');
  });
});

describe('a lake table is never read as a plain folder', () => {
  const iceberg = { 'metadata/00001-9c12d441.metadata.json': '{}', 'data/k=1/a.json': one(1) };
  const delta = { 't/_delta_log/00000000000000000000.json': '', 't/k=1/a.json': one(1) };

  it.each([
    [iceberg, '.', 'This is an Apache Iceberg table'],
    [iceberg, 'data', 'part of the Iceberg table'],
    [iceberg, 'data/k=1', 'part of the Iceberg table'],
    [{ '.hoodie/hoodie.properties': '', 'a.json': one(1) }, '.', 'This is an Apache Hudi table'],
    [delta, '.', 'This is a Delta table'],
    [delta, 't/k=1', 'part of the Delta table'],
  ])('%#', async (files, path, message) => {
    await expect(flattenPaths(join(folderOf(scratch, files), path))).rejects.toThrow(message);
  });
});

describe('a file that changes between two passes', () => {
  async function rowsAfter(change) {
    const path = join(folderOf(scratch, { 'a.jsonl': one(1) + one(2) }), 'a.jsonl');
    utimesSync(path, 1000, 1000);
    const flattening = await (await openDataset({ paths: [path] }, { host: nodeHost() })).flatten();
    change(path);
    return (await allRows(flattening.rows())).flat();
  }
  const replace = (path) => {
    writeFileSync(`${path}.new`, one(3) + one(4));
    utimesSync(`${path}.new`, 1000, 1000);
    renameSync(`${path}.new`, path);
  };

  it.each([
    ['replaced by one of the same size and age', replace],
    ['rewritten in place', (path) => writeFileSync(path, one(3) + one(4))],
    ['rewritten longer', (path) => writeFileSync(path, one(3) + one(4) + one(5))],
  ])('fails when it is %s', async (_name, change) => {
    await expect(rowsAfter(change)).rejects.toThrow('a.jsonl: The file changed while it was being read.');
  });

  it('gives the rows that it had when it has only grown', async () => {
    expect(await rowsAfter((path) => appendFileSync(path, one(3)))).toEqual(['1', '2']);
  });
});
