import { describe, expect, it } from 'vitest';
import { acceptSuggestion } from '../../../server/src/api';
import { flatten } from '../../support/flatten';
import { tableAsText } from '../../support/table-text';

const auto = { auto: true };
const values = (...list) => list.map((v) => ({ v }));

describe('typed strings', () => {
  it.each([
    [['1', '-20'], 'integer'],
    [['1.50', '2'], 'double'],
    [['12345678901234567890'], 'decimal(38,0)'],
    [['True', 'false', null], 'boolean'],
    [['2024-02-29'], 'date'],
    [['2024-02-29 10:00:00.1234560'], 'timestamp'],
    [['2024-02-29T10:00:00Z', '2024-02-29T10:00:00-03:30'], 'instant'],
    ...[['007'], ['12e4'], ['1', ''], ['+1'], ['1.'], ['2023-02-29'], ['2024-01-01T10:00:00.1234567Z']].map((list) => [
      list,
      'text',
    ]),
    [['2024-01-01T10:00:00', '2024-01-01T10:00:00Z'], 'text'],
  ])('%j becomes %s only when asked', async (list, type) => {
    expect((await flatten(values(...list))).types).toEqual(['text']);
    const { types, rows, notes } = await flatten(values(...list), auto);
    expect([types, notes]).toEqual([[type], []]);
    expect(rows.map(([cell]) => cell === null)).toEqual(list.map((value) => value === null));
  });
});

describe('structures', () => {
  it.each([
    ['parallel arrays', [{ t: ['a', 'b'], n: [1, 2] }], ['t n', 'a 1', 'b 2']],
    ['two pairs of coordinates stay', [{ scale: [1, 2], shift: [3, 4] }], ['scale shift', '[1,2] [3,4]']],
    ['a header of strings', [{ columns: ['a', 'b'], data: [[1, 'x'], [2]] }], ['data_a data_b', '1 x', '2 -']],
    [
      'headers that differ, as in frames of several tables',
      [
        { Columns: [{ ColumnName: 'a' }], Rows: [[1]] },
        { Columns: [{ ColumnName: 'b' }, { ColumnName: 'c' }], Rows: [[2, 3]] },
      ],
      ['Columns Rows_0 Rows_1', '[{"ColumnName":"a"}] 1 -', '[{"ColumnName":"b"},{"ColumnName":"c"}] 2 3'],
    ],
    ['sets of one length stay', [{ a: { SS: ['x', 'y'] }, b: { NS: ['1', '2'] } }], ['a b', '["x","y"] ["1","2"]']],
    [
      'name/value pairs',
      [
        {
          tags: [
            { Key: 'env', Value: 'prod' },
            { Key: 'n', Value: 2 },
          ],
        },
        { tags: [{ Key: 'n', Value: 3 }] },
        {},
      ],
      ['tags_env tags_n', 'prod 2', '- 3', '- -'],
    ],
    [
      'JSON in JSON in a string, with an array and a date',
      values(JSON.stringify({ inner: JSON.stringify([{ on: '2025-01-02 03:04:05' }, { on: null }]) })),
      ['v_inner_on', '2025-01-02T03:04:05', '-'],
    ],
    ['JSON in the strings of a map', [{ m: { 101: '{"a":1}', 102: '{"a":2}' } }], ['m_key m_a', '101 1', '102 2']],
    [
      'MongoDB',
      [
        {
          _id: { $oid: 'a1' },
          n: { $numberInt: '1' },
          at: { $date: { $numberLong: '1500' } },
          ts: { $timestamp: { t: 5 } },
        },
        { _id: { $oid: 'b2' }, n: { $numberDouble: '2.5' }, on: { $date: '2020-01-01T01:00:00+01:00' } },
      ],
      ['_id n at ts_t on', 'a1 1 1970-01-01T00:00:01.5Z 5 -', 'b2 2.5 - - 2020-01-01T00:00:00Z'],
    ],
    [
      'DynamoDB with a list of maps and an attribute of two types',
      [
        { v: { S: 'x' }, l: { L: [{ M: { q: { N: '1' } } }, { M: { q: { N: '2' } } }] } },
        { v: { N: '7' }, l: { NULL: true } },
      ],
      ['v l_q', 'x 1', 'x 2', '7 -'],
    ],
  ])('%s', async (_name, records, table) => expect(await tableAsText(records, auto)).toEqual(table));

  it.each([
    [
      'a name repeats',
      [
        {
          h: [
            { name: 'a', value: 'x' },
            { name: 'a', value: 'y' },
          ],
        },
      ],
    ],
    ['a string is not JSON', values('{"a":1}', '{"a":}')],
    ['the header lacks a name', [{ columns: ['a', null], rows: [[1, 2]] }]],
  ])('are left alone when %s, since values would be lost', async (_name, records) => {
    const plain = await flatten(records);
    const accepted = await flatten(records, acceptSuggestion({}, plain.plan.suggestions[0]));
    expect([accepted.rows, accepted.notes[0]]).toEqual([plain.rows, 'unfit']);
    expect((await flatten(records, auto)).flattening.recipe).toEqual({});
  });
});

describe('casts', () => {
  it.each([
    ['integer', ['"007"', '"1.0"', '2.5', '"9223372036854775808"', '" 1"', '4'], ['7', '1', null, null, null, '4']],
    ['double', ['"1e3"', '"9007199254740993"', '"1e999"', '"NaN"'], ['1e3', '9007199254740992', null, null]],
    [
      'decimal(4,2)',
      ['1.005', '-1.005', '99.995', '100', '-0.001', '1.5'],
      ['1.01', '-1.01', null, null, '0.00', '1.5'],
    ],
    ['boolean', ['"TRUE"', 'false', '1'], ['true', 'false', null]],
    ['date', ['"2024-02-29"', '"2023-02-29"', '"0000-01-01"'], ['2024-02-29', null, null]],
    [
      'timestamp',
      ['"2024-01-01 10:00:00.1234569"', '"2024-01-01T10:00:00.000"'],
      ['2024-01-01T10:00:00.123456', '2024-01-01T10:00:00'],
    ],
    ['instant', ['"2024-01-01T00:10:00.50+01:00"', '"2024-01-01T00:10:00"'], ['2023-12-31T23:10:00.5Z', null]],
    ['text', ['2.50', '[1, 2]'], ['2.50', '[1,2]']],
  ])('to %s', async (type, written, cells) => {
    const { rows } = await flatten(written.map((value) => `{"v":${value}}`).join('\n'), { cast: { '$.v': type } });
    expect(rows.flat()).toEqual(cells);
  });

  it('say what they lose, before and after', async () => {
    const records = values('1.25', 'n/a', null, '2');
    const { flattening } = await flatten(records);
    expect(await flattening.castLosses('$.v', 'decimal(3,1)')).toEqual({ failed: 1, rounded: 1, example: 'n/a' });
    const { plan } = await flatten(records, { cast: { v: 'integer' } });
    expect(plan.notes[0].message).toBe('Casting v to integer turns 2 values into NULL, such as "1.25".');
  });
});
