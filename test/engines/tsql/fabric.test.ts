import { expect, test } from 'vitest';
import {
  csvCases,
  filterCases,
  folderCases,
  nestCases,
  operationCases,
  parquetCases,
  randomCases,
  ruleCases,
  sampleCases,
  shapeCases,
  suggestionCases,
  testEngine,
  testKeptColumns,
  testNest,
  testNextFile,
} from '../harness';
import { modelledEngine, modelledNestEngine, newSession, runScript } from './engines';

const fabric = (options) => modelledEngine('fabric', { from: 'file', ...options });
const named = (pattern: RegExp, cases) => cases.filter(({ name }) => pattern.test(name));
const narrow = (cases) => cases.filter(({ name }) => !/^\d+ columns$/.test(name));

const own = narrow([...ruleCases(), ...suggestionCases()]);
const operations = [...filterCases(), ...operationCases()];
const items = [
  ...named(/^(Orders|telemetry)/, sampleCases()),
  ...named(/^(siblings|three|one or many|orders|maps)/, own),
];

testEngine('fabric from JSON Lines', fabric({}), [...own, ...operations, ...named(/^Orders.json$/, sampleCases())]);
testEngine('fabric from a column', fabric({ from: 'column' }), [...sampleCases(), ...shapeCases(), ...randomCases(15)]);
testEngine('fabric from other files', fabric({}), [
  ...named(/^orders/, parquetCases()),
  ...named(/JSON column$|Excel|folder/, csvCases()),
  ...named(/partitions$|own files$|later$/, folderCases()),
]);
testEngine('fabric from a mirrored container', fabric({ from: 'cosmos' }), items);
testEngine('fabric from a mirrored container, with NULL for drift', fabric({ from: 'cosmos', onDrift: 'null' }), items);
// Instants, whose type differs in a table, have a test of their own.
testEngine('fabric as tables', fabric({ from: 'column', form: 'create-table' }), named(/^(?!MongoDB).*split/, own));
testEngine('fabric as views, sized to the data', fabric({ form: 'view', tight: true }), named(/^(texts|keys)/, own));
testKeptColumns('fabric with kept columns', fabric({ from: 'column' }));
// A table cannot hold the subnormal numbers among the doubles.
testNest(
  'fabric nests',
  modelledNestEngine('fabric'),
  narrow(nestCases(10)).filter(({ name }) => !/^corpus|^doubles$/.test(name)),
);
testNextFile('fabric on the next file', fabric({}), { row: 'Fabric, file', seed: 4 });

test.each([
  ['nvarchar in a table', 'CREATE TABLE dbo.t (a nvarchar(max))', /24574/],
  ['datetimeoffset in a table', 'CREATE TABLE dbo.t (a datetimeoffset(6))', /24574/],
  ['seven digits of a second', 'CREATE TABLE dbo.t (a datetime2)', /24574/],
  ['a key in CREATE TABLE', 'CREATE TABLE dbo.t (a int NOT NULL, PRIMARY KEY (a))', /24584/],
  ['a key that is enforced', 'ALTER TABLE dbo.t ADD CONSTRAINT k PRIMARY KEY NONCLUSTERED (a)', /NOT ENFORCED/],
  ['FOR JSON in a subquery', 'SELECT (SELECT 1 AS a FOR JSON PATH) AS b', /last operator/],
  ["Synapse's identity", "SELECT j.* FROM OPENJSON('[1]') WITH (v int '$.sql:identity()') AS j", /13607/],
  ['a collation that is not for UTF-8', "SELECT 'a' COLLATE Latin1_General_100_BIN2", /448/],
])('the model of a Warehouse refuses %s', async (_, sql, message) => {
  await expect(runScript(newSession('fabric'), sql)).rejects.toThrow(message);
});
