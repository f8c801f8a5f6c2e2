// Parquet states its types, and its values still give the evidence for suggestions.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, it } from 'vitest';
import { readChoices } from '../../../server/src/plan/recipe/choices';
import { makePlan } from '../../../server/src/plan/make-plan';
import { nodeFromDeclared } from '../../../server/src/schema/from-declared';
import { newNode } from '../../../server/src/schema/node';
import { addObservations } from '../../../server/src/source/observe';
import { scratchFolder } from '../../support/files';
import { flatten } from '../../support/flatten';

const folder = scratchFolder();
const duckdb = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
const all = { acceptKinds: ['all'] };

async function parquetOf(query) {
  const path = join(folder, 'data.parquet');
  await duckdb.run(`COPY (${query}) TO '${path}'`);
  return readFileSync(path);
}

const pair = (key, text, whole) =>
  `{key: '${key}', value: {string_value: ${text}::VARCHAR, int_value: ${whole}::BIGINT}}`;

it.each([
  ['JSON in a string', `SELECT '{"a":[{"n":1},{"n":2}]}' v`, ['v_a_n:integer', '1', '2']],
  ['JSON in bytes', `SELECT encode('{"a":"é"}') v UNION ALL SELECT NULL`, ['v_a:text', 'é', '-']],
  ['text in bytes', `SELECT encode(repeat('é', 40)) v`, ['v:text', 'é'.repeat(40)]],
  [
    'names and typed values',
    `SELECT [${pair('page', "'/a'", 'NULL')}, ${pair('n', 'NULL', 7)}] v`,
    ['v_page:text v_n:integer', '/a 7'],
  ],
  [
    'times',
    `SELECT 1700000000::INTEGER created_at, '2026-01-31' "day", '31/1/2026' due`,
    ['created_at:instant day:date due:date', '2023-11-14T22:13:20Z 2026-01-31 2026-01-31'],
  ],
  ['parallel arrays', `SELECT ['a', 'b'] k, [1, 2] n`, ['k:text n:int32', 'a 1', 'b 2']],
])('reads %s when accepted, and never by --auto', async (_name, query, table) => {
  const bytes = await parquetOf(query);
  const { names, types, rows } = await flatten(bytes, all);
  const header = names.map((name, nth) => `${name}:${types[nth]}`).join(' ');
  expect([header, ...rows.map((row) => row.map((cell) => cell ?? '-').join(' '))]).toEqual(table);
  expect((await flatten(bytes, { auto: true })).flattening.recipe).toEqual({});
});

it('leaves bytes alone that are not all text', async () => {
  const late = `SELECT CASE WHEN range < 20 THEN encode('ab') ELSE unhex('ff00') END v FROM range(21)`;
  expect((await flatten(await parquetOf(late), all)).types).toEqual(['binary']);
  expect((await flatten(await parquetOf(`SELECT unhex('01020304') v`))).plan.suggestions).toEqual([]);
});

it('spreads and joins declared lists', async () => {
  const bytes = await parquetOf(`SELECT [1.5, 2]::FLOAT[] p, [3, NULL, 4] q`);
  const { types, rows } = await flatten(bytes, { spread: ['$.p'], join: ['$.q'] });
  expect([types, rows[0].map(Number).slice(0, 2), rows[0][2]]).toEqual([['float', 'float', 'text'], [1.5, 2], '3,4']);
});

it('gives the unit of a duration, and offers it as seconds', () => {
  const took = { kind: 'value', type: { kind: 'integer' }, unit: 'microseconds' } as const;
  const record = nodeFromDeclared({ kind: 'object', fields: [{ key: 'took', shape: took }] }, 2);
  addObservations(record, newNode(), []);
  const origin = { format: 'parquet' as const, files: [], depth: 1 };
  const { notes, suggestions } = makePlan({ name: 't', record, origin, notes: [] }, readChoices({})).plan;
  expect(notes.map(({ message }) => message)).toEqual(['$.took is a duration, counted in microseconds.']);
  expect(suggestions.map(({ change }) => change)).toEqual([{ cast: { '$.took': 'duration(microseconds)' } }]);
});
