import { describe, expect, it } from 'vitest';
import { parseCondition, printCondition } from '../../../server/src/plan/recipe/conditions';
import { flatten } from '../../support/flatten';
import { tablesAsText } from '../../support/table-text';

const records = [
  { id: 1, city: 'Oslo', n: 2, x: 0.5, ok: true, at: '2025-03-04T09:00:00Z', tags: ['a'], o: { "it's": 'a == b' } },
  { id: 2, city: 'oslo', n: 10, x: 1e21, ok: false, at: '2025-03-05T00:00:00Z', tags: ['b'], o: {} },
  { id: 3, city: null, never: null },
];
const cast = { at: 'instant' };
const idsOf = async (...where) => (await flatten(records, { where, cast, select: ['id'] })).rows.join('');

it.each([
  ["$.city == 'Oslo'", '1'],
  ['city!="Oslo"', '2'],
  ["$.city CONTAINS 'SL'", '12'],
  ['$.city is null', '3'],
  ['$.city  IS NOT  NULL ', '12'],
  ['$.n >= 3', '2'],
  ["$.n == '2.0'", '1'],
  ['$.n < 2.5', '1'],
  ['$.n < 1e20', '12'],
  ['$.x > +.5', '2'],
  ['$.ok != TRUE', '2'],
  ['$.at >= 2025-03-05', '2'],
  ["$.at == '2025-03-04 10:00+01:00'", '1'],
  [`$.tags contains '"a"'`, '1'],
  [`$.o['it\\'s'] == 'a == b'`, '1'],
  ['$.never > 1', ''],
  ['$#id > 1', '23'],
])('%s keeps %j', async (condition, ids) => expect(await idsOf(condition)).toBe(ids));

it('keeps the rows that pass all', async () => expect(await idsOf('id > 1', 'n is not null')).toBe('2'));

it('takes NaN for the greatest number', async () => {
  const passing = async (condition) => (await flatten('{"x":1}\n{"x":NaN}', { where: [condition] })).rows.join();
  expect([await passing('x > 1'), await passing('x <= 1'), await passing('x != 1')]).toEqual(['NaN', '1', 'NaN']);
});

it.each([
  ['$.n', 'Write PATH OP VALUE'],
  ['$.n = 2', '= is no operator'],
  ['$.n >', 'It has no value'],
  ['$.n == null', 'PATH is null'],
  ['$.x == NaN', 'a finite number'],
  ['$.x < 1e999', 'a finite number'],
  ['$.city == Oslo', 'Put text in quotes'],
  ["$.city == 'a' or $.city == 'b'", 'each condition on its own'],
  ['$.city > 5', "it is text, so write '5' in quotes"],
  ["$.city == '\\u0000'", 'NUL'],
  ["$.n == 'two'", 'it is integer, so compare it with a number'],
  ['$.ok == 1', 'true or false'],
  ['$.at > 2025-02-30', 'a time such as'],
  ["$.x contains '5'", 'Compare it, or cast it'],
  ["$.tags == 'a'", 'only contains'],
  ["$.tags[*] == 'a'", 'each element of $.tags. Explode it'],
  ['$.o is null', 'it is an object'],
  [`$["it's"] is null`, `it is not in the data. There is $.o['it\\'s']`],
])('refuses %s', (condition, reason) => expect(idsOf(condition)).rejects.toThrow(reason));

it.each(["it's", 'a\\b', '"', '12', '', 'a\nb'])('prints %j so that it reads back', (literal) => {
  const condition = { path: "$.t[?@['a]']=='x > 1'].v", operator: '<=' as const, literal };
  expect(parseCondition(printCondition(condition, { kind: 'text' }))).toEqual({ ...condition, isQuoted: true });
});

describe('with lists', () => {
  const orders = [
    {
      id: 1,
      city: 'Oslo',
      lines: [
        { qty: 1, tax: [5] },
        { qty: 2, tax: [6] },
      ],
    },
    { id: 2, city: 'Rome', lines: [{ qty: 3, tax: [7] }] },
  ];

  it('reads a dropped column, and a position that no column shows', async () => {
    const recipe = { drop: ['city'], select: ['id'], where: ["city == 'Oslo'", '$.lines[*]#index == 1'] };
    expect((await flatten(orders, recipe)).rows).toEqual([['1']]);
  });

  it("removes a parent's descendants with it, but no parent with its children", async () => {
    expect(
      await tablesAsText(orders, { split: true, drop: ['city'], where: ["city == 'Oslo'", 'lines[*].qty > 1'] }),
    ).toEqual([
      ['id', '1'],
      ['data_id lines_index qty', '1 1 2'],
      ['data_id lines_index tax_index value', '1 1 0 6'],
    ]);
    expect(
      (await tablesAsText(orders, { split: true, where: ['lines[*].qty > 9'] })).map(({ length }) => length),
    ).toEqual([3, 1, 1]);
  });
});

it('compares by the type that a suggestion brings', async () => {
  const { rows } = await flatten([{ j: '{"n":"9"}' }, { j: '{"n":"10"}' }], { auto: true, where: ['$.j.n > 9'] });
  expect(rows).toEqual([['10']]);
});

it('warns of the values that a condition loses by a cast', async () => {
  const recipe = { cast: { n: 'integer' }, where: ['n > 0'], select: ['id'] };
  expect(
    (
      await flatten(
        [
          { id: 1, n: '1' },
          { id: 2, n: 'x' },
        ],
        recipe,
      )
    ).notes,
  ).toEqual(['cast-loses']);
});
