import { describe, expect, it } from 'vitest';
import { groupNotes } from '../../../server/src/plan/tables/note-groups';
import { flatten } from '../../support/flatten';
import { tablesAsText } from '../../support/table-text';

const orders = [
  {
    id: 1,
    to: { city: 'Oslo', zip: '01' },
    tags: ['a', 'b'],
    lines: [
      { id: 7, qty: 1 },
      { id: 8, qty: 2 },
    ],
  },
  { id: 2, to: { city: 'Rome', zip: '02' }, tags: [], lines: [{ id: 9, qty: 3 }] },
];
const namesOf = async (input, recipe) => (await flatten(input, recipe)).names.join(' ');
const many = (length) => Array.from({ length }, (_, n) => ({ n, text: 'some words' }));

describe('select', () => {
  it.each([
    [
      ['$.lines[*].qty', 'id'],
      ['lines_qty id', '1 1', '2 1', '3 2'],
    ],
    [
      ['$.to.zip', '$.id', '$.to'],
      ['to_zip id to_city', '01 1 Oslo', '02 2 Rome'],
    ],
    [['$.lines'], ['lines_id lines_qty', '7 1', '8 2', '9 3']],
    [
      ['$.tags[*]#index', '$.tags[*]', '$#file'],
      ['tags_index tags file_name', '0 a data.json', '1 b data.json', '- - data.json'],
    ],
  ])('%j', async (select, table) => expect(await tablesAsText(orders, { select })).toEqual([table]));

  it('keeps the rows that are stated', async () => {
    expect((await flatten(orders, { select: ['id'], explode: ['lines'] })).rows).toEqual([['1'], ['1'], ['2']]);
  });

  it('keeps the keys of split tables, and no table of which nothing is selected', async () => {
    expect(await tablesAsText(orders, { split: true, select: ['$.lines[*].qty', '$.to.city'] })).toEqual([
      ['id to_city', '1 Oslo', '2 Rome'],
      ['data_id lines_index qty', '1 0 1', '1 1 2', '2 0 3'],
    ]);
  });

  it('names what a suggestion brings', async () => {
    expect(await namesOf([{ a: 1, body: '{"b":1,"c":2}' }], { auto: true, select: ['$.body.c'] })).toBe('body_c');
  });

  it('says why a path gives no column', async () => {
    const { plan } = await flatten(orders, { explode: [], select: ['id', 'nope', '$.lines[*].qty'] });
    expect(plan.notes.map(({ message }) => message)).toEqual([
      'Cannot select $.nope: it is not in the data.',
      'Cannot select $.lines[*].qty: it lies within $.lines, which is not exploded or is kept as JSON.',
    ]);
    await expect(flatten(orders, { select: ['nope'] })).rejects.toThrow('Cannot select $.nope');
  });
});

describe('focus', () => {
  const focus = { focus: true };

  it.each([
    ['the row first, then its parent', orders, {}, 'id qty parent_id to_city to_zip tags'],
    ['the nearest parent first', [{ a: 1, b: [{ c: 1, d: [{ e: 1 }, { e: 2 }] }] }], {}, 'e b_c a'],
    ["no envelope's other list", [{ took: 1, ids: [1], users: many(2), orders: many(9) }], {}, 'n text took'],
    ['a list that is asked for', [{ users: many(2), orders: many(9) }], { keepJson: ['users'] }, 'n text users'],
    ['bare values by their key', orders, { explode: ['tags'], index: true, drop: ['to', 'lines'] }, 'index tags id'],
    ['a map', [{ site: 1, hits: { 2020: 1, 2021: 2 } }], {}, 'key value site'],
    ['paired lists by their keys', [{ n: 1, o: { x: [1], y: [2] } }], { pair: [['o.x', 'o.y']] }, 'x y n'],
    ['records as they are', [{ a: { b: 1 }, c: [1] }], {}, 'a_b c'],
    [
      "a page's results",
      [1, 2].map((n) => ({ meta: { n }, data: many(1), includes: { users: many(5) } })),
      {},
      'n text meta_n',
    ],
  ])('gives %s', async (_, records, recipe, names) =>
    expect(await namesOf(records, { ...focus, ...recipe })).toBe(names),
  );

  it('is named by a warning when a side list blows the table up', async () => {
    const envelope = (length) => [{ orders: many(length + 1), users: many(length) }];
    const [{ code, message }] = (await flatten(envelope(400))).plan.notes;
    expect([code, message]).toEqual(['repeated-list', expect.stringMatching(/^\$\.users .* 5 MB .* --focus/)]);
    expect((await flatten(envelope(400), focus)).notes).toEqual(['left-out']);
    expect((await flatten(envelope(20))).notes).toEqual(['kept-as-json']);
  });
});

describe('snake case', () => {
  it('splits words, and keeps names unique', async () => {
    const record = {
      userId: 1,
      user_id: 2,
      HTTPStatus: 3,
      '@odata.nextLink': 4,
      'Größe (m)': 5,
      userIDs: 6,
      $: 7,
      a: { B2c: 8 },
    };
    expect(await namesOf([record], { case: 'snake' })).toBe(
      'user_id_2 user_id http_status odata_next_link größe_m user_ids _ a_b2c',
    );
  });

  it("names tables and links too, but leaves the user's own names", async () => {
    const records = [1, 2].map((Id) => ({ Id, OrderLines: [{ unitPrice: 1, Qty: 1 }] }));
    const recipe = { case: 'snake', split: true, rename: { '$.OrderLines[*].Qty': 'HowMany' } };
    const { tables } = (await flatten(records, recipe, { name: 'MyOrders.json' })).plan;
    expect(tables.map(({ name, columns }) => `${name}: ${columns.map((column) => column.name)}`)).toEqual([
      'my_orders: id',
      'order_lines: my_orders_id,order_lines_index,unit_price,HowMany',
    ]);
  });
});

it.each([
  [{ split: true, inner: true }, 'inner'],
  [{ split: true, index: true }, 'index'],
  [{ split: true, explode: ['lines'] }, 'explode'],
  [{ explode: [], inner: true }, 'inner'],
  [{ joinWith: ';' }, 'joinWith'],
])('warns that a choice of %j has no effect', async (recipe, choice) => {
  const [{ severity, message }] = (await flatten(orders, recipe)).plan.notes;
  expect([severity, message]).toEqual(['warning', expect.stringContaining(`"${choice}" has no effect`)]);
});

it('groups like notes', async () => {
  const { plan } = await flatten([{ a: [1], b: [2], c: 1 }, { c: 'x' }]);
  expect(groupNotes(plan.notes).map(({ summary, notes }) => [summary, notes.length])).toEqual([
    ['2 arrays or maps stay JSON text; explode one or split to get its rows.', 2],
    ['$.c holds 1 number, 1 string, so c is text.', 1],
  ]);
});
