import { expect, test } from 'vitest';
import {
  caseNamed,
  corpusCases,
  nestCases,
  parquetCases,
  randomCases,
  ruleCases,
  sampleCases,
  savedFileCases,
  suggestionCases,
  testEngine,
  testNest,
} from '../harness';
import { throughDbt } from './dbt';
import { declaredJob } from './declared';
import { duckdb, duckdbKeywords, duckdbNesting } from './duckdb';
import { keywordCases } from './keywords';

const keywords = keywordCases(await duckdbKeywords());
const written = [...sampleCases(), ...ruleCases(), ...suggestionCases()];
const splits = written.filter(({ recipe }) => recipe.split);
// The widest case is slow to plan, and once is enough.
const isNarrow = ({ name }) => name !== '4200 columns';
const models = ['keys with templates', 'three levels, split'].map(caseNamed);

testEngine('DuckDB reads JSON', duckdb(), [...written, ...keywords]);
testEngine('DuckDB reads files as saved', duckdb(), savedFileCases());
testEngine('DuckDB reads Parquet', duckdb(), parquetCases());
testEngine('DuckDB reads random documents', duckdb(), randomCases(200));
testEngine('DuckDB reads the corpus', duckdb(), corpusCases());
testEngine('DuckDB reads a column', duckdb({ from: 'column' }), [...written.filter(isNarrow), ...randomCases(50)]);
testEngine('DuckDB creates views', duckdb({ form: 'view' }), splits);
testEngine('DuckDB creates tables', duckdb({ form: 'create-table' }), splits);
testEngine('DuckDB runs dbt models', throughDbt(duckdb({ form: 'dbt' })), models);
testNest('DuckDB nests', duckdbNesting, nestCases(100).filter(isNarrow));
testNest(
  'DuckDB nests into a file',
  { ...duckdbNesting, options: ({ paths }) => ({ location: `${paths[0]}'s documents.jsonl` }) },
  ['texts', 'three levels', 'scalar records'].map((name) => ({ ...caseNamed(name), recipe: {} })),
);

test('DuckDB reads the types of a declared schema', async () => {
  const [{ tables, error }] = await duckdb({ from: 'column' }).run([await declaredJob('duckdb')]);
  expect(error).toBeUndefined();
  expect(tables[0].columns.map(({ type }) => type).join()).toBe(
    'BIGINT,SMALLINT,FLOAT,DECIMAL(5,2),DATE,TIMESTAMP,TIMESTAMP WITH TIME ZONE,TIME,BLOB',
  );
  expect(tables[0].rows[0].map((cell, index) => (index === 6 ? new Date(cell).toISOString() : cell))).toEqual([
    '12',
    '-7',
    '0.5',
    '1.10',
    '2025-03-04',
    '2025-03-04 09:00:00',
    '2025-03-04T09:00:00.000Z',
    '09:00:00',
    'AP8=',
  ]);
});
