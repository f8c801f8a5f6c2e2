import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { openDataset } from '../../../server/src/api';
import { typeName } from '../../../server/src/common/data-type';
import { nodeHost } from '../../../server/src/host';
import { checkRecipe } from '../../../server/src/plan/check/check';
import { allRows } from '../../support/flatten';
import { savedFrom } from '../recipes/saved';

const folder = mkdtempSync(join(tmpdir(), 'flatwise-'));
let dataset;

beforeAll(async () => {
  for (const [path, id] of [
    ['year=2024/month=01/id=9', 1],
    ['year=2025/month=02/id=8', 2],
  ] as const) {
    mkdirSync(join(folder, path), { recursive: true });
    writeFileSync(join(folder, path, 'a.json'), JSON.stringify({ id, l: [{ year: id + 10 }] }));
  }
  dataset = await openDataset({ paths: [folder] }, { host: nodeHost() });
});
afterAll(async () => {
  await dataset.close();
  rmSync(folder, { recursive: true });
});

async function table(recipe, nth = 0) {
  const rows = (await dataset.flatten(recipe)).rows(nth);
  const header = rows.table.columns.map(({ name, type }) => `${name}:${typeName(type)[0]}`);
  return [header, ...(await allRows(rows))].map((row) => row.join(' '));
}

it.each([
  [{}, ['id:i l_year:i year:i month:t partition_id:i', '1 11 2024 01 9', '2 12 2025 02 8']],
  [{ names: 'short', drop: ['month'] }, ['id:i year:i partition_year:i partition_id:i', '1 11 2024 9', '2 12 2025 8']],
  [{ split: true, drop: ['$#partition:id'] }, ['id:i year:i month:t', '1 2024 01', '2 2025 02']],
  [{ select: ['month', 'id'], cast: { month: 'integer' }, rename: { month: 'm' } }, ['m:i id:i', '1 1', '2 2']],
  [{ select: ['$#file'], filePath: true, where: ['year > 2024'] }, ['file_path:t', 'year=2025/month=02/id=8/a.json']],
])('gives partition columns under %j', async (recipe, expected) => expect(await table(recipe)).toEqual(expected));

it('filters a child table by its partition', async () => {
  expect((await table({ split: true, where: ["month == '01'"] }, 1)).slice(1)).toEqual(['1 0 11']);
});

it('fails the check when a partition is new or no longer of its type', async () => {
  const flattening = await dataset.flatten({});
  const recipe = savedFrom(flattening);
  const failures = (fields) =>
    checkRecipe({ ...recipe, fields }, flattening.plan).findings.map(({ kind, path }) => `${kind} ${path}`);
  expect([recipe.version, failures(recipe.fields)]).toEqual([1, []]);
  const earlier = { ...recipe.fields, "$['#partition:month']": 'integer?' };
  delete earlier["$['#partition:year']"];
  expect(failures(earlier)).toEqual(['new $#partition:year', 'changed $#partition:month']);
});
