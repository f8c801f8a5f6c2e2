import { describe, expect, test } from 'vitest';
import { Dataset } from '../../../../server/src/api';
import { TEXT } from '../../../../server/src/common/data-type';
import { UsageError } from '../../../../server/src/common/errors';
import { generateCode } from '../../../../server/src/targets';
import { codesOf, flattenCode, nestCode } from './generate';

const RECORD = '{"id":1}\n';
const bulkOf = ({ text }) => [...text.matchAll(/BULK (N?'(?:[^']|'')*')/g)].map(([, path]) => path);

describe('tsql from files', () => {
  test.each([
    [String.raw`C:\new\Ann's data\a.jsonl`, String.raw`'C:\new\Ann''s data\a.jsonl'`],
    [String.raw`\\server\share\größe.jsonl`, String.raw`N'\\server\share\größe.jsonl'`],
    ['/srv/$&.jsonl', "'/srv/$&.jsonl'"],
    ['in/a.jsonl', String.raw`'C:\data\in\a.jsonl'`],
  ])('%s is read as %s', async (name, literal) => {
    expect(bulkOf(await flattenCode('tsql', { [name]: RECORD }, { from: 'file' }))).toEqual([literal]);
  });

  test('the folder of a relative path is a tab stop', async () => {
    const { snippet } = await flattenCode('tsql', { 'a.jsonl': RECORD }, { from: 'file' });
    expect(snippet).toContain(String.raw`'${'$'}{1:C:\\data}\\a.jsonl'`);
  });

  test.each(['D:\\in', 'D:\\in\\'])('the location %s is the folder of several files', async (location) => {
    const code = await flattenCode('tsql', { '/x/a.jsonl': RECORD, '/x/b.jsonl': RECORD }, { from: 'file', location });
    expect(bulkOf(code)).toEqual(["'D:\\in\\a.jsonl'", "'D:\\in\\b.jsonl'"]);
  });
});

describe('names that a user types', () => {
  test('a column may be in brackets', async () => {
    const { text } = await flattenCode('tsql', 'Orders.json', {
      from: 'column',
      location: 'db.[my.schema].order.[a]]b]',
    });
    expect(text).toContain(
      'FROM db.[my.schema].[order] AS source\nCROSS APPLY OPENJSON(CAST(source.[a]]b] AS nvarchar(max)))',
    );
  });

  test('the location of nested tables is their schema', async () => {
    expect((await nestCode('tsql', 'Orders.json', { location: 'sales' })).text).toContain('FROM sales.OrderDetails AS');
  });

  test.each([
    ['tsql', 'column', 'body'],
    ['tsql', 'column', 'raw..body'],
    ['tsql', 'variable', '@a b'],
    ['synapse', 'cosmos', 'a;b'],
  ])('%s from a %s refuses "%s"', async (target, from, location) => {
    await expect(flattenCode(target, 'Orders.json', { from, location })).rejects.toThrow(UsageError);
  });

  test('a view reads a table, since it can have no variable', async () => {
    const code = await flattenCode('tsql', 'Orders.json', { form: 'view' });
    expect(codesOf(code)).toEqual(['needs-table']);
    expect(code.text).not.toContain('@json');
  });
});

describe('synapse', () => {
  test('a Windows path is replaced by a URL to fill in', async () => {
    const name = 'C:\\data\\a b.jsonl';
    const code = await flattenCode('synapse', { [name]: RECORD }, { location: name });
    expect(bulkOf(code)).toEqual(["'https://account.dfs.core.windows.net/container/folder/a b.jsonl'"]);
    expect(codesOf(code)).toEqual(['local-path']);
  });

  test('a relative path lies in a data source', async () => {
    const { snippet } = await flattenCode('synapse', 'Orders.json', { location: 'raw\\2026\\*.json' });
    expect(snippet).toContain("BULK 'raw/2026/*.json',\n  DATA_SOURCE = '${1:data_source}'");
  });

  test('many files are read by a wildcard', async () => {
    const files = Object.fromEntries(Array.from({ length: 11 }, (_, index) => [`${index}.jsonl`, RECORD]));
    expect(bulkOf(await flattenCode('synapse', files))[0]).toMatch(/\/\*'$/);
  });

  test('a file that it would skip is reported', async () => {
    expect(codesOf(await flattenCode('synapse', { '_a.jsonl': RECORD }))).toEqual(['hidden-files']);
  });

  test('the signature in a URL is left out', async () => {
    const code = await flattenCode('synapse', 'Orders.json', { location: 'https://example.com/a.json?sig=SECRET' });
    expect(bulkOf(code)).toEqual(["'https://example.com/a.json'"]);
    expect(code.text).not.toContain('SECRET');
  });

  test('a connection string is refused without being shown', async () => {
    const location = 'Account=example.com;Key=SECRET';
    const refusal = /^The location does not name a Cosmos DB container\. Write database\.container\.$/;
    await expect(flattenCode('synapse', 'Orders.json', { from: 'cosmos', location })).rejects.toThrow(refusal);
    await expect(nestCode('adf', 'Orders.json', { location })).rejects.toThrow(refusal);
  });

  test('Cosmos DB has no records that are not objects', async () => {
    await expect(flattenCode('synapse', { 'a.json': '[1]' }, { from: 'cosmos' })).rejects.toThrow(/must be an object/);
  });
});

test.each([
  ['tsql', {}, 'FROM OPENJSON(@json) WITH'],
  ['tsql', { from: 'file' }, String.raw`BULK 'C:\data\records.jsonl'`],
  ['synapse', {}, "/container/folder/*'"],
])('with only a schema, %s with %j has a source to fill in', async (target, options, expected) => {
  const shape = { kind: 'object', fields: [{ key: 'name', shape: { kind: 'value', type: TEXT } }] };
  const { plan } = await Dataset.declare(shape, { name: 'people' }).flatten({});
  const { text, snippet } = generateCode(plan, target, options);
  expect(text).toContain(expected);
  expect(snippet).toContain('${1:');
});
