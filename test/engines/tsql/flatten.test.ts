import { describe, expect, test } from 'vitest';
import {
  caseNamed,
  checkCases,
  corpusCases,
  expectMutationCaught,
  parquetCases,
  randomCases,
  ruleCases,
  sampleCases,
  savedFileCases,
  suggestionCases,
  testEngine,
} from '../harness';
import { trapCases } from './cases';
import { modelledEngine } from './engines';
import { columnEngine } from './sql-server';

const samples = sampleCases();
const own = [...samples, ...ruleCases(), ...suggestionCases(), ...trapCases()];
const all = [...own, ...savedFileCases(), ...corpusCases(), ...randomCases(150)];
const named = (pattern: RegExp, cases = own) => cases.filter(({ name }) => pattern.test(name));
const awkward = [...samples, ...named(/^(keys|awkward|long|orders|maps|texts)/)];

const fromFile = modelledEngine('tsql', { from: 'file' });
const synapse = modelledEngine('synapse', { from: 'file' });
const tsqlWith = (options) => modelledEngine('tsql', { from: 'column', ...options });
const synapseWith = (options) => modelledEngine('synapse', { from: 'file', ...options });

testEngine('tsql from a file', fromFile, all);
testEngine('tsql from a column', columnEngine(), own);
testEngine('tsql from a variable', modelledEngine('tsql', { from: 'variable' }), samples);
testEngine('tsql as tables', tsqlWith({ from: 'file', form: 'create-table' }), named(/split/));
testEngine('tsql as views', tsqlWith({ form: 'view' }), awkward);
testEngine('tsql as dbt models', tsqlWith({ form: 'dbt' }), named(/^(keys|awkward|Orders)/));
testEngine('tsql sized to the data', tsqlWith({ from: 'file', tight: true }), awkward);
testEngine('tsql with NULL for drift', tsqlWith({ from: 'file', onDrift: 'null' }), own);

const parquet = parquetCases();
// Its timestamps lie past the year 9999, which a footer does not tell, so no limit can.
const farYears = named(/nested_structs/, parquet);
const items = [...samples, ...named(/^(keys|siblings|three|one or many|mixed [sc]|big|orders|maps)/)];

testEngine('synapse from JSON', synapse, all);
testEngine(
  'synapse from Parquet',
  synapse,
  parquet.filter((each) => !farYears.includes(each)),
);
testEngine('synapse from Cosmos DB', modelledEngine('synapse', { from: 'cosmos' }), items);
testEngine('synapse as external tables', synapseWith({ form: 'external-table' }), named(/^(Orders|keys)/));
testEngine('synapse sized to the data', synapseWith({ form: 'view', tight: true }), named(/^(Orders|texts|keys)/));

test.each(farYears)('a year that datetime2 lacks fails the query: $name', async (each) => {
  expect((await checkCases(synapse, [each]))[0].detail).toMatch(/Cannot convert '\d{5}-.*' to datetime2/);
});

describe.each([fromFile, synapse])('the harness fails for $target', (engine) => {
  test.each([
    ['OUTER APPLY becomes CROSS APPLY', 'absent arrays', (code) => code.replaceAll('OUTER APPLY', 'CROSS APPLY')],
    ['a path loses its quoting', 'keys with dots', (code) => code.replaceAll('$."a.b"', '$.a.b')],
    ['a path loses its N', 'keys with other scripts', (code) => code.replaceAll("N'$", "'$")],
    ['an array loses AS JSON', 'absent arrays', (code) => code.replaceAll(' AS JSON', '')],
    ['text gets a length', 'texts', (code) => code.replaceAll("nvarchar(max) '$.text'", "nvarchar(4000) '$.text'")],
  ])('when %s', (_, name, mutate) => expectMutationCaught(engine, caseNamed(name), mutate));
});

test('the harness fails when a file is not decoded as UTF-8', () =>
  expectMutationCaught(fromFile, caseNamed('Orders.json'), (code) => code.replace('_UTF8', '')));
