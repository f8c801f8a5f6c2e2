import { describe, expect, it } from 'vitest';
import { allRows, flattenCase } from '../../support/flatten';

const auto = { auto: true };
const rowCounts = ({ plan, flattening }) => Promise.all(plan.tables.map((_, table) => flattening.rows(table).count()));

describe('the known failures of other tools', () => {
  it('telemetry', async () => {
    const [flat, plain] = [await flattenCase('telemetry.json'), await flattenCase('telemetry.json', { explode: [] })];
    expect([flat.names.length, flat.rows.length, plain.names.length, plain.rows.length]).toEqual([13, 2, 10, 1]);
    expect(flat.names[1]).toBe('context_data_eventTime');
  });

  it('orders', async () => {
    const { rows } = await flattenCase('Orders.json');
    expect(rows.map((row) => row[0])).toEqual(['1000', '1000', '1001', '1002']);
    const split = await flattenCase('Orders.json', { split: true });
    expect(split.plan.tables.map((table) => table.name)).toEqual(['Orders', 'OrderDetails']);
    expect(await rowCounts(split)).toEqual([3, 3]);
    expect(split.plan.tables[1].parent.link).toEqual([{ column: 'OrderId', parentColumn: 'OrderId' }]);
  });

  it('sibling arrays', async () => {
    const { rows, plan } = await flattenCase('sibling-arrays.jsonl');
    expect(rows.map((row) => row[3])).toEqual(Array(3).fill('[{"via":"card","paid":6},{"via":"cash","paid":4}]'));
    expect(plan.notes).toMatchObject([{ code: 'kept-as-json', path: '$.payments' }]);
    expect(await rowCounts(await flattenCase('sibling-arrays.jsonl', { split: true }))).toEqual([1, 3, 2]);
  });

  it('names that collide', async () => {
    const { names, rows, notes } = await flattenCase('underscore-collision.jsonl');
    expect(names).toEqual(['ship_to_city', 'ship_to_city_2', 'ship_to_city_3']);
    expect([rows, notes]).toEqual([[['flat', 'one level', 'other level']], ['name-collision', 'name-collision']]);
  });

  it('JSON in a string is only suggested', async () => {
    const { names, plan } = await flattenCase('json-in-string.jsonl');
    expect([names, plan.suggestions.map(({ kind }) => kind)]).toEqual([['msg', 'body'], ['json-string']]);
  });

  it('coordinates of mixed depth', async () => {
    const { flattening } = await flattenCase('geojson-mixed-depth.json');
    expect(await allRows(flattening.rows().select([4]))).toEqual([['[1.5,2.5]'], ['[[[0,0],[4,0],[4,4],[0,0]]]']]);
  });

  // Each table is its columns as name:type, then its rows.
  it.each([
    ['empty-array-drops-rows.jsonl', {}, 'crate:integer items_sku:text', '1 bolt', '1 nut', '2 -', '3 -', '4 -'],
    ['int64-ids.jsonl', {}, 'event:integer', '9007199254740993', '9007199254740992', '9223372036854775807', '-'],
    ['multiline-array.json', {}, 'part:integer dims_w:integer', '1 3', '2 5'],
    ['utf8-bom.json', {}, 'gate:integer state_open:boolean', '1 true', '2 false'],
    ['csv-formula.jsonl', {}, 'note:text delta:double', '=6*7 -5', '+8-1 3', '@home -0.5', '-dash first 0'],
    ['json-in-string.jsonl', auto, 'msg:integer body_room:text body_air_temp:integer', '1 lab 21', '2 hall 18'],
    ['leading-zeros.jsonl', auto, 'bin:text ref:integer', '007 1200000000000000003', '040 1200000000000000005'],
    [
      'special-character-keys.json',
      {},
      '@unit:text #note:text net weight:integer lot-no:text 2nd:boolean maker\'s:text size[cm]:integer say "hi":text',
      'kg dry 4 L7 true north 12 ok',
    ],
    [
      'dynamic-keys.jsonl',
      {},
      'site:text sessions_key:text sessions_hits:integer',
      ...['a 3f9c01aa 4', 'a b71e55d0 1', 'b 0c44e9f2 7', 'b 9ad2307b 2', 'c e85b6c13 3', 'c 57f0d8e4 5'],
    ],
    [
      'timestamp-offsets.jsonl',
      {},
      'tick:integer at:text batch:text',
      '1 2025-03-04T09:00:00+05:30 03-04-05',
      '2 2025-03-04T09:00:00-08:00 10-11-12',
    ],
    [
      'timestamp-offsets.jsonl',
      auto,
      'tick:integer at:instant batch:text',
      '1 2025-03-04T03:30:00Z 03-04-05',
      '2 2025-03-04T17:00:00Z 10-11-12',
    ],
    [
      'dynamodb-typed.jsonl',
      auto,
      'Item_key:text Item_qty:decimal(38,18) Item_live:boolean Item_spec_colour:text Item_tags:json',
      'k1 3 true red ["x","y"]',
      'k2 - false blue []',
    ],
    [
      'columns-and-rows.json',
      auto,
      'tables_name:text tables_rows_fruit:text tables_rows_crates:integer',
      'stock pear 4',
      'stock plum 9',
    ],
  ])('%s with %j', async (file, recipe, ...table) => {
    const { names, types, rows } = await flattenCase(file, recipe);
    const header = names.map((name, nth) => `${name}:${types[nth]}`).join(' ');
    expect([header, ...rows.map((row) => row.map((cell) => cell ?? '-').join(' '))]).toEqual(table);
  });
});
