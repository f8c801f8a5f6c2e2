import { parquetWriteBuffer } from 'hyparquet-writer';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Dataset } from '../../../../server/src/api';
import { generateCode } from '../../../../server/src/targets';
import { projectRoot } from '../../../support/files';
import { sourceOf } from '../../../support/flatten';
import { flattenPaths } from '../../../support/sources';

async function codeFor(json, target, options = {}) {
  const dataset = await Dataset.open([sourceOf(json)]);
  const { plan } = await dataset.flatten({});
  return generateCode(plan, target, options);
}

const ORDERS = '{"id":1,"lines":[{"n":1}]}\n{"id":2,"lines":[]}';

describe.each(['polars', 'pandas'])('%s', (target) => {
  test('makes the path of a fragment a tab stop', async () => {
    const { snippet } = await codeFor(ORDERS, target, { location: 'a "b".jsonl', fragment: true });
    expect(snippet).toContain(String.raw`path = "${'$'}{1:a \\"b\\".jsonl}"`);
  });

  test('defines only the helpers that it uses, whatever the keys are called', async () => {
    const { text } = await codeFor('{"to_decimal":1}', target);
    expect(text).not.toContain('def to_decimal');
  });

  test('refuses a DataFrame that no variable can name, or that the result would replace', async () => {
    const from = 'dataframe';
    await expect(codeFor(ORDERS, target, { from, location: 'a; b()' })).rejects.toThrow('not the name of a Python');
    await expect(codeFor(ORDERS, target, { from, location: 'flat' })).rejects.toThrow('another name');
  });

  test('refuses a Delta table, whose files hold deleted rows too', async () => {
    const { plan } = await flattenPaths([join(projectRoot, 'test', 'sources', 'cases', 'delta-folder')]);
    expect(() => generateCode(plan, target, {})).toThrow("does not read a Delta table's log");
  });

  test('warns that it cannot list a remote folder', async () => {
    const { limits } = await codeFor(ORDERS, target, { location: 's3://bucket/orders/' });
    expect(limits).toMatchObject([{ code: 'format', message: expect.stringContaining('local files') }]);
  });
});

test('Polars warns of a Parquet footer only when it counts no rows', async () => {
  const bytes = Buffer.from(parquetWriteBuffer({ columnData: [{ name: 'a', data: [1, 2, 3, 4, 5], type: 'INT32' }] }));
  expect((await codeFor(bytes, 'polars')).limits).toEqual([]);
  // In Thrift, the footer's count of 5 stands just before its list of one row group.
  bytes[bytes.lastIndexOf(Buffer.from([0x16, 10, 0x19, 0x1c])) + 1] = 0;
  expect((await codeFor(bytes, 'polars')).limits).toMatchObject([{ message: expect.stringContaining('footer') }]);
});

test('Polars reads plain JSON Lines with no Python function in the way', async () => {
  const { text } = await codeFor(ORDERS, 'polars');
  expect(text).toContain('pl.scan_ndjson(path, schema=schema)');
  expect(text).not.toContain('def ');
});
