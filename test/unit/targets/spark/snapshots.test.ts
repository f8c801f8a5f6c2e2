import { expect, test } from 'vitest';
import { code, nestCode } from './generate';

const TARGETS = { py: 'pyspark', sql: 'spark-sql', scala: 'spark-scala' };
const targetOf = (snapshot: string) => TARGETS[snapshot.split('.').at(-1)];
const split = { split: true };
const auto = { auto: true };

test.each([
  ['telemetry.py', 'telemetry.json', {}, {}],
  ['telemetry.sql', 'telemetry.json', {}, {}],
  ['telemetry.scala', 'telemetry.json', {}, {}],
  ['orders-split.py', 'Orders.json', split, {}],
  ['orders-create-table.sql', 'Orders.json', split, { form: 'create-table' }],
  ['orders-dataframe.py', 'Orders.json', {}, { from: 'dataframe' }],
  ['orders-cosmos.py', 'Orders.json', {}, { from: 'cosmos', location: 'shop.orders' }],
  ['orders-dbt.sql', 'Orders.json', {}, { from: 'column', form: 'dbt', location: 'landing.events.payload' }],
  ['function.py', 'Orders.json', {}, { from: 'dataframe', form: 'function' }],
  ['map.py', 'dynamic-keys.jsonl', {}, {}],
  ['json-in-string.py', 'json-in-string.jsonl', auto, {}],
  ['generated-key.sql', 'sibling-arrays.jsonl', { ...split, keys: { $: null } }, {}],
  ['casts.py', 'timestamp-offsets.jsonl', auto, {}],
  ['rescue.py', 'empty-array-drops-rows.jsonl', {}, { onDrift: 'rescue' }],
  ['drift-check.sql', 'empty-array-drops-rows.jsonl', {}, { form: 'drift-check' }],
  ['folder.scala', 'dynamic-keys.jsonl', { filePath: true }, { location: 's3://lake/hits/', fragment: true }],
  ['special-keys.scala', 'special-character-keys.json', {}, {}],
])('%s', async (snapshot, file, recipe, options) => {
  const { text } = await code(targetOf(snapshot), file, recipe, options);
  await expect(text).toMatchFileSnapshot(`snapshots/${snapshot}`);
});

test.each([
  ['nest-orders.py', 'Orders.json', {}],
  ['nest-jdbc-cosmos.scala', 'Orders.json', { from: 'jdbc', to: 'cosmos' }],
  ['nest-map.py', 'dynamic-keys.jsonl', {}],
])('%s', async (snapshot, file, options) => {
  const { text } = await nestCode(targetOf(snapshot), file, {}, options);
  await expect(text).toMatchFileSnapshot(`snapshots/${snapshot}`);
});
