import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../support/files';
import { flatten } from '../../support/flatten';
import { flattenPaths, folderOf, writtenFiles } from '../../support/sources';

const scratch = scratchFolder();
const written = writtenFiles();
const root = folderOf(scratch, written);
const textOf = (path) => Buffer.from(written[path]).toString();
const expectedOf = (table) => JSON.parse(textOf(`${table}.expected.json`));
const commit = (version) => `_delta_log/${String(version).padStart(20, '0')}.json`;

/** A copy of a table. `change` alters its files, which it gets by their paths within it. */
function altered(table, change) {
  const own = Object.entries(written).filter(([path]) => path.startsWith(`${table}/`));
  const files = Object.fromEntries(own.map(([path, bytes]) => [path.slice(table.length + 1), Buffer.from(bytes)]));
  change(files);
  return flattenPaths(folderOf(scratch, files));
}

describe('gives the rows that its writer reads', () => {
  const tables = Object.keys(written).flatMap((path) => /^(.*)\.expected\.json$/.exec(path)?.[1] ?? []);
  const sorted = (records) => records.toSorted((a, b) => a.id - b.id);
  const comparable = (cell) => (/^\d+\.\d+$/.test(cell) ? String(Number(cell)) : cell);

  it.each(tables.filter((table) => table !== 'spark-deletion-vectors'))('%s', async (table) => {
    const { names, rows } = await flatten(expectedOf(table));
    const expected = rows.map((row) => Object.fromEntries(names.map((name, nth) => [name, comparable(row[nth])])));
    expect(sorted((await flattenPaths(join(root, table))).records)).toEqual(sorted(expected));
  });

  it('spark-deletion-vectors', async () => {
    const { rows, plan } = await flattenPaths(join(root, 'spark-deletion-vectors'));
    const sum = rows.reduce((total, [id]) => total + Number(id), 0);
    expect([{ rows: rows.length, sum }]).toEqual(expectedOf('spark-deletion-vectors'));
    expect(plan.origin.address).toMatchObject({ kind: 'delta', features: ['deletionVectors'] });
  });
});

it('takes the types of partitions from the log', async () => {
  const { types, dataset } = await flattenPaths(join(root, 'spark-typed-partitions'));
  expect(types).toEqual(['int32', 'instant', 'boolean', 'decimal(5,2)']);
  expect(dataset.notes.map(({ code }) => code)).toEqual(['partition-zone']);
});

it('has its columns when it has no file', async () => {
  expect(await flattenPaths(join(root, 'rs-emptied'))).toMatchObject({ names: ['id', 'geo_lat'], rows: [] });
});

it('reads a deletion vector that is written in the log', async () => {
  const bitmap = Buffer.from('d1d339640100000000000000000000003a3000000100000000000100100000000000f301', 'hex');
  const letters = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#';
  let pathOrInlineDv = '';
  for (let at = 0; at < bitmap.length; at += 4)
    for (const power of [4, 3, 2, 1, 0])
      pathOrInlineDv += letters[Math.floor(bitmap.readUInt32BE(at) / 85 ** power) % 85];
  const { rows } = await altered('spark-deleted-runs', (files) => {
    const { add } = JSON.parse(/^\{"add".*/m.exec(files[commit(1)].toString())[0]);
    const deletionVector = { storageType: 'i', pathOrInlineDv, sizeInBytes: bitmap.length, cardinality: 2 };
    files[commit(2)] = `${JSON.stringify({ add: { ...add, deletionVector } })}\n${JSON.stringify({ remove: add })}`;
    delete files[commit(3)];
  });
  expect([rows.length, rows[0], rows.at(-1)]).toEqual([498, ['1'], ['498']]);
});

describe('is refused rather than read wrongly', () => {
  const protocol = (more) => (files) =>
    (files[commit(2)] = JSON.stringify({ protocol: { minReaderVersion: 3, ...more } }));
  const each = (pattern, change) => (files) =>
    Object.keys(files).forEach((path) => pattern.test(path) && change(files, path));
  const remove = (pattern) => each(pattern, (files, path) => delete files[path]);
  const rewrite = (from, to) =>
    each(/\.json$/, (files, path) => (files[path] = String(files[path]).replaceAll(from, to)));

  it.each([
    ['rs-overwritten', protocol({ readerFeatures: ['catalogManaged'] }), 'needs the reader feature catalogManaged'],
    ['rs-overwritten', protocol({ minReaderVersion: 4 }), 'needs reader version 4'],
    ['rs-overwritten', remove(/0\.json$/), 'lacks version 0'],
    ['rs-overwritten', remove(/\.parquet$/), 'names this file, but it is not there'],
    ['rs-overwritten', (files) => (files[commit(2)] = '{"add":{"pa'), '2.json:1: This part of the Delta'],
    ['rs-overwritten', rewrite('"path":"', '"path":"s3://lake/'), 'keeps a file elsewhere'],
    ['spark-checkpoint-parts', remove(/checkpoint\.0+1\./), 'lacks version 0'],
    [
      'spark-widened',
      rewrite('\\"toType\\":\\"integer', '\\"toType\\":\\"double'),
      'typeWidening from short to double',
    ],
    ['spark-deleted-runs', each(/\.bin$/, (files, path) => (files[path][30] ^= 1)), 'deletion vector of this file'],
  ])('%s: %#', async (table, change, message) => {
    await expect(altered(table, change)).rejects.toThrow(message);
  });
});
