import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Dataset } from '../../../server/src/api';
import { typeName } from '../../../server/src/common/data-type';
import { bytesSource } from '../../../server/src/read/source';
import { allRows, flatten } from '../../support/flatten';
import { linesOf, NESTED, openFile, written } from './duckdb';

describe('rows from the levels', async () => {
  const path = await written(NESTED(2500), 'ROW_GROUP_SIZE 2048');
  const json = (await linesOf(await openFile(path))).join('\n');

  it.each([
    { explode: [] },
    { explode: ['$.lines[*].tags'], index: true },
    { explode: ['$.lines[*].tags'], inner: true, select: ['$.i'] },
    { explode: ['$.lines', '$.lookup[*][*]'], index: true },
    { explode: ['$.lines'], where: ['$.lines[*].n >= 1'] },
    { explode: [], join: ['$.lines[*].tags'], root: '$.lines' },
  ])('are those of the same records as JSON: %j', async (recipe) => {
    const expected = await flatten(json, { ...recipe, maps: { '$.lookup': true } });
    const { flattening, names, rows } = await flatten(readFileSync(path), recipe, { name: 'in.parquet' });
    const inOrder = (row) => names.map((name) => row[expected.names.indexOf(name)]);
    expect(JSON.stringify(rows)).toBe(JSON.stringify(expected.rows.map(inOrder)));
    expect(await flattening.rows().count()).toBe(rows.length);
    expect(await flattening.rows().pick([rows.length - 1, 7])).toEqual([rows.at(-1), rows[7]]);
  });

  it('read only the columns that the table needs', async () => {
    const bytes = readFileSync(await written("SELECT 1 AS a, 'needle' AS b", 'COMPRESSION uncompressed'));
    bytes[bytes.indexOf('needle')] = 0xff;
    expect((await flatten(bytes, { drop: ['$.b'] })).rows).toEqual([['1']]);
    await expect(flatten(bytes)).rejects.toThrow('the column "b"');
  });
});

describe('what a lake table says of a file', () => {
  it('leaves out deleted rows, in any row group', async () => {
    const path = await written('SELECT i, [i] AS l FROM range(4100) t(i)', 'ROW_GROUP_SIZE 2048');
    const kept = [1, 2047, 2049];
    const deletedRows = Array.from({ length: 4100 }, (_, row) => row).filter((row) => !kept.includes(row));
    const file = await openFile(path, { deletedRows });
    expect([file.records, await linesOf(file)]).toEqual([3, kept.map((i) => `{"i":${i},"l":[${i}]}`)]);
  });

  it('names fields by their ids, and leaves out dropped ones', async () => {
    const ids = 'FIELD_IDS {a: 1, b: {__duckdb_field_id: 2, element: {__duckdb_field_id: 3, c: 4, d: 5}}}';
    const path = await written("SELECT 1 AS a, [{'c': 2, 'd': 3}] AS b", ids);
    const names = { 2: 'lines', '2,5': 'qty' };
    const file = await openFile(path, { nameOf: (fields) => names[fields.map(({ fieldId }) => fieldId).join()] });
    expect(await linesOf(file)).toEqual(['{"lines":[{"qty":3}]}']);
  });
});

describe('files whose types differ', () => {
  async function merged(...values) {
    const paths = await Promise.all(
      values.map((value) => (value.endsWith('.parquet') ? value : written(`SELECT ${value} AS x`))),
    );
    const flattening = await (await Dataset.open(paths.map((path) => bytesSource(path, readFileSync(path))))).flatten();
    return [
      typeName(flattening.plan.tables[0].columns.at(-1).type),
      ...(await allRows(flattening.rows())).map((row) => row.at(-1)),
    ];
  }

  it.each([
    ['3::BIGINT', '1.5::DOUBLE', ['double', '3', '1.5']],
    ['1.25', '70000', ['decimal(12,2)', '1.25', '70000']],
    ["'a'", '7', ['text', 'a', '7']],
    ["DATE '2025-03-04'", "TIMESTAMP '2025-03-04 09:00'", ['timestamp', '2025-03-04T00:00:00', '2025-03-04T09:00:00']],
  ])('merge %s with %s', async (first, second, expected) => {
    expect(await merged(first, second)).toEqual(expected);
  });

  it.each([
    ['ev_null_text', ['text', null, 'hi']],
    ['ev_emptylist', ['integer', null, '1']],
  ])('take the type from a file that knows it: %s', async (name, expected) => {
    expect(await merged(...['a', 'b'].map((file) => `${import.meta.dirname}/files/${name}/${file}.parquet`))).toEqual(
      expected,
    );
  });

  it.each([
    ['9007199254740993', '1.5::DOUBLE', '$.x is double here but integer (beyond 2^53) in an earlier file.'],
    ['[1]', '1', '$.x is int32 here but array in an earlier file.'],
  ])('are refused when nothing holds both %s and %s', async (first, second, message) => {
    await expect(merged(first, second)).rejects.toThrow(message);
  });
});
