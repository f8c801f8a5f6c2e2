// A plan is made from a sample, and code written from it then meets other data.
import { describe, expect, it } from 'vitest';
import { fieldAt } from '../../../server/src/plan/field-at';
import { valuesIn } from '../../../server/src/plan/traversal';
import { allRows, flatten } from '../../support/flatten';

const auto = { auto: true };
const all = { acceptKinds: ['all'] };
const leaf = (kind) => ({ kind: 'leaf', type: { kind } });

async function laterCells(sample, later, recipe) {
  const { plan } = await flatten(sample, recipe);
  const { flattening } = await flatten(later);
  flattening.plan.tables.push(plan.tables[0]);
  return (await allRows(flattening.rows(1))).flat();
}

describe('number wrappers', () => {
  it.each([
    [{ N: '10' }, { N: '19.99' }, '19.99'],
    [{ N: '0.5' }, { N: '9007199254740993' }, '9007199254740993'],
    [{ $numberInt: '5' }, { $numberLong: '3000000000' }, '3000000000'],
    [{ $numberDouble: '0.5' }, { $numberInt: '2' }, '2'],
    [{ $numberDecimal: '1.5' }, { $numberDecimal: '1234567890123456.789' }, '1234567890123456.789'],
    [{ doubleValue: 4 }, { doubleValue: 4.5 }, '4.5'],
    [{ doubleValue: 0.5 }, { integerValue: '2' }, '2'],
  ])('a plan from %j reads %j', async (sample, later, cell) => {
    expect(await laterCells([{ n: sample }], [{ n: later }], all)).toEqual([cell]);
  });

  it('reads a fraction after integers by a cast that is certain, so that a query fails on it', async () => {
    const { plan } = await flatten([{ n: { $numberInt: '5' } }], auto);
    const casts = valuesIn(plan.tables[0].columns[0].value).filter((value) => value.kind === 'cast');
    expect(casts.map(({ value, certain }) => ['ref' in value && value.ref.steps[1], certain])).toContainEqual([
      { kind: 'key', key: '$numberDouble' },
      true,
    ]);
  });
});

describe('premises', () => {
  const premisesOf = async (input, recipe) =>
    (await flatten(input, recipe)).plan.tables.map(({ premises = [] }) =>
      premises.map(({ path, ref, equals }) => `${path} in ${ref.scope} is ${equals}`),
    );
  const kusto = [{ tables: [{ columns: [{ name: 'a' }, { name: 'b' }], rows: [[1, 2]] }] }];

  it('name the header of each column that is read', async () => {
    expect(await premisesOf(kusto, { ...auto, drop: ['$.tables[*].rows[*][0]'] })).toEqual([
      ['$.tables[*].columns[1].name in 1 is b'],
    ]);
    expect((await premisesOf(kusto, { ...auto, split: true })).map((list) => list.length)).toEqual([0, 0, 2]);
  });

  it('have a place in the shape', async () => {
    const { plan } = await flatten([{ columns: ['a'], rows: [[1]] }], auto);
    expect(plan.shape).toMatchObject({
      fields: [
        { key: 'rows' },
        { key: 'columns', shape: { kind: 'tuple', items: [{ index: 0, shape: leaf('text') }] } },
      ],
    });
  });

  it('are none where headers differ', async () => {
    expect(
      await premisesOf(
        ['a', 'b'].map((name) => ({ columns: [name], rows: [[1]] })),
        auto,
      ),
    ).toEqual([[]]);
  });
});

describe('the shape', () => {
  const shapeOfV = async (values, recipe) =>
    (
      await flatten(
        values.map((v) => ({ id: 1, v })),
        recipe,
      )
    ).plan.shape['fields'][1].shape;
  const objectOfA = { kind: 'object', fields: [{ key: 'a', shape: leaf('integer') }] };

  it.each([
    [[{ a: 1 }, ''], all, { kind: 'either', object: objectOfA }],
    [
      ['x', { '#text': 'y' }],
      all,
      {
        kind: 'either',
        scalar: leaf('text'),
        object: { kind: 'object', fields: [{ key: '#text', shape: leaf('text') }] },
      },
    ],
    [['eyJhIjoxfQ=='], all, { kind: 'encoded', encoding: 'base64', inner: objectOfA }],
    [[['a'], 'b'], { join: ['$.v'] }, { kind: 'array', element: leaf('text'), oneOrMany: true }],
    [[{ a: 1, b: 2 }], { select: ['$.id'], where: ['$.v.a > 0'] }, objectOfA],
  ])('of %j under %j', async (values, recipe, shape) => expect(await shapeOfV(values, recipe)).toEqual(shape));
});

it('finds the field at a place whose value has two forms', async () => {
  const { plan } = await flatten([{ v: 'x' }, { v: { '#text': 'y', '@u': 'm' } }], all);
  const paths = [
    ['v', '@u'],
    ['v', '#text'],
  ].map((segments) => fieldAt(plan, segments)?.path);
  expect(paths).toEqual(["$.v['@u']", "$.v['#text']"]);
});
