import { describe, expect, test } from 'vitest';
import { Dataset } from '../../../../server/src/api';
import { UsageError } from '../../../../server/src/common/errors';
import { generateCode } from '../../../../server/src/targets';
import { codeFor } from './support';

const RECORD = '{"id": 1, "lines": [{"n": 2}]}';
const codes = ({ limits }) => limits.map(({ code }) => code);

describe("a table's column", () => {
  test.each([
    ['events.body', 'src.body', 'FROM events AS src'],
    ['Raw.Events.Body', 'src.Body', 'FROM Raw.Events AS src'],
    ['"My.Schema".order."a""b"', 'src."a""b"', 'FROM "My.Schema"."order" AS src'],
    ['t; DROP TABLE t.c', 'src.c', 'FROM "t; DROP TABLE t" AS src'],
  ])('is named by %s', async (location, column, from) => {
    const { text } = await codeFor('postgres', RECORD, { location });
    expect(text).toContain(`(SELECT ${column}::jsonb `);
    expect(text).toContain(from);
  });

  test('needs both names', async () => {
    await expect(codeFor('postgres', RECORD, { location: 'events' })).rejects.toThrow(UsageError);
  });

  test('is two blanks without a location', async () => {
    const { snippet } = await codeFor('postgres', RECORD);
    expect(new Set(snippet.match(/\$\{\d:\w+\}/g))).toEqual(new Set(['${1:my_table}', '${2:payload}']));
  });

  test("does not give its table's name to a view or a step", async () => {
    const options = { name: 'records.json', from: 'column', location: 'records.doc', form: 'view' };
    expect((await codeFor('duckdb', RECORD, options)).text).toContain(
      'CREATE VIEW records_flat AS\nWITH all_records AS',
    );
  });
});

describe("DuckDB's paths", () => {
  test.each([
    [String.raw`C:\new\it's [1].json`, String.raw`'C:\new\it''s [[]1].json'`],
    ['/data/what?*.json', "'/data/what[?][*].json'"],
    ['two\nlines.json', "('two' || chr(10) || 'lines.json')"],
  ])('name the file %j', async (name, sql) => {
    expect((await codeFor('duckdb', RECORD, { name })).text).toContain(sql);
  });

  test("keep a location's pattern", async () => {
    expect((await codeFor('duckdb', RECORD, { location: 's3://b/*/[ab].json' })).text).toContain(
      "'s3://b/*/[ab].json'",
    );
  });

  test('tell the format when there is only a schema', async () => {
    const shape = { kind: 'object', fields: [{ key: 'a', shape: { kind: 'value', type: { kind: 'text' } } }] };
    const planOf = async (extract) => (await Dataset.declare(shape, { name: 'data', extract }).flatten({})).plan;
    expect(generateCode(await planOf(), 'duckdb', { location: 'a/*.parquet' }).text).toContain('read_parquet(');
    expect(generateCode(await planOf(), 'duckdb', { location: 'a/*.json' }).text).toContain('read_json(');
    const csv = await planOf({ location: 'a.csv', format: 'csv', options: {} });
    expect(codes(generateCode(csv, 'duckdb'))).toEqual(['format']);
  });
});

describe('a dbt model', () => {
  test('keeps keys and locations from becoming Jinja', async () => {
    const { text } = await codeFor('postgres', '{"{{ x }}": 1}', { form: 'dbt', location: `"a'}}".b.c` });
    expect(text).toContain(`record.doc ->> '{{ '{' }}{ x }}'`);
    expect(text).toContain(String.raw`FROM {{ source('a\x27\x7d\x7d', 'b') }} AS src`);
  });

  test('has no semicolon, and says when there are several', async () => {
    const code = await codeFor('duckdb', RECORD, { form: 'dbt', recipe: { split: true } });
    expect(code.text).not.toContain(';');
    expect(codes(code)).toEqual(['several-models']);
  });
});

test.each(['duckdb', 'postgres'])('%s has no limit for plain data', async (target) => {
  const recipe = { cast: { '$.price': 'decimal(5,2)' } };
  expect((await codeFor(target, '{"id": 1, "price": 1.50, "lines": [{"n": 2}]}', { recipe })).limits).toEqual([]);
});

test.each([
  ['{"a":1,"a":2,"body":"{\\"n\\":1}"}', 'Run "flatwise clean"'],
  ['{"body":"{\\"n\\":1,\\"n\\":2}"}', 'Remove them first'],
])('the remedy for the duplicate keys of %s is one that works', async (json, remedy) => {
  const { limits } = await codeFor('duckdb', json, { recipe: { auto: true } });
  expect(limits).toEqual([{ code: 'duplicate-keys', message: expect.stringContaining(remedy) }]);
});
