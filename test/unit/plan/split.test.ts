import { describe, expect, it } from 'vitest';
import { flatten } from '../../support/flatten';
import { seeded } from '../../support/random';
import { randomOrders } from '../../support/random-json';
import { tablesAsText } from '../../support/table-text';
import { scalarsIn, scalarsInTables } from '../../support/values-kept';

const split = { split: true };
const keyOf = async (records, recipe) => (await flatten(records, { ...split, ...recipe })).plan.tables[0].key;

describe('split', () => {
  it('links by a natural key, and below that by position', async () => {
    const records = [{ id: 7, lines: [{ q: 1, tax: [5, 6] }, { q: 1 }], by: { 101: 'a', 102: 'b' } }, { id: 8 }];
    expect(await tablesAsText(records, split)).toEqual([
      ['id', '7', '8'],
      ['data_id lines_index q', '7 0 1', '7 1 1'],
      ['data_id lines_index tax_index value', '7 0 0 5', '7 0 1 6'],
      ['data_id by_key value', '7 101 a', '7 102 b'],
    ]);
  });

  it('numbers the records when no column is unique and always there', async () => {
    expect(
      await tablesAsText(
        [
          { id: 1, t: ['a'] },
          { id: 1, t: ['b'] },
        ],
        split,
      ),
    ).toEqual([
      ['record_id id', '1 1', '2 1'],
      ['record_id t_index value', '1 0 a', '2 0 b'],
    ]);
    expect(await keyOf([{ id: 1, t: [1] }, { id: null }])).toEqual(['record_id']);
    expect(await keyOf([{ id: 'a', t: [1] }, { id: 'A ' }])).toEqual(['record_id']);
  });

  it('prefers an id, and takes the key that the recipe names', async () => {
    const records = [
      { name: 'a', groupId: 1, userId: 1, t: [1] },
      { name: 'b', groupId: 1, userId: 2 },
    ];
    expect(await keyOf(records)).toEqual(['userId']);
    expect(await keyOf(records, { keys: { $: '$.name' } })).toEqual(['name']);
    expect(await keyOf(records, { keys: { $: null } })).toEqual(['record_id']);
    expect((await flatten(records, { ...split, keys: { $: '$.groupId' } })).notes).toEqual(['key-not-unique']);
  });

  it('believes no key that is unique only by chance', async () => {
    expect(await keyOf([{ id: 1, t: [1] }])).toEqual(['record_id']);
    expect(await keyOf([{ id: 1, t: [1] }], { keys: { $: '$.id' } })).toEqual(['id']);
    expect(await keyOf([{ status: 'ok', t: [1] }, { status: 'failed' }])).toEqual(['record_id']);
    expect(
      await keyOf([
        { n: 0, statusCode: 200, t: [1] },
        { n: 0, statusCode: 404 },
      ]),
    ).toEqual(['record_id']);
    expect(await keyOf([{ order: 'a', t: [1] }, { order: 'b' }])).toEqual(['order']);
  });

  it("believes only an id among one list's elements", async () => {
    const keyOfLines = async (key) =>
      (await flatten([{ lines: [1, 2].map((n) => ({ [key]: n, t: [1] })) }], split)).plan.tables[1].key;
    expect([await keyOfLines('id'), await keyOfLines('sku')]).toEqual([['id'], ['record_id', 'lines_index']]);
  });

  it('says which key was guessed', async () => {
    const isGuessed = async (keys) =>
      (await flatten([{ id: 1, t: [1] }, { id: 2 }], { ...split, keys })).plan.tables[0].keyIsGuessed;
    expect(await Promise.all([{}, { $: '$.id' }, { $: null }].map(isGuessed))).toEqual([true, undefined, undefined]);
  });

  it('holds every value exactly once', async () => {
    for (let seed = 0; seed < 50; seed++) {
      const records = randomOrders(seeded(seed), 6);
      const { flattening } = await flatten(records, split);
      expect((await scalarsInTables(flattening)).sort(), `seed ${seed}`).toEqual(
        scalarsIn(JSON.stringify(records)).sort(),
      );
    }
  });

  it("nests from the user's own tables, columns and order", async () => {
    const { dataset } = await flatten([{ id: 1, lines: [{ no: 1 }] }]);
    const { root } = await dataset.nest({
      tables: { $: 'Sale', '$.lines[*]': 'SaleLine' },
      rename: { '$.id': 'SaleId', '$.lines[*]#link:$.id': 'Parent', '$.lines[*].no': 'LineNo' },
      orderBy: { '$.lines[*]': 'LineNo' },
    });
    expect(root.row.fields).toMatchObject([
      { key: 'id', part: { column: 'SaleId' } },
      {
        key: 'lines',
        part: {
          link: [{ column: 'Parent', parentColumn: 'SaleId' }],
          orderBy: 'LineNo',
          table: { name: 'SaleLine', columns: [{ name: 'Parent' }, { name: 'LineNo' }] },
        },
      },
    ]);
  });
});
