import { expect, test } from 'vitest';
import { openDataset } from '../../../server/src/api';
import { nodeHost } from '../../../server/src/host';
import { generateCode, generateNestCode } from '../../../server/src/targets';
import { casePath } from '../../support/files';
import { parquetCases } from '../harness';
import { pythonScript } from './python';

// The model's parser has our own rule for OPENROWSET, so a second one that is unchanged reads each kind of statement.
// It lacks the form for Cosmos DB.
const errorsIn = pythonScript('sqlfluff-parse.py');

const orders = [casePath('Orders.json')];
const parquet = parquetCases().find(({ name }) => name === 'orders.parquet').files as string[];
const several = [casePath('sibling-arrays.jsonl'), casePath('dynamic-keys.jsonl')];
const numbered = { split: true, keys: { $: null }, fileColumn: true };
const open = (paths) => openDataset({ paths }, { host: nodeHost({ threads: 1 }) });

test.each([
  ['tsql', { from: 'variable' }, orders, { cast: { '$.OrderDate': 'instant' } }],
  ['tsql', { from: 'variable' }, [casePath('dynamodb-typed.jsonl')], { auto: true }],
  ['tsql', { from: 'column', form: 'view' }, orders, numbered],
  ['tsql', { from: 'file', form: 'create-table' }, orders, { split: true }],
  ['tsql', { from: 'file' }, several, numbered],
  ['synapse', { form: 'view' }, orders, { index: true }],
  ['synapse', {}, several, numbered],
  ['synapse', { onDrift: 'rescue' }, orders, { auto: true }],
  ['synapse', { form: 'drift-check' }, orders, { auto: true }],
  [
    'synapse',
    { form: 'external-table', location: 'raw/*.parquet' },
    parquet,
    { explode: ['$.lines', '$.tags'], pair: [['$.lines', '$.tags']] },
  ],
])('sqlfluff parses %s with %j', async (target, options, paths, recipe) => {
  const { plan } = await (await open(paths)).flatten(recipe);
  expect(await errorsIn(generateCode(plan, target, options).text)).toEqual([]);
});

test.each([[orders], [several]])('sqlfluff parses the query that nests %#', async (paths) => {
  const plan = await (await open(paths)).nest({});
  expect(await errorsIn(generateNestCode(plan, 'tsql', { to: 'cosmos' }).text)).toEqual([]);
});

test('sqlfluff refuses a wrong option', async () => {
  expect(await errorsIn("SELECT 1 FROM OPENROWSET(BULK 'a', FORMATT = 'CSV') AS a")).not.toEqual([]);
});
