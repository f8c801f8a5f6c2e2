import { afterAll, describe, expect, test } from 'vitest';
import { caseNamed, checkNestCases, expectMutationCaught } from '../harness';
import { canonicalCell } from '../harness/cells';
import { duckdb, duckdbNesting } from './duckdb';
import { postgres, stopPostgres } from './postgres';

afterAll(stopPostgres);

describe('the harness fails when', () => {
  const [files, column] = [duckdb(), postgres('jsonb')];
  test.each([
    ['an outer join turns inner', column, 'absent arrays', 'LEFT JOIN', 'JOIN'],
    ['unnest drops empty arrays', files, 'absent arrays', '[NULL]', '[]'],
    ['a path loses its quoting', files, 'keys with spaces', '("net weight" ', '(net weight '],
    ['a JSON path loses its quoting', files, 'object in a string, auto', '."b.c"', '.b.c'],
    ['positions start at 1', column, 'absent arrays, index', 'ordinality - 1', 'ordinality'],
    ['a type changes', column, 'absent arrays', '::bigint', '::numeric'],
    ['a name changes', column, 'absent arrays', 'AS lines_n', 'AS n'],
    ['an integer is rounded', column, 'int64-ids.jsonl', '::bigint', '::float8::bigint'],
    ['a repeated row is lost', files, 'equal records', 'SELECT\n', 'SELECT DISTINCT\n'],
    ['JSON null stays in a column', column, 'siblings', 'nullif(', 'coalesce('],
    ['generated keys differ between tables', column, 'three levels, split', /::text\)/, '::text DESC)'],
  ])('%s', async (_, engine, name, from, to) => {
    const each = name === 'siblings' ? { ...caseNamed('siblings, paired'), recipe: { explode: [] } } : caseNamed(name);
    await expectMutationCaught(engine, each, (code) =>
      from instanceof RegExp ? code.replace(from, to) : code.replaceAll(from, to),
    );
  });

  test.each([
    ['an array is nested out of order', '_index)', '_index DESC)'],
    ['a parent without children gets null', "'[]'", 'NULL'],
  ])('%s', async (_, from, to) => {
    const run = (jobs) => duckdbNesting.run(jobs.map((job) => ({ ...job, code: job.code.replace(from, to) })));
    const [verdict] = await checkNestCases({ ...duckdbNesting, run }, [caseNamed('Orders.json')]);
    expect(verdict).toMatchObject({ status: 'different', detail: expect.stringContaining('The documents differ') });
  });
});

test.each([
  ['decimal', '1.50', '15e-1', '1.5000000000000000001'],
  ['integer', '9007199254740993', '9007199254740993.0', '9007199254740992'],
  ['double', '0.1', '0.10000000000000001', '0.1000000000000001'],
  ['json', '{"a":1.0,"b":"é"}', '{"b": "\\u00e9", "a": 1}', '{"a":"1.0","b":"é"}'],
  ['mixed', '[1]', '[ 1 ]', '"[1]"'],
  ['instant', '2025-03-04T03:30:00.5Z', '2025-03-04 09:00:00.500+05:30', '2025-03-04 03:30:00.5'],
  ['timestamp', '2025-03-04T09:00:00', '2025-03-04 09:00:00.000', '2025-03-04 09:00:00.000001'],
])('cells of type %s compare by value', (kind, cell, same, other) => {
  expect(canonicalCell(same, { kind })).toBe(canonicalCell(cell, { kind }));
  expect(canonicalCell(other, { kind })).not.toBe(canonicalCell(cell, { kind }));
});
