import { describe, expect, test } from 'vitest';
import { codesOf, flattenCode, nestCode } from './generate';

const file = (...records) => ({ 'a.jsonl': records.map((record) => `${JSON.stringify(record)}\n`).join('') });
const long = (length) => 'x'.repeat(length);
const nested = (depth, wrap) => (depth ? wrap(nested(depth - 1, wrap)) : 1);
const keys = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, nth) => [`k${nth}`, value]));
const flat = { maps: { $: false } };
const asMap = { maps: { '$.by': true }, explode: ['$.by'] };

describe('tight', () => {
  const records = file({ short: 'größe', long: long(4001), none: null });

  test('text has no length unless asked', async () => {
    expect((await flattenCode('tsql', records)).text).not.toMatch(/varchar\(\d/);
  });

  test('it sizes what a length can hold, and guards it', async () => {
    const code = await flattenCode('tsql', records, { tight: true });
    expect(code.text).toMatch(/short +nvarchar\(16\) .*\n +long +nvarchar\(max\).*\n +none +nvarchar\(max\)/);
    expect(code.text).toContain("[key] = 'short' AND DATALENGTH(value) > 2 * 16");
  });

  test('a table is sized but its query is not, so that longer text fails the INSERT', async () => {
    const { text } = await flattenCode('tsql', records, { tight: true, form: 'create-table' });
    expect(text.match(/(?<=short +nvarchar\()\w+/g)).toEqual(['16', 'max']);
  });
});

test.each([
  ['long-map-keys', 'tsql', file({ by: { [long(4001)]: 1 } }), {}, asMap],
  [
    'long-keys',
    'tsql',
    file({ id: 1, by: { [long(451)]: 1 } }),
    { form: 'create-table' },
    { ...asMap, split: true, keys: { $: '$.id' } },
  ],
  ['too-long', 'synapse', file({ a: long(1_000_001) }), { form: 'external-table' }, {}],
  ['too-deep', 'tsql', file({ a: nested(128, (inner) => [inner]) }), {}, { explode: [] }],
  ['needs-version', 'tsql', file({ a: [1] }, { a: [1] }), {}, { split: true }],
  ['row-too-big', 'tsql', file(keys(320, long(12))), { form: 'create-table' }, flat],
  ['renamed', 'tsql', file({ [long(129)]: 1 }), {}, { maps: { $: false } }],
])('%s is reported', async (code, target, files, options, recipe) => {
  expect(codesOf(await flattenCode(target, files, options, recipe))).toEqual([code]);
});

test.each([
  [file({ a: [1] }, { a: [2] }), {}, { join: ['$.a'] }, '2017'],
  [file({ a: 1 }), { from: 'file' }, {}, '2019'],
])('the code names the version that it needs %#', async (files, options, recipe, year) => {
  expect((await flattenCode('tsql', files, options, recipe)).limits[0].message).toContain(`SQL Server ${year}`);
});

test.each([
  ['names-differ-in-case', file({ place: { Country: 'a' } }, { place: { country: 'b' } })],
  ['many-properties', file({ a: keys(600, 1), b: keys(600, 1) })],
])('%s is reported for the analytical store, whatever is read', async (code, files) => {
  const generated = await flattenCode('synapse', files, { from: 'cosmos' }, { explode: [] });
  expect(codesOf(generated)).toContain(code);
  expect(generated.text).toContain('closed to new projects');
});

test('Synapse says that dbt has no adapter for it', async () => {
  expect((await flattenCode('synapse', 'Orders.json', { form: 'dbt' })).text).toContain('dedicated pools');
});

test('a key that the sample escapes is read in each spelling', async () => {
  const { text } = await flattenCode('tsql', { 'a.json': String.raw`{"caf\u00e9":1,"größe":2}` });
  expect(text.match(/(?<='\$\.")[^"]+/g)).toEqual(['café', 'caf\\u00e9', 'caf\\u00E9', 'größe']);
});

test('the query that nests is indented only so far, or it would grow with the square of the depth', async () => {
  const widestAt = async (depth) => {
    const { text } = await nestCode('tsql', file({ a: nested(depth, (a) => [{ a }]) }));
    return Math.max(...text.match(/^ */gm).map(({ length }) => length));
  };
  expect(await widestAt(40)).toBe(await widestAt(20));
});

test.each([
  ['document-size', file({ id: 1, a: long(1_600_000) })],
  ['cosmos-id', file({ id: 1, n: 1, a: [1] }, { id: 1, n: 2 })],
  ['cosmos-digits', { 'a.json': '{"id":1,"n":0.1234567890123456789}' }],
  ['cosmos-id', file({ a: 1 }, { a: 1 })],
  ['too-deep', file({ id: 1, a: nested(16, (inner) => [inner]) }, { id: 2 })],
])('%s is reported for documents', async (code, files) => {
  expect(codesOf(await nestCode('tsql', files, { to: 'cosmos' })).filter((each) => each !== 'needs-version')).toEqual([
    code,
  ]);
});

test.each([
  [file([1], [2]), /must be an object/],
  [file({ id: { a: 1 } }), /"id" to be a string/],
])('what Cosmos DB cannot store is refused %#', async (files, message) => {
  await expect(nestCode('adf', files)).rejects.toThrow(message);
});

describe('adf', () => {
  const pipelineOf = async (...args) => JSON.parse((await nestCode('adf', ...args)).text).resources.at(-1).properties;

  test('the staged file is deleted only on request, and only after the load', async () => {
    const steps = async (options) =>
      (await pipelineOf('Orders.json', options)).activities.map(({ type, dependsOn }) => [
        type,
        dependsOn[0]?.activity,
      ]);
    const copies = [
      ['Copy', undefined],
      ['Copy', 'Build documents'],
    ];
    expect(await steps({})).toEqual(copies);
    expect(await steps({ cleanUp: true })).toEqual([...copies, ['Delete', 'Load documents']]);
  });

  test('a key is not taken for an expression', async () => {
    const { activities } = await pipelineOf(file({ id: 1, '@{x}': 2 }), {}, { maps: { $: false } });
    expect(activities[0].typeProperties.source.sqlReaderQuery).toContain('.[@@{x}]');
  });

  test("limits are in the pipeline's description, since JSON has no comments", async () => {
    expect((await pipelineOf('Orders.json')).description).toContain('Note: FOR JSON writes a float with 16 digits');
  });

  // From Microsoft.DataFactory.json, API version 2018-06-01.
  test('resources have the type, version and name that the ARM schema asks for', async () => {
    const { resources } = JSON.parse((await nestCode('adf', { 'a b.c#.json': '{"id":1}' })).text);
    expect(resources.map(({ type }) => type.replace('Microsoft.DataFactory/factories/', ''))).toEqual([
      ...Array(4).fill('datasets'),
      'pipelines',
    ]);
    for (const { apiVersion, name } of resources) {
      expect(apiVersion).toBe('2018-06-01');
      expect(name).toMatch(/^\[concat\(parameters\('factoryName'\), '\/\w{1,260}'\)\]$/);
    }
  });
});
