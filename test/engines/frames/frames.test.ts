import { describe, expect, test } from 'vitest';
import { declaredJob } from '../embedded/declared';
import {
  avroCases,
  caseNamed,
  checkCases,
  corpusCases,
  csvCases,
  expectMutationCaught,
  filterCases,
  folderCases,
  operationCases,
  parquetCases,
  parquetReadingCases,
  randomCases,
  ruleCases,
  sampleCases,
  savedFileCases,
  selectionCases,
  shapeCases,
  suggestionCases,
  testEngine,
  testKeptColumns,
  testNextFile,
  wrappedFileCases,
} from '../harness';
import { frames } from './engines';

// The widest case would take a fifth of the suite's time.
const written = [...sampleCases(), ...ruleCases(), ...suggestionCases()].filter(({ name }) => name !== '4200 columns');
const shaped = [...filterCases(), ...selectionCases(), ...operationCases(), ...shapeCases()];
const saved = [...savedFileCases(), ...wrappedFileCases(), ...csvCases(), ...avroCases()];
const parquet = [...parquetCases(), ...parquetReadingCases()];
// Polars can make no DataFrame of arrays that differ in depth.
const framed = sampleCases().filter(({ name }) => !name.startsWith('geojson-mixed-depth'));
const fixtures = parquetCases().filter(({ name }) => !name.startsWith('corpus'));

for (const [target, name] of [
  ['polars', 'Polars'],
  ['pandas', 'pandas'],
] as const) {
  const [file, column] = [frames(target), frames(target, { from: 'column' })];
  testEngine(`${name} reads JSON`, file, written);
  testEngine(`${name} shapes tables`, file, shaped);
  testEngine(`${name} reads files as saved`, file, saved);
  testEngine(`${name} reads Parquet`, file, parquet);
  testEngine(`${name} reads folders`, file, folderCases());
  testEngine(`${name} reads random documents`, file, randomCases(60));
  testEngine(`${name} reads the corpus`, file, corpusCases());
  testEngine(`${name} reads a column`, column, sampleCases());
  testEngine(`${name} reads a DataFrame`, frames(target, { from: 'dataframe' }), [...framed, ...fixtures]);
  testEngine(`${name} reads loosely`, frames(target, { onDrift: 'null' }), [...operationCases(), ...shapeCases()]);
  testKeptColumns(`${name} keeps columns`, column);
  testNextFile(`${name} on the next file`, file, { row: `${name}, file` });
  testNextFile(`${name} on the next rows`, column, { row: `${name}, column`, policies: ['fail'] });
}

describe.each(['polars', 'pandas'] as const)('%s', (target) => {
  test('reads the types of a declared schema', async () => {
    const [{ tables, error }] = await frames(target).run([await declaredJob(target)]);
    expect(error).toBeUndefined();
    const moment = /^2025-03-04[T ]09:00:00(\.0+)?/.source;
    const patterns = [
      '^12$',
      '^-7$',
      '^0.5$',
      '^1.10$',
      '^2025-03-04$',
      `${moment}$`,
      `${moment}\\+00:00$`,
      '^09:00:00$',
      '^AP8=$',
    ];
    expect(tables[0].rows).toEqual([patterns.map((pattern) => expect.stringMatching(pattern))]);
  });

  test.each(['records', 'rows', 'schema', 'parse_json'])('leaves a DataFrame called %s alone', async (variable) => {
    const engine = frames(target, { from: 'column', location: `${variable}.payload` });
    expect(await checkCases(engine, [caseNamed('three levels, split')])).toMatchObject([{ status: 'same' }]);
  });

  test('is caught when it drops the parents of empty lists', async () => {
    const each = {
      name: 'empty list',
      files: { 'a.jsonl': '{"id":1,"v":[1,2]}\n{"id":2,"v":[]}' },
      recipe: { explode: ['$.v'] },
    };
    await expectMutationCaught(frames(target), each, (code) =>
      code.replace('empty_as_null=True', 'empty_as_null=False').replace('keep_empty=True', 'keep_empty=False'),
    );
  });
});
