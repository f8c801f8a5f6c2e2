import { describe, expect, it } from 'vitest';
import { checkRecipe } from '../../../server/src/plan/check/check';
import { saveRecipe } from '../../../server/src/plan/recipe/file';
import { flatten } from '../../support/flatten';
import { tableAsText, tablesAsText } from '../../support/table-text';
import { flattened, savedFrom } from '../recipes/saved';

const all = { acceptKinds: ['all'] };
const OWN = ['envelope', 'keyed-columns', 'first-row-header', 'record-kinds'];
const offered = async (input) =>
  (await flatten(input)).plan.suggestions.map(({ kind }) => kind).filter((kind) => OWN.includes(kind));
const list = (...ids) => ids.map((id) => ({ id }));
const schema = {
  type: 'struct',
  fields: [
    { type: 'int32', field: 'a' },
    { type: 'string', field: 'b' },
  ],
  optional: false,
};

it.each([
  [
    'pages',
    'envelope',
    [
      { results: list(1, 2), users: list(7), next: 'x' },
      { results: list(3), users: list(8), next: null },
    ],
    ['id next', '1 x', '2 x', '3 -'],
  ],
  ['a page whose side list is larger', 'envelope', [{ data: list(1), included: list(7, 8, 9) }], ['id', '1']],
  [
    'a page with an id of its own',
    'envelope',
    [{ account_id: 5, tickets: list(1, 2), users: list(7, 8, 9), next_page: null }],
    ['id account_id next_page', '1 5 -', '2 5 -'],
  ],
  ["Kafka Connect's message", 'envelope', [{ schema, payload: { a: 1, b: 'x' } }], ['a b', '1 x']],
  [
    'columns by row number',
    'keyed-columns',
    [{ a: { 0: 1, 1: 2 }, b: { 0: 3, 1: null } }],
    ['key a b', '0 1 3', '1 2 -'],
  ],
  ['columns by label', 'keyed-columns', [{ n: { x: 1, y: 2 }, s: { x: 'p', y: 'q' } }], ['key n s', 'x 1 p', 'y 2 q']],
  [
    'columns of one row',
    'keyed-columns',
    [{ v: 1, df: { a: { 0: 1 }, b: { 0: 2 } } }],
    ['v df_key df_a df_b', '1 0 1 2'],
  ],
  [
    'a header among the records',
    'first-row-header',
    '[["town","pop"],["Ayr",46],[null,8.5]]',
    ['town pop', 'Ayr 46', '- 8.5'],
  ],
  [
    'a header in each record',
    'first-row-header',
    [
      { t: [['a', 'on'], ['x', true], ['y']] },
      {
        t: [
          ['a', 'on'],
          ['z', false],
        ],
      },
      { t: null },
    ],
    ['t_a t_on', 'x true', 'y -', 'z false', '- -'],
  ],
  [
    'a sheet of text',
    'first-row-header',
    [
      {
        range: 'A1',
        values: [
          ['a', 'b'],
          ['x', 'y'],
        ],
      },
    ],
    ['range values_a values_b', 'A1 x y'],
  ],
])('reads %s', async (_, kind, input, table) => {
  expect(await offered(input)).toEqual([kind]);
  expect(await tableAsText(input, all)).toEqual(table);
  const recipe = savedFrom(await flattened(input, all));
  expect([recipe.version, await tableAsText(input, recipe)]).toEqual([recipe.root ? 1 : 2, table]);
  expect(await tableAsText(input, { auto: true })).toEqual(await tableAsText(input, {}));
});

it.each([
  ['an order with two lists', [1, 2].map((id) => ({ id, meta: 1, items: list(1), payments: list(2) }))],
  ['a payload with no schema of its own', [{ schema: 'v1', payload: { a: 1 } }]],
  ['objects by name', [{ ann: { age: 1, town: 'x' }, bo: { age: 2, town: 'y' } }]],
  ['maps with other keys', [{ a: { 0: 1, 1: 2 }, b: { 0: 3, 2: 4 } }]],
  ['pairs of words', '[["en","English"],["fr","French"],["de","German"]]'],
  ['rows with no header', '[["Ayr","46"],["Bex","8"],["Cork","224"]]'],
  [
    'kinds with the same columns',
    [
      { type: 'a', x: 1 },
      { type: 'a', y: 1 },
      { type: 'b', x: 1 },
      { type: 'b', y: 1 },
    ],
  ],
])('offers nothing for %s', async (_, input) => expect(await offered(input)).toEqual([]));

it('reads many columns by key, which would each be an entry of a map', async () => {
  const frame = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`c${n}`, { 0: n, 1: -n }]));
  const { names, rows } = await flatten([frame], all);
  expect([names.length, rows.map((row) => row.at(-1))]).toEqual([31, ['29', '-29']]);
});

it('warns of the keys that only a later paired map has', async () => {
  const { rows, notes } = await flatten([{ a: { 0: 1, 1: 2 }, b: { 1: 3, 2: 4 } }], { pair: [['a', 'b']] });
  expect([rows.join(' '), notes[0]]).toEqual(['0,1, 1,2,3', 'unpaired-keys']);
  await expect(flatten([{ a: { 0: 1, 1: 2 }, b: [1] }], { pair: [['a', 'b']] })).rejects.toThrow('not with each other');
});

it('fails the check when a first row names its columns in another order', async () => {
  const sheet = (...names) => [{ values: [names, [1, 2], [3, 4]] }];
  const today = await flattened(sheet('min', 'max'), all);
  expect(today.plan.tables[0].premises.map(({ path, equals }) => `${path} ${equals}`)).toEqual([
    '$.values[0][0] min',
    '$.values[0][1] max',
  ]);
  const recipe = savedFrom(today);
  expect(checkRecipe(recipe, today.plan).passed).toBe(true);
  expect(checkRecipe(recipe, (await flattened(sheet('max', 'min'), recipe)).plan).passed).toBe(false);
});

describe('records of several kinds', () => {
  const events = [
    { id: 1, type: 'view', page: '/', ms: 5 },
    { id: 2, type: 'buy', total: 9, skus: ['a', 'b'] },
    { id: 3, type: 'view', page: '/x', ms: 6 },
  ];
  const byKind = { acceptKinds: ['record-kinds'] };

  it('get a table each, and one for kinds to come', async () => {
    expect(await offered(events)).toEqual(['record-kinds']);
    expect(await tablesAsText(events, byKind)).toEqual([
      ['id type page ms', '1 view / 5', '3 view /x 6'],
      ['id type total skus', '2 buy 9 ["a","b"]'],
      ['id type page ms total skus'],
    ]);
    const recipe = savedFrom(await flattened(events, byKind));
    expect((await tablesAsText([...events, { id: 4 }], recipe))[2][1]).toBe('4 - - - - -');
  });

  it('stay one table under "all", unless split', async () => {
    expect(await tablesAsText(events, all)).toHaveLength(1);
    const { plan, recipe } = await flattened(events, { ...all, split: true });
    expect(plan.tables.map(({ name, parent }) => `${name} ${parent?.table ?? '-'}`)).toEqual([
      'view -',
      'buy -',
      'buy_skus buy',
      'other -',
      'other_skus other',
    ]);
    expect(JSON.parse(saveRecipe(recipe, plan)).keys).toEqual({ $: '$.id' });
  });
});
