import { describe, expect, test } from 'vitest';
import { UsageError } from '../../../../server/src/common/errors';
import { generateCode } from '../../../../server/src/targets';
import { code, nestCode, planOf } from './generate';

const codesOf = ({ limits }) => limits.map((limit) => limit.code);

test('an ordinary file has none', async () => {
  const json = '{"id":9007199254740993,"price":0.1,"tags":[1.10,2e3,18446744073709551616]}';
  expect((await code('pyspark', { 'a.jsonl': json }, { explode: [] })).limits).toEqual([]);
});

test('long fractions are a limit only in the columns that pass as text', async () => {
  const long = '0.12345678901234567890123';
  const { limits, text } = await code('pyspark', { 'a.jsonl': `{"a":${long},"b":[${long}],"c":[1]}` }, { explode: [] });
  expect(limits).toMatchObject([{ code: 'unguarded' }, { code: 'number-text', columns: ['b'] }]);
  expect(text).toMatch(/^# Note: .*"b"/m);
});

test.each(['_a.jsonl', 'dir/.a.jsonl', 'dir/10:30.jsonl'])('Spark would skip or refuse %s', async (name) => {
  expect(codesOf(await code('spark-sql', { [name]: '{"a":1}' }))).toEqual(['hidden-files']);
  expect(codesOf(await code('spark-sql', { [name]: '{"a":1}' }, {}, { from: 'column' }))).toEqual([]);
});

test.each([
  ['whole-file', { size: 2 ** 30, layout: 'array' }],
  ['encoding', { compression: 'gzip', name: 'a.gz', encoding: 'utf-16le' }],
  ['compression-name', { compression: 'gzip' }],
  ['zstd', { compression: 'zstd', name: 'a.jsonl.zst' }],
  ['parquet-type', { format: 'parquet', features: ['nanoseconds'] }],
])('%s', async (limit, facts) => {
  const plan = await planOf({ 'a.jsonl': '{"a":1}\n{"a":2}' });
  expect(codesOf(generateCode(plan, 'pyspark'))).toEqual([]);
  Object.assign(plan.origin.files[0], facts);
  plan.origin.format = plan.origin.files[0].format;
  expect(codesOf(generateCode(plan, 'pyspark'))).toEqual([limit]);
});

test("what passes the bounds of Spark's parser", async () => {
  const plan = await planOf({ 'a.jsonl': '{"a":"x"}' });
  plan.origin.depth = 1001;
  plan.tables[0].columns[0].longest = 20_000_001;
  expect(codesOf(generateCode(plan, 'pyspark'))).toEqual(['too-deep', 'too-long']);
});

test('what a target cannot write is refused', async () => {
  await expect(code('pyspark', 'Orders.json', { split: true }, { form: 'function' })).rejects.toThrow(UsageError);
  const typed = code('spark-sql', { 'a.json': '{"a\\nb":1}' }, {}, { from: 'dataframe' });
  await expect(typed).rejects.toThrow(/control character/);
});

describe('nesting into Cosmos DB', () => {
  const limitsOf = async (records: unknown[], to = 'cosmos') =>
    codesOf(await nestCode('pyspark', { 'a.json': JSON.stringify(records) }, {}, { to }));

  test('warns of a document near 2 MB', async () => {
    const near = [{ id: 1, lines: ['x'.repeat(1_700_000)] }, { id: 2 }];
    expect(await limitsOf(near)).toEqual(['document-size']);
    expect(await limitsOf(near, 'json')).toEqual([]);
    expect(await limitsOf([{ id: 1, lines: ['x'] }, { id: 2 }])).toEqual([]);
  });

  test('warns of an id that is missing, repeats or cannot be a string', async () => {
    expect(await limitsOf([{ a: 1 }, { a: 1 }])).toEqual(['cosmos-id']);
    expect(await limitsOf([1, 2].map((orderId) => ({ id: 1, orderId, lines: [1] })))).toEqual(['cosmos-id']);
    await expect(limitsOf([{ id: { a: 1 } }])).rejects.toThrow(/"id" to be a string/);
  });
});

test('Parquet of older types is converted, unless a glob hides which files those are', async () => {
  const plan = await planOf({ 'a.jsonl': '{"a":1}' });
  plan.origin.format = 'parquet';
  Object.assign(plan.origin.files[0], { format: 'parquet', isRetyped: true });
  expect(codesOf(generateCode(plan, 'pyspark'))).toEqual([]);
  expect(codesOf(generateCode(plan, 'pyspark', { location: 'lake/*.parquet' }))).toEqual(['unlike-types']);
});

test('a CSV header that Spark cannot check, or cannot find', async () => {
  const codesFor = async (csv) => codesOf(await code('pyspark', { 'a.csv': csv }));
  expect(await codesFor('a,b\n1,2\n')).toEqual([]);
  expect(await codesFor('a,a\n1,2\n')).toEqual(['unguarded']);
  expect(await codesFor('Sales\n\na,b\n1,2\n3,4\n')).toEqual(['format']);
});

test('a lasting view needs the whole path', async () => {
  expect(codesOf(await code('spark-sql', 'Orders.json', {}, { form: 'view' }))).toEqual(['relative-path']);
  expect(codesOf(await code('spark-sql', 'Orders.json', {}, { form: 'view', location: 's3://b/o' }))).toEqual([]);
});
