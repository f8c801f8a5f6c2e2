import type { Case } from '../engine';
import { casesOf } from './write';

const auto = { auto: { auto: true } };
const autoAndSplit = { ...auto, 'auto split': { auto: true, split: true } };

/** For each cast: text that fits, then text that an engine's own cast may take though the rules do not. */
const CASTS = {
  boolean: [
    ['true', 'FALSE', 'True'],
    ['t', 'yes', '1', '0', ' true', 'true\n', ''],
  ],
  integer: [
    ['12', '-3', '0', '9223372036854775807', '-9223372036854775808'],
    ['007', '1.5', '1.0', '1e3', '+1', ' 1', '1\n', '0x10', '1_000', '9223372036854775808', '9'.repeat(50), '', 'x'],
  ],
  double: [
    ['1.5', '-2', '1e3', '2.5E-3'],
    ['NaN', 'Infinity', 'inf', '.5', '5.', '1d', '1e999', '1e-999', '007.5', ' 1', '', 'x'],
  ],
  'decimal(5,2)': [
    ['1.25', '-999.99', '3'],
    ['1.005', '-1.005', '1.004', '999.995', '1000', '1e1', '.5', '', 'x'],
  ],
  date: [
    ['2025-03-04', '2024-02-29', '1999-12-31'],
    ['2025-02-29', '2025-13-01', '2025-04-31', '0000-01-01', '2025-3-4', '2025-03-04T09:00:00', '2025', 'today', ''],
  ],
  timestamp: [
    ['2025-03-04T09:00:00', '2025-03-04 23:59:59.5', '2025-03-04T09:00:00.123456'],
    [
      '2025-03-04T09:00:00.9999999',
      '2025-02-30T09:00:00',
      '2025-03-04T24:00:00',
      '2025-03-04T09:00:00Z',
      '2025-03-04',
      'now',
    ],
  ],
  instant: [
    ['2025-03-04T09:00:00Z', '2025-03-04T09:00:00+05:30', '2025-03-04 23:30:00.25-08:00'],
    ['2025-03-04T09:00:00.123456789Z', '2025-02-30T09:00:00Z', '2025-03-04T09:00:00', '2025-03-04T09:00:00+15:00', ''],
  ],
};

/** What programs write for "always" and "never". An offset carries some of them out of the calendar. */
const ENDS_OF_TIME = {
  date: ['0001-01-01', '9999-12-31'],
  timestamp: ['0001-01-01T00:00:00', '9999-12-31T23:59:59.9999999'],
  instant: [
    '0001-01-01T00:00:00Z',
    '0001-01-01T00:00:00+01:00',
    '0001-01-01T01:00:00+01:00',
    '9999-12-31T23:59:59.9999999Z',
    '9999-12-31T18:59:59-05:00',
    '9999-12-31T23:59:59-05:00',
  ],
};

/** Casts, and every kind of suggestion once accepted. */
export function suggestionCases(): Case[] {
  return [...castCases(), ...encodedCases(), ...tabularCases(), ...wrapperCases()];
}

function castCases(): Case[] {
  const rows = (values) => [...values, null].map((v, id) => ({ id, v }));
  const to = (type) => ({ default: { cast: { '$.v': type } } });
  return [
    ...Object.entries(CASTS).flatMap(([type, [fitting, others]]) => [
      ...casesOf(`certain cast to ${type}`, rows(fitting), to(type)),
      ...casesOf(`failing cast to ${type}`, rows([...fitting, ...others]), to(type)),
    ]),
    ...Object.entries(ENDS_OF_TIME).flatMap(([type, values]) =>
      casesOf(`cast to ${type} in the years 1 and 9999`, rows(values), to(type)),
    ),
    ...casesOf('cast of integers to text', rows([1, -20]), to('text')),
    ...casesOf('cast of integers to double', rows([1, -20]), to('double')),
    ...casesOf('cast of booleans to text', rows([true, false]), to('text')),
    ...casesOf('cast of doubles to decimal', rows([1.255, -0.5, 12345.5]), to('decimal(5,2)')),
    ...casesOf(
      'cast of fractions',
      ['1.50', '0.0000001', '-3'].map((v) => `{"v":${v}}`),
      {
        'to text': { cast: { '$.v': 'text' } },
        'to decimal': { cast: { '$.v': 'decimal(12,8)' } },
      },
    ),
    ...casesOf('cast of exponents to integer', ['{"v":1e2}', '{"v":3}'], to('integer')),
    ...casesOf('cast of mixed values to integer', rows([1, '2', 'x', true, 2.5, [3]]), to('integer')),
    ...casesOf(
      'typed strings',
      [
        { n: '12', x: '1.5', ok: 'true', day: '2025-03-04', at: '2025-03-04T09:00:00.1234567Z', zip: '007' },
        { n: '-4', x: '2', ok: 'false', day: null, at: '2025-03-04T09:00:00-02:00', zip: '123' },
      ],
      auto,
    ),
  ];
}

function encodedCases(): Case[] {
  const text = JSON.stringify;
  return [
    ...casesOf(
      'object in a string',
      [{ id: 1, body: text({ a: { 'b.c': 'é"' }, list: [{ n: 1 }, { n: 2 }] }) }, { id: 2, body: null }, { id: 3 }],
      autoAndSplit,
    ),
    ...casesOf('array in a string', [{ id: 1, list: text([{ n: 1 }, { n: 2 }]) }, { id: 2, list: '[]' }, { id: 3 }], {
      ...autoAndSplit,
      kept: { auto: true, explode: [] },
    }),
    ...casesOf('string in a string', [{ body: text({ inner: text({ n: 1 }) }) }, { body: '{}' }], auto),
    ...casesOf('elements in strings', [{ id: 1, events: [text({ n: 1 }), text({ n: 2 })] }, { id: 2 }], {
      default: { accept: [{ kind: 'json-string', path: '$.events[*]' }], explode: ['$.events'] },
    }),
  ];
}

function tabularCases(): Case[] {
  const columns = [{ name: 'city' }, { name: 'high °C' }, { name: 'dry' }];
  const pairs = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));
  return [
    ...casesOf(
      'parallel arrays',
      [
        { site: 'a', hourly: { time: ['09', '10', '11'], heat: [1.5, null, 3] } },
        { site: 'b', hourly: { time: ['09', '10'], heat: [4, 5] } },
      ],
      autoAndSplit,
    ),
    ...casesOf(
      'header and rows',
      [
        {
          columns,
          rows: [
            ['Oslo', 4.5, true],
            ['Lima', null, false],
          ],
        },
      ],
      autoAndSplit,
    ),
    ...casesOf(
      'names and values',
      [
        { id: 1, tags: pairs({ env: 'prod', "owner's": 'ada', size: 3 }) },
        { id: 2, tags: pairs({ size: 4, env: 'test' }) },
        { id: 3, tags: [] },
        { id: 4 },
      ],
      { default: { accept: [{ kind: 'name-value', path: '$.tags', nameKey: 'name', valueKey: 'value' }] } },
    ),
    // A repeated name would lose a value, so the list stays a list.
    ...casesOf('repeated names', [{ tags: [...pairs({ a: 'first', b: 'x' }), ...pairs({ a: 'second' })] }, {}], auto),
  ];
}

function wrapperCases(): Case[] {
  return [
    ...casesOf(
      'MongoDB',
      [
        {
          _id: { $oid: '65f1c0ffee0000000000aa01' },
          at: { $date: '2025-03-04T09:00:00.120Z' },
          born: { $date: { $numberLong: '-86400001' } },
          n: { $numberLong: '9007199254740993' },
          price: { $numberDecimal: '12.50' },
          lines: [{ qty: { $numberInt: '2' } }],
        },
        {
          _id: { $oid: '65f1c0ffee0000000000aa02' },
          at: { $date: '2025-03-05T10:00:00Z' },
          born: { $date: { $numberLong: '1741078800123' } },
          n: { $numberInt: '5' },
          lines: [],
        },
      ],
      autoAndSplit,
    ),
    ...casesOf(
      'DynamoDB',
      [
        {
          pk: { S: 'a' },
          n: { N: '1.5' },
          set: { SS: ['x', 'y'] },
          tags: { L: [{ S: 'p"q' }, { S: 'r' }] },
          lines: { L: [{ M: { qty: { N: '2' } } }, { M: { qty: { NULL: true } } }] },
        },
        { pk: { S: 'b' }, n: { NULL: true }, tags: { L: [] }, lines: { L: [] } },
        { pk: { S: 'c' } },
      ],
      autoAndSplit,
    ),
  ];
}
