import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../support/files';
import { allRows, flatten } from '../../support/flatten';
import { seeded } from '../../support/random';
import { duckdb } from '../parquet/duckdb';
import { exported, rowsOf } from './rows';

const folder = scratchFolder();
let files = 0;
const decimal = (precision, scale) => ({ kind: 'decimal', precision, scale });

async function query(rows, sql) {
  const result = await exported(rows, 'parquet');
  // DuckDB caches files by name.
  const path = join(folder, `${files++}.parquet`);
  writeFileSync(path, result.bytes);
  await duckdb.run("SET TimeZone = 'UTC'");
  return { ...result, found: (await duckdb.runAndReadAll(sql.replace('FILE', `'${path}'`))).getRowsJson() };
}

it.each([
  ['boolean', 'false', 'BOOLEAN', 'false'],
  ['integer', '-9223372036854775808', 'BIGINT', '-9223372036854775808'],
  [{ kind: 'integer', bits: 8 }, '-7', 'TINYINT', '-7'],
  ['double', '1.50e3', 'DOUBLE', '1500.0'],
  ['double', '-Infinity', 'DOUBLE', '-inf'],
  ['double', '-0.0', 'DOUBLE', '-0.0'],
  ['double', 'NaN', 'DOUBLE', 'nan'],
  [{ kind: 'double', bits: 32 }, '0.1', 'FLOAT', '0.1'],
  [decimal(38, 3), '-123456789012345678901234567890.12', 'DECIMAL(38,3)', '-123456789012345678901234567890.120'],
  [decimal(9, 4), '1.20e-2', 'DECIMAL(9,4)', '0.0120'],
  [decimal(9, 0), '0', 'DECIMAL(9,0)', '0'],
  ['date', '0001-01-01', 'DATE', '0001-01-01'],
  ['time', '23:59:01.05', 'TIME', '23:59:01.05'],
  ['timestamp', '1969-12-31T23:59:59.999999', 'TIMESTAMP', '1969-12-31 23:59:59.999999'],
  ['instant', '9999-03-04T03:30:00Z', 'TIMESTAMP WITH TIME ZONE', '9999-03-04 03:30:00+00'],
  ['binary', '/wA=', 'BLOB', '\\xFF\\x00'],
  ['json', '{"n":12345678901234567890}', 'VARCHAR', '{"n":12345678901234567890}'],
  ['text', '', 'VARCHAR', ''],
  ['text', 'é😀', 'VARCHAR', 'é😀'],
])('writes %j %j for DuckDB to read', async (type, cell, duckType, text) => {
  const rows = rowsOf({ 'a.b c': type }, [[cell], [null], [cell]]);
  const { found } = await query(rows, 'SELECT typeof("a.b c"), "a.b c"::VARCHAR FROM FILE');
  expect(found).toEqual([text, null, text].map((value) => [duckType, value]));
});

it('writes statistics by which an engine finds every row', async () => {
  const rows = rowsOf({ word: 'text', n: decimal(38, 1) }, [
    ['\uff5e', '-1.5'],
    ['😀', '2'],
    ['a', '0'],
  ]);
  const { found } = await query(rows, `SELECT word FROM FILE WHERE word = '😀' AND n = 2`);
  expect(found).toEqual([['😀']]);
});

it('states exact bounds, and none beside NaN', async () => {
  const rows = rowsOf({ n: 'integer', zero: 'double', odd: 'double', word: 'text' }, [
    ['4294967296', '0', '1', 'b'],
    ['-5', '0', 'NaN', 'é'],
    [null, '0', '2', ''],
  ]);
  const { found } = await query(
    rows,
    'SELECT stats_min_value, stats_max_value, stats_null_count FROM parquet_metadata(FILE)',
  );
  expect(found.join(' ')).toBe('-5,4294967296,1 -0.0,0.0,0 ,,0 ,é,0');
});

it('keeps every value of long columns, with a dictionary or without', async () => {
  const random = seeded(5);
  const makers = {
    boolean: () => String(random.chance(0.5)),
    integer: () => String(BigInt(random.int(2 ** 31) - 2 ** 30) * BigInt(random.pick([1, 2 ** 31]))),
    double: () => String(random.int(1e9) / random.pick([1, 100, 7, 1e20])),
    text: () => random.pick(['', 'é', 'a'.repeat(40)]) + random.int(random.pick([3, 700])),
  };
  let row = [];
  // Long runs of one value, and of NULL, lie between stretches with none.
  const cells = Array.from({ length: 40_000 }, (_, nth) => {
    const changes = random.chance(nth % 2000 < 1000 ? 1 : 0.05);
    return (row = changes ? Object.values(makers).map((make) => (random.chance(0.2) ? null : make())) : row);
  });
  const rows = rowsOf(Object.fromEntries(Object.keys(makers).map((kind) => [kind, kind])), cells);
  const { found, bytes } = await query(rows, 'FROM FILE');
  const asText = (all) => JSON.stringify(all.map((each) => each.map((cell) => (cell === null ? null : String(cell)))));
  expect(asText(found) === asText(cells)).toBe(true);

  const { flattening } = await flatten(bytes);
  const again = await flatten((await exported(flattening.rows(), 'parquet')).bytes);
  expect(asText(await allRows(again.flattening.rows())) === asText(cells)).toBe(true);
});

it('says when it cuts nanoseconds', async () => {
  const { messages, found } = await query(
    rowsOf({ at: 'timestamp' }, [['2025-03-04T09:00:00.123456789']]),
    'SELECT #1::VARCHAR FROM FILE',
  );
  expect([messages, found]).toEqual([[expect.stringContaining('Cut 1 value of at')], [['2025-03-04 09:00:00.123456']]]);
});

it('streams row groups', async () => {
  const rows = rowsOf(
    { n: 'integer' },
    Array.from({ length: 110_001 }, (_, n) => [String(n)]),
  );
  const { found, chunks } = await query(rows, 'SELECT count(*), sum(n) FROM FILE');
  expect(found).toEqual([['110001', '6050055000']]);
  expect(chunks).toHaveLength(4);
});

it('writes the columns when there are no rows', async () => {
  const { found } = await query(
    rowsOf({ n: 'integer' }, []),
    'SELECT column_name, column_type FROM (DESCRIBE FROM FILE)',
  );
  expect(found).toEqual([['n', 'BIGINT']]);
});
