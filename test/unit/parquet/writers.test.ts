// Files as Spark, pandas and pyarrow write them. `files/make.py` wrote those that have expected rows beside them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parquetLines } from '../../../server/src/read/parquet';
import { gregorianDays } from '../../../server/src/read/parquet/legacy-calendar';
import { VariantValue } from '../../../server/src/read/parquet/variant';
import { ByteBuffer } from '../../../server/src/read/values/byte-buffer';
import { flatten } from '../../support/flatten';
import { exported } from '../export/rows';
import { linesOf, openFile, written } from './duckdb';

const pathOf = (name) => join(import.meta.dirname, 'files', name);
const open = (name) => openFile(pathOf(`${name}.parquet`));
const table = (name, recipe) => flatten(readFileSync(pathOf(`${name}.parquet`)), recipe, { name: 'in.parquet' });
const asSparkReads = (name) =>
  readFileSync(pathOf(`${name}.expected.tsv`), 'utf8')
    .trimEnd()
    .split(/\r?\n/);

it('reads an LZ4 page that is empty', async () => {
  expect((await table('lz4_allnull')).rows.join(' ')).toBe('1, 2,');
});

describe('the legacy calendar', () => {
  it.each(['spark_calendar_utc', 'spark_calendar_los_angeles'])('of %s is read as Spark reads it', async (name) => {
    const { rows, plan } = await table(name);
    expect(rows.map((row) => row.join('\t'))).toEqual(asSparkReads(name));
    expect(plan.origin.files[0].features).toEqual(['legacy-calendar']);
  });

  it('moves a leap day that only it has to the first of March', () => {
    const march = Date.UTC(1500, 2, 1) / 86_400_000;
    expect([8, 9, 10].map((later) => gregorianDays(march + later) - march)).toEqual([-1, 0, 0]);
  });
});

describe('a VARIANT', () => {
  it.each(['spark_variant_whole', 'spark_variant_shredded'])(
    'in %s is the JSON that Spark makes of it',
    async (name) => {
      const file = await open(name);
      expect(await linesOf(file)).toEqual(asSparkReads(name).map((json) => `{"v":${json}}`));
      expect(file.features).toEqual(['variant']);
    },
  );

  it('is flattened like JSON', async () => {
    const { names, types, rows } = await table('spark_variant_flat');
    expect([names, types, rows]).toEqual([['id', 'v_a', 'v_b'], ['int32', 'integer', 'text'], [['1', '1', 'x']]]);
  });

  it('keeps the types that JSON lacks, also within a list', async () => {
    const typed = `{'d': DATE '2025-03-04', 't': TIMESTAMP '2025-03-04 09:00:00.5', 'f': 0.1::FLOAT, 'b': '\\xFF'::BLOB}`;
    const file = await openFile(
      await written(`SELECT * FROM (VALUES (${typed}::VARIANT), ([-7]::VARIANT), ([1]::VARIANT), (NULL)) t(v)`),
    );
    expect((await linesOf(file)).map((line) => JSON.parse(line).v)).toEqual([
      { b: '/w==', d: '2025-03-04', f: 0.1, t: '2025-03-04T09:00:00.5' },
      [-7],
      [1],
      null,
    ]);
  });

  it('is refused when its offsets make it far larger than its bytes', () => {
    const bytes = [0];
    for (let depth = 0; depth < 40; depth++) bytes.unshift(3, 2, 0, 0, bytes.length);
    expect(() => new VariantValue(Uint8Array.from(bytes), []).write(new ByteBuffer())).toThrow('a VARIANT');
  });
});

it('reads a legacy list of structs, and tells the targets', async () => {
  const { rows, plan } = await table('spark_legacy_list', { explode: [] });
  expect([rows, plan.origin.files[0].features]).toEqual([[['1', '[{"sku":"A1"}]']], ['legacy-list']]);
});

it.each([
  ['pd_index', 'name,customer_id', 'a,1001 b,1002 c,1003'],
  ['pd_index_groups', 'v,n', 'a,10 b,8 c,6 d,4 e,2'],
])('makes a column of the range index in %s', async (name, columns, cells) => {
  const { names, rows, plan } = await table(name);
  expect([names.join(), rows.join(' '), plan.origin.files[0].features]).toEqual([columns, cells, ['range-index']]);
});

it.each([
  ['pd_types', ['microseconds']],
  ['spark_interval', ['months', 'microseconds']],
  ['arrow_durations', ['seconds', 'milliseconds', 'nanoseconds']],
])('finds the units of the durations in %s', async (name, units) => {
  const { shape } = await open(name);
  expect(JSON.stringify(shape).match(/(?<="unit":")\w+/g)).toEqual(units);
});

it('never spells out all the rows of a large dictionary value at once', async () => {
  const file = await open('dict50k');
  for await (const bytes of parquetLines(file.source, file.blocks[0])) {
    expect(bytes.length).toBeLessThan(1_200_000);
    break;
  }
  const { flattening, rows } = await table('dict50k');
  const { chunks } = await exported(flattening.rows(), 'csv', { limit: 100 });
  expect([rows.length, rows[0][1].length > 40_000]).toEqual([10_000, true]);
  expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(1_200_000);
});
