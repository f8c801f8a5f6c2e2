import type { Case } from '../engine';
import { casesOf } from './write';

type Cell = string | number | boolean | null;

/** For each cast: pairs of a value and its cell. Those that give NULL would fit an engine's own, laxer function. */
const CASTS: Record<string, [unknown, Cell][]> = {
  'epoch(seconds)': [
    [0, '1970-01-01T00:00:00Z'],
    [-1, '1969-12-31T23:59:59Z'],
    [4102444800, '2100-01-01T00:00:00Z'],
    [-62135596800, '0001-01-01T00:00:00Z'],
    [253402300799, '9999-12-31T23:59:59Z'],
    [253402300800, null],
    [-62135596801, null],
  ],
  'epoch(milliseconds)': [
    [1741078800123, '2025-03-04T09:00:00.123Z'],
    [-1, '1969-12-31T23:59:59.999Z'],
    [253402300799999, '9999-12-31T23:59:59.999Z'],
    [9e15, null],
  ],
  'epoch(microseconds)': [
    [1741078800123456, '2025-03-04T09:00:00.123456Z'],
    [-1, '1969-12-31T23:59:59.999999Z'],
  ],
  'epoch(nanoseconds)': [
    ['1741078800123456789', '2025-03-04T09:00:00.123456Z'],
    ['-1', '1969-12-31T23:59:59.999999Z'],
    ['9223372036854775807', '2262-04-11T23:47:16.854775Z'],
    ['soon', null],
  ],
  'duration(milliseconds)': [
    [90000, 90],
    [-1, '-0.001'],
  ],
  'duration(nanoseconds)': [
    ['9223372036854775807', '9223372036.854775807'],
    ['1', '0.000000001'],
    ['1.5', null],
  ],
  'date(d/M/yyyy)': [
    ['4/3/2025', '2025-03-04'],
    ['29/02/2024', '2024-02-29'],
    ['01/01/0001', '0001-01-01'],
    ['29/02/2025', null],
    ['4/13/2025', null],
    ['4/3/25', null],
    ['4/3/2025 ', null],
  ],
  'date(yyyyMMdd)': [
    ['20250304', '2025-03-04'],
    ['20250431', null],
    ['2025034', null],
  ],
  'timestamp(M/d/yyyy h:mm:ss a)': [
    ['3/4/2025 12:00:01 AM', '2025-03-04T00:00:01'],
    ['3/4/2025 12:30:00 PM', '2025-03-04T12:30:00'],
    ['12/31/2025 1:05:09 PM', '2025-12-31T13:05:09'],
    // Clocks in much of America skip this hour.
    ['3/9/2025 2:30:00 AM', '2025-03-09T02:30:00'],
    ['3/4/2025 13:00:00 PM', null],
    ['3/4/2025 1:00:00 pm', null],
  ],
  'timestamp(dd.MM.yyyy HH:mm:ss,SSS)': [
    ['04.03.2025 23:59:59,007', '2025-03-04T23:59:59.007'],
    ['04x03x2025 23:59:59,007', null],
    ['04.03.2025 24:00:00,000', null],
  ],
  'instant(EEE, dd MMM yyyy HH:mm:ss z)': [
    ['Tue, 04 Mar 2025 09:00:00 GMT', '2025-03-04T09:00:00Z'],
    ['Fri, 04 Mar 2025 09:00:00 UTC', '2025-03-04T09:00:00Z'],
    ['Tue, 04 Mar 2025 09:00:00 EST', null],
    ['Tue, 04 MAR 2025 09:00:00 GMT', null],
  ],
  'instant(dd/MMM/yyyy:HH:mm:ss Z)': [
    ['04/Mar/2025:09:00:00 +0530', '2025-03-04T03:30:00Z'],
    ['31/Dec/2025:23:30:00 -0030', '2026-01-01T00:00:00Z'],
    ['31/Nov/2025:09:00:00 +0000', null],
  ],
};

function withValues(name: string, pairs: [unknown, Cell][], recipe: Case['recipe'], column = 'v'): Case {
  const all = [...pairs, [null, null], [undefined, null]];
  const records = all.map(([v], id) => ({ id, v }));
  return { ...casesOf(name, records, { default: recipe })[0], shows: { [column]: all.map(([, cell]) => cell) } };
}

/** Awkward values for each operation of the plan. The right cells are written by hand. */
export function operationCases(): Case[] {
  return [...castCases(), ...listCases(), ...readingCases()];
}

function castCases(): Case[] {
  const fractions: [unknown, Cell][] = [
    [1741078800.5, '2025-03-04T09:00:00.5Z'],
    [-0.25, '1969-12-31T23:59:59.75Z'],
    [1741078800.000001, '2025-03-04T09:00:00.000001Z'],
  ];
  return [
    ...Object.entries(CASTS).flatMap(([cast, pairs]) => {
      const recipe = { cast: { '$.v': cast } };
      const fitting = pairs.filter(([, cell]) => cell !== null);
      const certain = withValues(`certain cast to ${cast}`, fitting, recipe);
      return fitting.length < pairs.length
        ? [certain, withValues(`failing cast to ${cast}`, pairs, recipe)]
        : [certain];
    }),
    withValues('cast of fractions to epoch(seconds)', fractions, { cast: { '$.v': 'epoch(seconds)' } }),
  ];
}

function listCases(): Case[] {
  const join = { join: ['$.v'] };
  const descending = Array.from({ length: 12 }, (_, index) => 12 - index);
  const texts: [unknown, Cell][] = [
    [['b', null, 'a', 'b'], 'b,a,b'],
    [['', ''], ','],
    [[`it's "so"\\`, 'größe 😀', 'a,b'], `it's "so"\\,größe 😀,a,b`],
    [[], ''],
    [[null], ''],
    [['x'.repeat(5000), 'y'.repeat(5000)], `${'x'.repeat(5000)},${'y'.repeat(5000)}`],
  ];
  const points: [unknown, Cell][] = [
    [[1.5, -2], -2],
    [[3], null],
    [[null, 4], 4],
    [[], null],
  ];
  const nested = [{ id: 1, lines: [{ tags: ['a', 'b'], at: [1, 2] }, { tags: [] }, null] }, { id: 2 }];
  const below = { join: ['$.lines[*].tags'], spread: ['$.lines[*].at'] };
  return [
    withValues('joined text', texts, join),
    withValues('joined integers', [[descending, descending.join()]], join),
    withValues('joined mixed scalars', [[[true, 1, 'a'], 'true,1,a']], join),
    withValues('joined by odd text', [[['a', 'b'], `a '\\\n{{$1}}b`]], { ...join, joinWith: ` '\\\n{{$1}}` }),
    withValues('joined by nothing', [[['a', 'b'], 'ab']], { ...join, joinWith: '' }),
    withValues(
      'joined one or many',
      [
        ['a', 'a'],
        [['b', 'c'], 'b,c'],
      ],
      join,
    ),
    withValues('spread numbers', points, { spread: ['$.v'] }, 'v_1'),
    withValues('spread kinds', [[['a', 2, { b: true }], 2]], { spread: ['$.v'] }, 'v_1'),
    ...casesOf('joined and spread in elements', nested, {
      default: { ...below, explode: ['$.lines'] },
      split: { ...below, split: true, keys: { $: '$.id' } },
    }),
    {
      ...casesOf('a string or a list', [{ v: 'a' }, { v: ['b', null, '[1]'] }, { v: '["c"]' }, { v: [] }, { v: '' }], {
        default: { explode: ['$.v'], index: true },
      })[0],
      shows: { v: ['a', 'b', null, '[1]', '["c"]', null, ''] },
    },
  ];
}

function readingCases(): Case[] {
  const all: Case['recipe'] = { acceptKinds: ['all'], explode: [] };
  const base64 = (value) => Buffer.from(JSON.stringify(value)).toString('base64');
  const readings: [string, [unknown, Cell][], string?][] = [
    [
      'offsets without a colon',
      [
        ['2025-03-04T09:00:00.5+0530', '2025-03-04T03:30:00.5Z'],
        ['2025-03-04T09:00:00-0800', '2025-03-04T17:00:00Z'],
      ],
    ],
    [
      'dates in a wrapper',
      [
        ['/Date(1741078800123+0100)/', '2025-03-04T09:00:00.123Z'],
        ['/Date(-86400000)/', '1969-12-31T00:00:00Z'],
      ],
    ],
    [
      'JSON in Base64',
      [
        [base64({ s: 'größe 😀 ???>>>' }), 'größe 😀 ???>>>'],
        [base64({ s: 'x'.repeat(9000) }), 'x'.repeat(9000)],
        [base64({ s: null }), null],
      ],
      'v_s',
    ],
    [
      'empty text for an object',
      [
        [{ s: '' }, ''],
        ['', null],
        [{ s: 'a' }, 'a'],
      ],
      'v_s',
    ],
    [
      'an empty list for an object',
      [
        [{ s: 'a' }, 'a'],
        [[], null],
        [{ s: 'b' }, 'b'],
      ],
      'v_s',
    ],
    [
      'text or an element of XML',
      [
        ['plain', 'plain'],
        [{ '#text': 'a "b"', '@lang': 'en' }, 'a "b"'],
        [{ '@lang': 'no' }, null],
        ['{"#text":"c"}', '{"#text":"c"}'],
      ],
      'v_text',
    ],
    [
      'MongoDB numbers of every width',
      [
        [{ $numberInt: '5' }, 5],
        [{ $numberLong: '9007199254740993' }, '9007199254740993'],
        [7, 7],
      ],
    ],
  ];
  return readings.map(([name, pairs, column]) => withValues(name, pairs, all, column));
}
