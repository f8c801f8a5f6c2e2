import { describe, expect, test } from 'vitest';
import { anchorOf } from '../../../../server/src/targets/spark/file-columns';
import { code, nestCode } from './generate';

const RECORD = '{"id":1}\n';
const pathIn = async (name: string, options = {}) => {
  const { text } = await code('pyspark', { [name]: RECORD }, {}, options);
  return JSON.parse(/^json_path = (".*")$/m.exec(text)[1]);
};

describe('paths', () => {
  test.each([
    ['data/a b.jsonl', 'data/a b.jsonl'],
    ['data/a[1]{2}*?.jsonl', String.raw`data/a\[1\]\{2\}\*\?.jsonl`],
    [String.raw`C:\Users\Zoë\new\a.jsonl`, 'C:/Users/Zoë/new/a.jsonl'],
    [String.raw`\\server\share\a.jsonl`, '//server/share/a.jsonl'],
    [String.raw`data\a.jsonl`, 'data/a.jsonl'],
  ])('%s is read as %s', async (name, path) => {
    expect(await pathIn(name)).toBe(path);
  });

  test('on Windows, where a backslash cannot escape, globs are switched off', async () => {
    const { text } = await code('pyspark', { 'C:\\data\\a[1].jsonl': RECORD });
    expect(text).toContain('.option("__globPaths__", "false")');
    expect(text).toContain('json_path = "C:/data/a[1].jsonl"');
  });

  test("a location is the user's own glob, unless it names the file", async () => {
    expect(await pathIn('a.jsonl', { location: 's3://lake/202[45]/*.jsonl' })).toBe('s3://lake/202[45]/*.jsonl');
    expect(await pathIn('a.jsonl', { location: 's3://lake/*/a.jsonl' })).toBe('s3://lake/*/a.jsonl');
    expect(await pathIn('a[1].jsonl', { location: '/lake/a[1].jsonl' })).toBe(String.raw`/lake/a\[1\].jsonl`);
    expect(await pathIn('/d [x]/a.jsonl', { location: '/d [x]' })).toBe(String.raw`/d \[x\]`);
  });

  test('SQL names the files of one folder in one glob', async () => {
    const { text } = await code('spark-sql', { 'd/a.jsonl': RECORD, 'd/b.jsonl': RECORD });
    expect(text).toContain("path 'd/{a.jsonl,b.jsonl}'");
  });
});

test.each([
  ['/lake/orders', '/lake/orders/'],
  ['./orders', '/orders/'],
  ['../../raw/orders', '/raw/orders/'],
  ['s3://bucket/orders', '/orders/'],
  ['s3://bucket', 'bucket/'],
  ['dbfs:/mnt/orders', '/mnt/orders/'],
  [String.raw`C:\lake\orders`, '/C:/lake/orders/'],
  ['.', undefined],
  ['..', undefined],
])("the folder %s is found in a file's URL by %s", (folder, anchor) => {
  expect(anchorOf(folder)).toBe(anchor);
});

test.each(['pyspark', 'spark-scala'])(
  'a fragment of %s leaves the session alone, and its path is a tab stop',
  async (target) => {
    const { text, snippet } = await code(target, { 'da"ta/a.jsonl': RECORD }, {}, { fragment: true });
    expect(text).not.toMatch(/SparkSession|__main__/);
    expect(snippet.match(/"\$\{.*/g)).toEqual(['"${1:da\\\\"ta/a.jsonl}"']);
  },
);

test('multiLine is set only where records span lines', async () => {
  expect((await code('pyspark', 'multiline-array.json')).text).toContain('multiLine');
  expect((await code('pyspark', 'sibling-arrays.jsonl')).text).not.toContain('multiLine');
});

describe('what the user must fill in', () => {
  test.each([
    ['pyspark', { from: 'dataframe' }, ['df']],
    ['pyspark', { from: 'column' }, ['my_table', 'payload']],
    ['spark-scala', { from: 'cosmos' }, ['my_database', 'my_container']],
    ['spark-sql', { from: 'column' }, ['payload', 'my_table']],
    ['spark-sql', { from: 'dataframe', form: 'dbt' }, ['my_source', 'my_table']],
    ['spark-sql', { from: 'file' }, []],
  ])('%s with %j', async (target, options, examples) => {
    const { snippet } = await code(target, 'Orders.json', {}, options);
    expect([...snippet.matchAll(/\$\{\d+:(\w+)\}/g)].map((match) => match[1])).toEqual(examples);
  });
});

test("a column's location may have a schema and backticks", async () => {
  const location = 'lake.`raw events`.`pay.load`';
  const { text } = await code('spark-sql', 'Orders.json', {}, { from: 'column', location });
  expect(text).toContain('FROM lake.`raw events`\n');
  expect(text).toMatch(/from_json\(\s*CAST\(`pay\.load` AS STRING\),/);
});

test("no variable hides the user's DataFrame", async () => {
  const { text } = await code('pyspark', 'Orders.json', { split: true }, { from: 'dataframe', location: 'orders' });
  expect(text).not.toMatch(/^orders =/m);
});

test('nesting reads the tables that the recipe names, with their schema', async () => {
  const tables = { $: 'sales.Orders', '$.OrderDetails[*]': 'sales.Lines' };
  expect((await nestCode('pyspark', 'Orders.json', { tables })).text).toContain('spark.table("sales.Lines")');
  const { text } = await nestCode('pyspark', 'Orders.json', { tables }, { from: 'jdbc' });
  expect(text).toContain('.option("dbtable", "sales.Lines")');
});

test('no view takes the name of the table that it reads', async () => {
  const { text } = await code('spark-sql', 'Orders.json', {}, { from: 'column', form: 'view', location: 'orders.doc' });
  expect(text).toContain('CREATE OR REPLACE VIEW Orders_flat AS');
});
