import { describe, expect, test } from 'vitest';
import { answer } from '../harness/next-file/check';
import { faultIn } from '../harness/next-file/judge';
import { questionsFor } from '../harness/next-file/suite';
import { duckdb } from './duckdb';

const columns = [
  { name: 'id', type: { kind: 'integer' } },
  { name: 'qty', type: { kind: 'integer' } },
];
const plan = { tables: [{ columns }] };
const good = { json: '{"id":1,"qty":2}', read: [{ id: 1, qty: 2 }] };
const changeOf = (kind, record) => ({ kind, sample: {}, records: [good, record] });
const nulled = [{ id: 2, qty: null }];
const CHANGES = {
  fits: { kind: 'data that fits', sample: {}, records: [good] },
  fraction: changeOf('number out of range', { nulled, drift: { path: '$.qty', json: '2.6', problems: ['bad value'] } }),
  key: changeOf('new key', { read: nulled, nulled, drift: { path: '$.new', json: '[1]', problems: ['new key'] } }),
};

function outcomeOf(policy, rows) {
  if (!rows) return { error: 'It does not fit.' };
  const more = policy === 'rescue' ? ['_rescued'] : [];
  const names = policy === 'drift-check' ? ['path', 'problem', 'count'] : ['id', 'qty', ...more];
  const first = policy === 'drift-check' ? [] : [['1', '2', ...more.map(() => null)]];
  return { tables: [{ columns: names.map((name) => ({ name })), rows: [...first, ...rows] }] };
}

describe('the next file', () => {
  const faultOf = (change, policy, rows) => faultIn(outcomeOf(policy, rows), CHANGES[change], policy, plan);

  test.each([
    ['fits', 'fail', []],
    ['fraction', 'fail', undefined],
    ['fraction', 'null', [['2', null]]],
    ['fraction', 'rescue', [['2', null, '{"$.qty": 2.60}']]],
    ['key', 'rescue', [['2', null, '{"$.new":"[1]"}']]],
    ['fits', 'drift-check', []],
    ['fraction', 'drift-check', [['$.qty', 'bad value', '1']]],
  ])('passes for %s under %s with %j', (change, policy, rows) => {
    expect(faultOf(change, policy, rows)).toBeUndefined();
  });

  test.each([
    ['fits', 'fail', undefined, 'The engine failed'],
    ['fits', 'fail', [['1', '2']], 'too many'],
    ['fraction', 'fail', [['2', '3']], 'No rows are right'],
    ['fraction', 'fail', [['2', null]], 'No rows are right'],
    ['fraction', 'fail', [], 'No rows are right'],
    ['fraction', 'null', undefined, 'The engine failed'],
    ['fraction', 'null', [[null, null]], 'No rows are right'],
    ['fraction', 'rescue', [['2', null, null]], 'Nothing is rescued'],
    ['fraction', 'rescue', [['2', null, '{"$.qty":3}']], '_rescued is'],
    ['fraction', 'rescue', [['2', null, '{"qty":2.6}']], '_rescued is'],
    ['key', 'rescue', [['2', null, null]], 'Nothing is rescued'],
    ['fits', 'drift-check', [['$.qty', 'bad value', '1']], 'There are not 1'],
    ['fraction', 'drift-check', [['$.qty', 'bad value', '2']], 'There are not 2'],
    ['fraction', 'drift-check', [['$.qty', 'new key', '1']], 'There are not 1'],
    ['key', 'drift-check', [], 'is not reported'],
  ])('fails for %s under %s with %j', (change, policy, rows, message) => {
    expect(faultOf(change, policy, rows)).toContain(message);
  });

  test('fails for code that always fails, whatever is excused', async () => {
    const engine = { ...duckdb(), run: async (jobs) => jobs.map(() => ({ error: 'It is no SQL.' })) };
    const [fits] = questionsFor(engine);
    expect(await answer(engine, [fits], { acceptObserved: true })).toMatchObject([{ status: 'different' }]);
  });
});
