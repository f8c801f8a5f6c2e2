import { describe, expect, test } from 'vitest';
import { codeFor } from '../sql/support';

const LONG = '0.12345678901234567890123';

test.each([
  ['trino', `{"n":${LONG}}`, {}, {}],
  ['trino', `{"a":[{"n":${LONG},"m":1.5}]}`, {}, { 'long-fractions': ['a_n'] }],
  ['trino', '{"n":1.50}', { cast: { '$.n': 'text' } }, {}],
  ['bigquery', `{"n":${LONG},"id":9007199254740993}`, {}, { 'long-fractions': ['n'] }],
  ['bigquery', '{"n":18446744073709551617}', {}, { 'wide-integers': ['n'] }],
  ['bigquery', '{"n":1e400}', {}, { 'long-fractions': ['n'], overflow: undefined }],
  ['bigquery', '{"n":1.50}', { cast: { '$.n': 'text' } }, { 'number-notation': ['n'] }],
  ['snowflake', `{"n":${LONG},"m":1e3,"ids":[9007199254740993]}`, { explode: [] }, {}],
  ['snowflake', `{"n":${LONG}e1}`, {}, { 'wide-numbers': ['n'] }],
  ['snowflake', `{"n":${'7'.repeat(39)}}`, {}, { 'wide-numbers': ['n'] }],
  ['snowflake', '{"":1,"a":2}', {}, { 'empty-key': undefined }],
  ['snowflake', '{"":1,"a":2}', { drop: ["$['']"] }, {}],
])('%s reports what it must of %s with %j', async (target, json, recipe, expected) => {
  const { limits } = await codeFor(target, json, { recipe });
  expect(Object.fromEntries(limits.map(({ code, columns }) => [code, columns]))).toStrictEqual(expected);
});

describe('BigQuery', () => {
  test('changes only the names that it forbids', async () => {
    const json = '{"a.b":1,"a_b":2,"größe & preis":3,"_partitiontime":4,"_tables":5,"$ref":6}';
    const { renamed } = await codeFor('bigquery', json, { recipe: { maps: { $: false } } });
    expect(renamed.map(({ from, to }) => [from, to])).toEqual([
      ['a.b', 'a_b_2'],
      ['_partitiontime', 'x_partitiontime'],
      ['$ref', '_ref'],
    ]);
  });

  test('allows less in the name of a table than in that of a column', async () => {
    const recipe = { split: true, tables: { '$.list[*]': 'a:b' } };
    const { text } = await codeFor('bigquery', '{"id":1,"list":[{"a:b":1}]}', { recipe, form: 'view' });
    expect(text).toContain('CREATE VIEW my_dataset.a_b AS');
    expect(text).toContain('AS `a:b`');
  });

  test.each([
    ['raw.events.doc', 'raw.'],
    ['my-project.raw.events.doc', '`my-project`.raw.'],
    ['`my-project.raw.events`.doc', '`my-project`.raw.'],
    ['events.doc', ''],
  ])('puts a view beside %s', async (location, prefix) => {
    const { text } = await codeFor('bigquery', '{"a":1}', { form: 'view', location });
    expect(text).toContain(`CREATE VIEW ${prefix}data AS`);
    expect(text).toContain(`FROM ${prefix}events AS src`);
  });

  test('has one blank for the dataset', async () => {
    const { snippet } = await codeFor('bigquery', '{"a":1}', { form: 'view' });
    expect(snippet.match(/\$\{\d:my_dataset\}/g)).toEqual(['${1:my_dataset}', '${1:my_dataset}']);
  });
});
