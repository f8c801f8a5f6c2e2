import { parse } from 'csv-parse/sync';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { flattenPaths, sourcePath } from '../../support/sources';

const inputs = readdirSync(sourcePath('cases')).filter((name) => !name.endsWith('.expected.csv'));

it.each(inputs)('%s gives its expected table', async (input) => {
  const needsNoFlag = !input.includes('.') || /\.(zip|zst)$/.test(input);
  const { rows } = await flattenPaths(sourcePath(`cases/${input}`), needsNoFlag ? {} : { acceptKinds: ['all'] });
  const expected = parse(readFileSync(sourcePath(`cases/${input.replace(/\..*/, '')}.expected.csv`)), { from: 2 });
  expect(rows.map((row) => row.map((cell) => cell ?? ''))).toEqual(expected);
});

it.each(inputs.filter((name) => name.endsWith('.parquet')))('%s has a suggestion that auto leaves', async (input) => {
  const plain = await flattenPaths(sourcePath(`cases/${input}`));
  expect(plain.plan.suggestions).not.toEqual([]);
  expect((await flattenPaths(sourcePath(`cases/${input}`), { auto: true })).records).toEqual(plain.records);
});
