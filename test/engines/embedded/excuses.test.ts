import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { caseNamed, checkCases, ruleCases, savedFileCases, suggestionCases } from '../harness';
import { NOT_CODE } from '../harness/batch';
import { casesOf } from '../harness/cases/write';
import { duckdb } from './duckdb';
import { postgres, stopPostgres } from './postgres';

afterAll(stopPostgres);

const changing = (engine, change) => ({
  ...engine,
  run: (jobs) => engine.run(jobs.map((job) => ({ ...job, code: change(job.code) }))),
});

async function verdictOn(name, excuse?, engine = duckdb()) {
  const [verdict] = await checkCases(engine, [caseNamed(name)], { listed: excuse ? { [name]: excuse } : {} });
  return verdict.status === 'different' ? verdict.detail : verdict.status;
}

describe('an excuse for an error', () => {
  const name = 'saved: trailing commas';
  const excuse = { caveats: ['trailing-commas'], error: 'Malformed JSON…unexpected character', advice: ['clean'] };

  test('holds when it is listed, and the advice helps', async () => {
    expect(await verdictOn(name, excuse)).toBe('excused');
  });

  test('is offered when it is not listed', async () => {
    expect(await verdictOn(name)).toMatch(/The excuse that fits: {"caveats":\["trailing-commas"\],"error":/);
  });

  test.each([
    ['names another error', { error: 'Conversion Error: no such thing' }, 'not the difference that is excused'],
    ['matches any error', { error: 'Error…' }, 'not the difference that is excused'],
    ['names a caveat that the code lacks', { caveats: ['comments'] }, 'does not carry the caveat comments'],
    ['leaves the advice out', { advice: undefined }, 'The advice has changed'],
  ])('fails when it %s', async (_, change, message) => {
    expect(await verdictOn(name, { ...excuse, ...change })).toContain(message);
  });

  test('fails when it is not needed', async () => {
    expect(await verdictOn('saved: gzip', excuse)).toBe('Its excuse is not needed.');
  });

  test('fails when the advice does not help', async () => {
    const empty = changing(duckdb(), (code) => code.replace(/;\s*$/, ' LIMIT 0;'));
    const failing = { ...duckdb(), run: (jobs) => (jobs[0].code.includes('Note:') ? duckdb() : empty).run(jobs) };
    expect(await verdictOn(name, excuse, failing)).toContain('The advice (clean) does not help');
  });
});

describe('an excuse for columns', () => {
  const name = 'numbers in JSON text';
  const excuse = { caveats: ['long-fractions'], columns: ['v'] };

  test('covers only their values', async () => {
    const wrongId = changing(duckdb(), (code) => code.replace("(id || '.0')", "-(id || '.0')"));
    expect(await verdictOn(name, excuse)).toBe('excused');
    expect(await verdictOn(name, excuse, wrongId)).toContain('More differs than the columns');
  });

  test('may name only those that the caveat names', async () => {
    expect(await verdictOn(name, { ...excuse, columns: ['id', 'v'] })).toContain('No caveat names the column id');
  });
});

test.each([
  ['duckdb', duckdb()],
  ['postgres', postgres('jsonb')],
])(`"${NOT_CODE}" fails on %s whatever is excused`, async (file, engine) => {
  const suites = JSON.parse(readFileSync(join(import.meta.dirname, `${file}.excuses.json`), 'utf8'));
  const listed = Object.assign({}, ...Object.values(suites));
  const all = [...savedFileCases(), ...ruleCases(), ...suggestionCases()];
  const cases = all.filter(({ name }) => name in listed || name.startsWith('saved'));
  const broken = changing(engine, () => NOT_CODE);
  const verdicts = await checkCases(broken, cases, { listed });
  expect(cases.filter(({ name }) => name in listed).length).toBeGreaterThan(3);
  expect(verdicts.filter(({ status }) => status !== 'different')).toEqual([]);
});

test.each([
  ['an unknown path', { drop: ['$.absent'] }],
  ['a reading that does not fit', { accept: [{ kind: 'json-string', path: '$.a' }] }],
  ['a list that is none', { explode: ['$.a'] }],
])('a case fails when its recipe has %s', async (_, recipe) => {
  const [verdict] = await checkCases(duckdb(), casesOf('passed over', [{ a: 'text' }], { default: recipe }));
  expect(verdict).toMatchObject({ status: 'different', detail: expect.stringContaining('The recipe does not apply') });
});
