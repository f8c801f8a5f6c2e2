import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { Dataset } from '../../../server/src/api';
import { generateNestCode } from '../../../server/src/targets';
import { scratchFolder } from '../../support/files';
import { sourceOf } from '../../support/flatten';
import { caseNamed, checkCases, testEngine } from '../harness';
import { casesOf, withRecipes } from '../harness/cases/write';
import { duckdb, inNewDatabase } from './duckdb';

const scratch = scratchFolder();

async function parquetOf(name, query) {
  const path = join(scratch, `${name}.parquet`);
  const outcome = await inNewDatabase({ id: 'writer' }, (connection) => connection.run(`COPY (${query}) TO '${path}'`));
  if (outcome.error) throw new Error(outcome.error);
  return [path];
}

const RARE = `
  18446744073709551615::UBIGINT AS unsigned, 255::UTINYINT AS byte, '0b7c41d2-5e8a-4f36-9a10-3d6f2c9e7b55'::UUID AS uuid,
  TIME '09:00:00.5' AS clock, '2025-03-04 09:00:00.123456'::TIMESTAMP AS micros,
  'red'::ENUM('red') AS colour, 0.1::FLOAT AS single, 2::DOUBLE AS whole, 'inf'::DOUBLE AS endless, 1.50 AS price,
  TIMESTAMPTZ '2025-03-04 09:00:00+02' AS instant, DATE '2025-03-04' AS day, 'a'::BLOB AS bytes`;
const names = [...RARE.matchAll(/AS (\w+)/g)].map(([, name]) => name);
const allTo = (type) => ({ cast: Object.fromEntries(names.map((name) => [`$.${name}`, type])) });
const pairs = "[{name: 'a', value: 1}, {name: 'b', value: 2}] AS pair, [{'line\nbreak': 1}] AS item";
const twoCases = parquetWriteBuffer({ columnData: ['id', 'ID'].map((name, index) => ({ name, data: [index] })) });

testEngine('DuckDB reads rarer Parquet', duckdb(), [
  ...withRecipes('rare types', await parquetOf('rare', `SELECT ${RARE}`), {
    default: {},
    'to text': allTo('text'),
    'to integer': allTo('integer'),
    'as one JSON text': { keepJson: ['$'] },
  }),
  ...withRecipes(
    'rare types within',
    await parquetOf('within', `SELECT [t, NULL] AS x1, MAP {day: t} AS m FROM (SELECT ${RARE}) t`),
    {
      default: { explode: [] },
      split: { split: true },
    },
  ),
  ...withRecipes('names and values', await parquetOf('pairs', `SELECT ${pairs}`), {
    default: { accept: [{ kind: 'name-value', path: '$.pair', nameKey: 'name', valueKey: 'value' }] },
  }),
  ...withRecipes(
    'nanoseconds',
    await parquetOf('nanos', "SELECT 1 AS id, '2025-03-04 09:00:00.123456789'::TIMESTAMP_NS AS t"),
  ),
  ...withRecipes('intervals', await parquetOf('intervals', 'SELECT 1 AS id, INTERVAL 1 DAY AS span')),
  ...withRecipes('names that differ in case', { 'a.parquet': new Uint8Array(twoCases) }),
]);

const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 1);
testEngine('DuckDB reads extremes', duckdb(), [
  ...casesOf('deep objects', [nested(200, (a) => ({ a }))]),
  ...casesOf('deep arrays', [nested(40, (a) => ({ a: [a] }))], { default: { explode: [`$${'.a[*]'.repeat(40)}`] } }),
  ...casesOf('a record of 17 MB', [{ id: 1, text: 'x'.repeat(17e6) }], { default: { drop: ['$.text'] } }),
  ...casesOf('long decimals beside their key in text', [
    String.raw`{"a":0.12345678901234567890123,"s":"{\"a\":1.5}","in":{"a":2},"x\"a":3.5}`,
  ]),
  ...casesOf('long decimals beside their key in JSON', ['{"a":0.12345678901234567890123,"in":[{"a":2}]}'], {
    default: { explode: [] },
  }),
]);

const LONG = '0.12345678901234567890123';
const longDecimal = parquetWriteBuffer({
  schema: [
    { name: 'root', num_children: 1 },
    {
      name: 'n',
      type: 'FIXED_LEN_BYTE_ARRAY',
      type_length: 20,
      repetition_type: 'REQUIRED',
      converted_type: 'DECIMAL',
      precision: 45,
      scale: 0,
    },
  ],
  columnData: [{ name: 'n', data: [10n ** 44n + 1n] }],
});

const whole = { default: { explode: [] } };
testEngine('Flatwise warns where DuckDB differs', duckdb(), [
  ...withRecipes('a long fraction under an escaped key', { 'a.json': `{"\\u0061":${LONG}}` }, whole),
  ...withRecipes('a long decimal', { 'a.parquet': new Uint8Array(longDecimal) }, whole),
  ...withRecipes(
    'JSON within a list',
    await parquetOf('embedded', `SELECT 1 AS id, ['{"a":1}'::JSON] AS bodies`),
    whole,
  ),
]);

test('Flatwise warns of long fractions when DuckDB nests tables that hold every digit', async () => {
  const dataset = await Dataset.open([sourceOf(`{"id":1,"v":${LONG}}\n{"id":2,"v":"none"}`)]);
  const { text, limits } = generateNestCode(await dataset.nest(), 'duckdb', {});
  const documents = await inNewDatabase({ id: 'nesting' }, async (connection) => {
    await connection.run(`CREATE TABLE data AS SELECT 1 AS id, '${LONG}' AS v`);
    return (await connection.runAndReadAll(text)).getRows().flat();
  });
  expect(documents).toEqual(['{"id":1,"v":0.12345678901234568}']);
  expect(limits).toMatchObject([{ code: 'long-fractions', columns: ['v'] }]);
});

describe('DuckDB finds its files', () => {
  const statusOf = async (engine, each) => (await checkCases(engine, [each]))[0];

  test('in a folder given as the location', async () => {
    const engine = { ...duckdb(), options: ({ paths }) => ({ location: `${dirname(paths[0])}/` }) };
    expect(await statusOf(engine, caseNamed('several files, file column'))).toMatchObject({ status: 'same' });
  });

  test('and not those that its name would match as a pattern', async () => {
    const folder = join(scratch, 'pattern');
    mkdirSync(folder);
    writeFileSync(join(folder, 'a[1].jsonl'), '{"n":1}');
    writeFileSync(join(folder, 'a1.jsonl'), '{"n":2}');
    const each = { name: 'pattern', files: [join(folder, 'a[1].jsonl')] };
    expect(await statusOf(duckdb(), each)).toMatchObject({ status: 'same' });
  });
});
