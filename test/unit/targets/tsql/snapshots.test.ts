import { expect, test } from 'vitest';
import { flattenCode, nestCode } from './generate';

test.each([
  ['tsql-variable.sql', 'tsql', 'telemetry.json', {}, {}],
  ['tsql-lines.sql', 'tsql', 'empty-array-drops-rows.jsonl', {}, { index: true }],
  [
    'tsql-column-view.sql',
    'tsql',
    'Orders.json',
    { from: 'column', location: 'raw.Orders.body', form: 'view' },
    { auto: true },
  ],
  ['tsql-file-tables.sql', 'tsql', 'Orders.json', { from: 'file', form: 'create-table' }, { split: true }],
  ['tsql-dbt.sql', 'tsql', 'dynamic-keys.jsonl', { from: 'column', form: 'dbt' }, {}],
  ['tsql-rescue.sql', 'tsql', 'empty-array-drops-rows.jsonl', { onDrift: 'rescue' }, {}],
  ['tsql-drift-check.sql', 'tsql', 'empty-array-drops-rows.jsonl', { form: 'drift-check' }, {}],
  ['tsql-odd-keys.sql', 'tsql', 'special-character-keys.json', {}, {}],
  ['synapse-lines.sql', 'synapse', 'empty-array-drops-rows.jsonl', {}, { index: true }],
  ['synapse-external-table.sql', 'synapse', 'Orders.json', { form: 'external-table', location: 'orders/*.json' }, {}],
  ['synapse-cosmos.sql', 'synapse', 'telemetry.json', { from: 'cosmos', location: 'app.events' }, { names: 'short' }],
])('%s', async (snapshot, target, file, options, recipe) => {
  const { text } = await flattenCode(target, file, options, recipe);
  await expect(text).toMatchFileSnapshot(`snapshots/${snapshot}`);
});

test.each([
  ['tsql-nest.sql', 'tsql', {}],
  ['adf.json.txt', 'adf', { cleanUp: true, location: 'shop.orders' }],
])('%s', async (snapshot, target, options) => {
  await expect((await nestCode(target, 'Orders.json', options)).text).toMatchFileSnapshot(`snapshots/${snapshot}`);
});
