import type { Case } from '../engine';
import { casesOf } from './write';

/** Each column's values, as JSON text, for the rows with the ids 1 to 5. The last row has nothing but its id. */
const COLUMNS = {
  n: ['-7', '2', '9007199254740993', '9007199254740992'],
  x: ['0.1', '-2.5', '1e21', '3'],
  exact: ['18446744073709551616', '18446744073709551617', '1', 'null'],
  ok: ['true', 'false', 'null', 'true'],
  city: ['"Oslo"', '"oslo"', '"Oslo "', '""'],
  odd: [`"it's \\"100%\\" \\\\ a_b"`, '"a.b [c] {{d}} ${e} -- ;"', '"größe ÉCOLE"', '"a\\nb"'],
  wide: ['"\\uff5e"', '"😀"', '"Z"', '"a"'],
  day: ['"2025-03-04"', '"2024-02-29"', '"0001-01-01"', 'null'],
  local: ['"2025-03-04T09:00:00"', '"2025-03-04T09:00:00.000001"', '"2025-03-04T08:59:59"', 'null'],
  at: ['"2025-03-04T09:00:00Z"', '"2025-03-04T14:30:00+05:30"', '"2025-03-04T09:00:00-01:00"', 'null'],
  mixed: ['1', '"one"', 'true', 'null'],
  list: ['["Red"]', '[]', 'null', '["blue"]'],
  code: ['"12"', '"x"', '"9"', 'null'],
};

const CASTS = { '$.day': 'date', '$.local': 'timestamp', '$.at': 'instant', '$.code': 'integer' };

/** Conditions, and the ids of the rows that pass them all. */
const CONDITIONS: Record<string, [string[], number[]]> = {
  'an integer is equal past 53 bits': [['$.n == 9007199254740993'], [3]],
  'NULL is not unequal': [['$.n != 2'], [1, 3, 4]],
  'integers lie between fractions': [
    ['$.n > -7.5', '$.n <= 2.5'],
    [1, 2],
  ],
  'an integer contains digits': [["$.n contains '93'"], [3]],
  'a double is equal': [['$.x == 0.1'], [1]],
  'doubles lie in a range': [['$.x >= 3', '$.x < 1e21'], [4]],
  'a decimal is larger by one': [['$.exact > 18446744073709551616'], [2]],
  'a boolean is true': [['$.ok == true'], [1, 4]],
  'a boolean is not true': [['$.ok != true'], [2]],
  'text is equal in case and spaces': [["$.city == 'Oslo'"], [1]],
  'text is unequal in case or spaces': [["$.city != 'Oslo'"], [2, 3, 4]],
  'text is empty': [["$.city == ''"], [4]],
  'text is null, not empty': [['$.city is null'], [5]],
  'text sorts by case and spaces': [["$.city > 'Oslo'"], [2, 3]],
  'text sorts by code point': [
    ["$.wide > 'Z'", "$.wide < '😀'"],
    [1, 4],
  ],
  'text is equal with quotes': [[String.raw`$.odd == 'it\'s "100%" \\ a_b'`], [1]],
  'text is equal with templates': [["$.odd == 'a.b [c] {{d}} ${e} -- ;'"], [2]],
  'text contains in any case': [["$.city contains 'SLO'"], [1, 2, 3]],
  'text contains a space at its end': [["$.city contains 'o '"], [3]],
  'text contains accents in any case': [["$.odd contains 'Öße école'"], [3]],
  'text contains no letter without its accent': [["$.odd contains 'ecole'"], []],
  'text contains a percent sign': [["$.odd contains '%'"], [1]],
  'text contains an underscore': [["$.odd contains 'a_b'"], [1]],
  'text contains a dot and brackets': [["$.odd contains '.b [c]'"], [2]],
  'text contains a backslash': [[String.raw`$.odd contains '\\'`], [1]],
  'text contains a line feed': [[String.raw`$.odd contains 'a\nb'`], [4]],
  'a date is earlier': [['$.day < 2025-03-04'], [2, 3]],
  'a date contains a month': [["$.day contains '-02-'"], [2]],
  'a timestamp is later by a microsecond': [["$.local > '2025-03-04T09:00:00'"], [2]],
  'an instant is equal in any zone': [["$.at == '2025-03-04T10:00:00+01:00'"], [1, 2]],
  'mixed values are equal as text': [["$.mixed == 'one'"], [2]],
  'mixed values are not null': [['$.mixed is not null'], [1, 2, 3]],
  'JSON text is null': [['$.list is null'], [3, 5]],
  'JSON text contains': [["$.list contains 'red'"], [1]],
  'a cast compares as its type': [['$.code > 10'], [1]],
  'a failed cast is null': [['$.code is null'], [2, 4, 5]],
};

const ORDERS = [
  {
    id: 1,
    city: 'Oslo',
    lines: [
      { qty: 1, parts: ['a'] },
      { qty: 2, parts: ['b', 'c'] },
    ],
    by: { x: 1, y: 2 },
  },
  { id: 2, city: 'Lima', lines: [{ qty: 3, parts: [] }], by: { y: 3 } },
  { id: 3, city: 'Oslo', lines: [] },
  { id: 4, city: null, lines: [{ qty: null, parts: ['d'] }] },
];

/** `where` on every type and at every level. The rows that pass are written by hand. */
export function filterCases(): Case[] {
  const records = [1, 2, 3, 4].map((id) => {
    const members = Object.entries(COLUMNS).map(([key, values]) => `"${key}":${values[id - 1]}`);
    return `{"id":${id},${members}}`;
  });
  const onTypes = Object.entries(CONDITIONS).map(([name, [where, id]]) => {
    // Only the columns that are tested, so that a caveat about another has no bearing.
    const select = ['$.id', where[0].split(' ')[0]];
    const cast = Object.fromEntries(Object.entries(CASTS).filter(([path]) => select.includes(path)));
    const recipe = { explode: [], maps: { $: false }, cast, select, where };
    return { ...casesOf(`where ${name}`, [...records, { id: 5 }], { default: recipe })[0], shows: { id } };
  });
  const on = (name: string, recipe: Case['recipe'], id: number[]) => ({
    ...casesOf(`where ${name}`, ORDERS, { default: { maps: { '$.by': true }, ...recipe } })[0],
    shows: { id },
  });
  const [lines, split] = [{ explode: ['$.lines'] }, { split: true, keys: { $: '$.id' } }];
  return [
    ...onTypes,
    on('an element passes', { ...lines, index: true, where: ['$.lines[*].qty >= 2'] }, [1, 2]),
    on('an element is null, or there is none', { ...lines, where: ['$.lines[*].qty is null'] }, [3, 4]),
    on('parent and element pass', { ...lines, where: ["$.city == 'Oslo'", '$.lines[*].qty < 2'] }, [1]),
    on('a dropped column passes', { ...lines, drop: ['$.city'], where: ["$.city != 'Oslo'"] }, [2]),
    on('a position passes', { ...lines, index: true, where: ['$.lines[*]#index == 1'] }, [1]),
    on("a map's key passes", { explode: ['$.by'], where: ["$.by[*]#key == 'y'"] }, [1, 2]),
    on('a parent passes, split', { ...split, where: ["$.city == 'Oslo'"] }, [1, 3]),
    on('an element passes, split', { ...split, where: ['$.lines[*].qty >= 2'] }, [1, 2, 3, 4]),
    on('a parent passes, split with a generated key', { ...split, keys: { $: null }, where: ['$.id >= 2'] }, [2, 3, 4]),
  ];
}
