import { afterAll, expect, test } from 'vitest';
import {
  caseNamed,
  corpusCases,
  nestCases,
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
import { keywordCases } from './keywords';
import { postgres, postgresKeywords, postgresNesting, stopPostgres } from './postgres';

afterAll(stopPostgres);

const keywords = keywordCases(await postgresKeywords());
const written = [...sampleCases(), ...ruleCases(), ...suggestionCases()];
const splits = written.filter(({ recipe }) => recipe.split);
// A table cannot hold a broken record.
const saved = savedFileCases().filter(({ skipInvalid }) => !skipInvalid);
// The widest case is past the engine's limit, and once is enough.
const isNarrow = ({ name }) => name !== '4200 columns';
const models = ['keys with templates', 'absent arrays, split'].map(caseNamed);

testEngine('PostgreSQL reads jsonb', postgres('jsonb'), [...written, ...saved, ...keywords]);
testEngine('PostgreSQL reads json', postgres('json'), [...written.filter(isNarrow), ...saved]);
testEngine('PostgreSQL reads random documents', postgres('jsonb'), randomCases(200));
testEngine('PostgreSQL reads the corpus', postgres('jsonb'), corpusCases());
testEngine('PostgreSQL creates views', postgres('jsonb', { form: 'view' }), splits);
testEngine('PostgreSQL creates tables', postgres('jsonb', { form: 'create-table' }), [
  ...splits,
  caseNamed('1100 columns'),
]);
testEngine('PostgreSQL runs dbt models', throughDbt(postgres('jsonb', { form: 'dbt' })), models);
// No table holds a row of 1100 columns, so there is none to nest.
const storable = nestCases(100).filter(({ name }) => !/^\d+ columns$/.test(name));
testNest('PostgreSQL nests', postgresNesting, storable);
testNest('PostgreSQL nests into a table', { ...postgresNesting, options: () => ({ location: 'public.documents' }) }, [
  caseNamed('Orders.json'),
]);

test('PostgreSQL reads the types of a declared schema', async () => {
  const [{ tables, error }] = await postgres('jsonb').run([await declaredJob('postgres')]);
  expect(error).toBeUndefined();
  expect(tables[0].columns.map(({ type }) => type.replace(/(?<=with|without) time zone/, '')).join()).toBe(
    'bigint,smallint,real,numeric,date,timestamp without,timestamp with,time without,bytea',
  );
  expect(tables[0].rows).toEqual([
    [
      '12',
      '-7',
      '0.5',
      '1.10',
      '2025-03-04',
      '2025-03-04 09:00:00',
      '2025-03-04 14:30:00+05:30',
      '09:00:00',
      '\\x00ff',
    ],
  ]);
});
