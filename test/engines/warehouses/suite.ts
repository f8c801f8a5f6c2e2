import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { throughDbt } from '../embedded/dbt';
import { declaredJob } from '../embedded/declared';
import {
  caseNamed,
  corpusCases,
  expectMutationCaught,
  filterCases,
  operationCases,
  randomCases,
  selectionCases,
  shapeCases,
  testKeptColumns,
  testNextFile,
  ruleCases,
  sampleCases,
  savedFileCases,
  suggestionCases,
  testEngine,
} from '../harness';
import { canonicalCell } from '../harness/cells';
import { warehouseCases } from './cases';

// A table cannot hold a broken record.
const saved = savedFileCases().filter(({ skipInvalid }) => !skipInvalid);
const written = [...sampleCases(), ...ruleCases(), ...suggestionCases(), ...saved, ...warehouseCases()];
const stored = ['Orders.json, split', 'orders, named tables', 'three levels, split', 'MongoDB, auto split'].map(
  caseNamed,
);
const models = ['keys with templates', 'absent arrays, split'].map(caseNamed);

/** `tooSlow` names cases that take the engine a minute to plan and meet no limit of it. */
export function testWarehouse(engine, { row, random, largestFile = Infinity, tooSlow = [], mutations }) {
  const corpus = corpusCases().filter(({ files }) => statSync(files[0]).size <= largestFile);
  const cases = written.filter(({ name }) => !tooSlow.includes(name));
  testEngine('cases', engine(), cases);
  testEngine('random documents', engine(), randomCases(random));
  testEngine('the corpus', engine(), corpus);
  testEngine('shaped tables', engine(), [...filterCases(), ...selectionCases(), ...operationCases(), ...shapeCases()]);
  testKeptColumns('kept columns', engine());
  testNextFile('the next rows', engine(), { row });
  testEngine('views', engine({ form: 'view' }), stored);
  testEngine('tables', engine({ form: 'create-table' }), stored);
  testEngine('dbt models', throughDbt(engine({ form: 'dbt', location: undefined })), models);

  test('the types of a declared schema', async () => {
    const { target, run } = engine();
    const job = await declaredJob(target);
    const [{ tables, error }] = await run([{ ...job, code: job.code.replace('my_dataset.', '') }]);
    expect(error).toBeUndefined();
    const kinds = 'integer integer double decimal date timestamp instant time binary'.split(' ');
    const canonical = (row) => row.map((cell, index) => canonicalCell(cell, { kind: kinds[index] }));
    const expected = '12 -7 0.5 1.1 2025-03-04 2025-03-04T09:00:00 2025-03-04T09:00:00Z 09:00:00 AP8='.split(' ');
    expect(tables[0].rows.map(canonical)).toEqual([canonical(expected)]);
  });

  test.each(mutations)('the check fails when %s', (_, name, from, to) =>
    expectMutationCaught(engine(), caseNamed(name), (code) => code.replaceAll(from, () => to)),
  );
}
