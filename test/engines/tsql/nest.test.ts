import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Dataset } from '../../../server/src/api';
import { textSource } from '../../../server/src/read/source';
import { generateCode, generateNestCode } from '../../../server/src/targets';
import { casePath } from '../../support/files';
import { nestCases, testNest } from '../harness';
import { modelledNestEngine, runScript } from './engines';
import { Session } from './model/session';
import { MAX_TEXT } from './model/types';
import { pythonScript } from './python';

const checkDataFactory = pythonScript('data-factory.py');

// No table has so many columns, so there is none to nest.
const storable = nestCases(100).filter(({ name }) => !/^\d+ columns$/.test(name));
testNest('tsql nests', modelledNestEngine(), storable);

/** Makes the tables with the generated CREATE TABLE script, and returns the documents that the query builds of them. */
async function roundTrip(json: string, queryOf, recipe = {}) {
  const dataset = await Dataset.open([textSource('Orders.json', json)]);
  const { plan } = await dataset.flatten({ ...recipe, split: true });
  const session = new Session(false);
  session.setVariable('json', MAX_TEXT, json);
  await runScript(session, generateCode(plan, 'tsql', { form: 'create-table', location: '@json' }).text);
  const results = await runScript(session, queryOf(await dataset.nest(recipe)));
  return results
    .at(-1)
    .rows.map(([document]) => document as string)
    .sort();
}

const ORDERS = readFileSync(casePath('Orders.json'), 'utf8');
const withIds = JSON.parse(ORDERS).map((order) => ({ id: String(order.OrderId), ...order }));
const forCosmos = (plan) => generateNestCode(plan, 'tsql', { to: 'cosmos' }).text;
const parsed = (documents) => documents.map((document) => JSON.parse(document));

describe('for Cosmos DB', () => {
  test('the key becomes a string id', async () => {
    expect(parsed(await roundTrip(ORDERS, forCosmos))).toEqual(withIds);
  });

  test('a compound key gives each document its own id', async () => {
    const json = '{"items":[{"n":"a","t":[1]},{"n":"a","t":[2]}]}';
    expect(parsed(await roundTrip(json, forCosmos, { root: '$.items' }))).toEqual([
      { id: '1-0', n: 'a', t: [1] },
      { id: '1-1', n: 'a', t: [2] },
    ]);
  });

  test('what an id cannot hold is escaped', async () => {
    const documents = await roundTrip('[{"url":"a/b#1","lines":[1]}]', forCosmos, { keys: { $: '$.url' } });
    expect(parsed(documents)).toEqual([{ id: 'a%2Fb%231', url: 'a/b#1', lines: [1] }]);
  });

  test("a document's own id becomes a string", async () => {
    const documents = await roundTrip('[{"n":1,"id":7,"tags":["a"]},{"n":1,"id":8}]', forCosmos);
    expect(parsed(documents)).toEqual([
      { id: '7', n: 1, tags: ['a'] },
      { id: '8', n: 1, tags: [] },
    ]);
  });
});

test('keys that differ only in case link their own rows', async () => {
  const records = [
    { id: 'A', by: { K: [1], k: [2] } },
    { id: 'a', by: { k: [3] } },
  ];
  const recipe = { maps: { '$.by': true } };
  const documents = await roundTrip(JSON.stringify(records), (plan) => generateNestCode(plan, 'tsql').text, recipe);
  expect(parsed(documents)).toEqual(records);
});

describe('adf', () => {
  const templateOf = (plan, options = {}) => JSON.parse(generateNestCode(plan, 'adf', options).text);
  const queryOf = (plan) =>
    templateOf(plan).resources.at(-1).properties.activities[0].typeProperties.source.sqlReaderQuery;

  test('its query builds the documents', async () => {
    expect(parsed(await roundTrip(ORDERS, queryOf))).toEqual(withIds);
  });

  test('each document is one line without tabs, whatever the stored JSON text', async () => {
    const json = '[{"id":"a","note":"x\\ty\\n","raw":{\n\t"b": 1\r\n}}]';
    const documents = await roundTrip(json, queryOf, { keepJson: ['$.raw'] });
    expect(documents[0]).not.toMatch(/[\t\r\n]/);
    expect(parsed(documents)).toEqual(JSON.parse(json));
  });

  test("every property is in Microsoft's models, and none that they require is missing", async () => {
    const dataset = await Dataset.open([textSource('Orders.json', ORDERS)]);
    const text = JSON.stringify(templateOf(await dataset.nest({}), { cleanUp: true }).resources);
    const problemsWith = (from, to) => checkDataFactory(JSON.parse(text.replace(from, to)));
    expect(await problemsWith('', '')).toEqual([]);
    expect(await problemsWith('sqlReaderQuery', 'query')).toEqual(['AzureSqlSource has no property query']);
    expect(await problemsWith('JsonSource', 'JSONSource')).toEqual(['There is no CopySource of type JSONSource']);
    expect(await problemsWith(/,"fileExtension":"[^"]*"/, '')).toEqual([
      'DelimitedTextWriteSettings needs fileExtension',
    ]);
    expect(await problemsWith('Succeeded', 'Done')).toEqual(['Done is no DependencyCondition']);
  });
});
