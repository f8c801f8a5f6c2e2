import { parse } from 'csv-parse/sync';
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { casePath } from '../../support/files';
import { caseBytes } from '../../support/flatten';
import { flattenPaths } from '../../support/sources';

const inputs = readdirSync(casePath('sources')).filter((name) => !name.endsWith('.expected.csv'));

it.each(inputs)('%s gives its expected table', async (input) => {
  const needsNoFlag = !input.includes('.') || /\.(zip|zst)$/.test(input);
  const { rows } = await flattenPaths(casePath(`sources/${input}`), needsNoFlag ? {} : { acceptKinds: ['all'] });
  const expected = parse(caseBytes(`sources/${input.replace(/\..*/, '')}.expected.csv`), { from: 2 });
  expect(rows.map((row) => row.map((cell) => cell ?? ''))).toEqual(expected);
});

it.each(inputs.filter((name) => name.endsWith('.parquet')))('%s has a suggestion that auto leaves', async (input) => {
  const plain = await flattenPaths(casePath(`sources/${input}`));
  expect(plain.plan.suggestions).not.toEqual([]);
  expect((await flattenPaths(casePath(`sources/${input}`), { auto: true })).records).toEqual(plain.records);
});
