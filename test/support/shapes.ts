// Shapes of data that need a suggestion or a choice, each with its model-labelled table.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './files';

const all = { acceptKinds: ['all'] };
const FOLDER = join(projectRoot, 'test', 'unit', 'shapes', 'cases');
const CHOICES = {
  'list-joined': { join: ['$.tags'] },
  'list-numbered': { spread: ['$.loc.coordinates'] },
  'string-or-list': { explode: ['$.Statement[*].Action'] },
};

/** Files, each with its table in a CSV file. The names and order of those columns are free. */
export const SHAPE_FILES = readdirSync(FOLDER)
  .filter((file) => !file.endsWith('.csv'))
  .map((file) => {
    const name = file.replace(/\.\w+$/, '');
    return {
      name,
      path: join(FOLDER, file),
      expected: join(FOLDER, `${name}.expected.csv`),
      recipe: CHOICES[name] ?? all,
    };
  });

const lines = (...records) => records.map((record) => JSON.stringify(record)).join('\n');
const column = (key, ...values) => lines(...values.map((value) => ({ [key]: value })));
const base64 = (value) => Buffer.from(JSON.stringify(value)).toString('base64');
const cells = (key, ...values) => values.map((value) => ({ [key]: value }));

/** `table` is its columns' names and types, then its rows, with `-` for NULL. */
const shape = (name, input, table, recipe: object = all) => ({ name, input, recipe, table });

export const SHAPES = [
  shape(
    'epochs in every unit',
    '{"seen_at":"1700000000","sentMs":1700000000120,"ts":"1700000000000450","timeUnixNano":1700000000123456000,"id":1700000000}\n{"id":1700000001}',
    [
      'seen_at:instant sentMs:instant ts:instant timeUnixNano:instant id:integer',
      '2023-11-14T22:13:20Z 2023-11-14T22:13:20.12Z 2023-11-14T22:13:20.00045Z 2023-11-14T22:13:20.123456Z 1700000000',
      '- - - - 1700000001',
    ],
  ),
  shape('epoch seconds with a fraction', column('time', 1700000000.25, 1700000001), [
    'time:instant',
    '2023-11-14T22:13:20.25Z',
    '2023-11-14T22:13:21Z',
  ]),
  shape(
    'a stated epoch that not every value fits',
    column('n', -1500, '86400000', 'soon', 999999999999999),
    ['n:instant', '1969-12-31T23:59:58.5Z', '1970-01-02T00:00:00Z', '-', '-'],
    { cast: { n: 'epoch(milliseconds)' } },
  ),
  shape('offsets with and without a colon', column('at', '2026-03-01T00:30:00+0130', '2026-03-01 10:00:00.5-05:00'), [
    'at:instant',
    '2026-02-28T23:00:00Z',
    '2026-03-01T15:00:00.5Z',
  ]),
  shape('a wrapped date before 1970', column('born', '/Date(-86400000-0500)/', '/Date(0)/', null), [
    'born:instant',
    '1969-12-31T00:00:00Z',
    '1970-01-01T00:00:00Z',
    '-',
  ]),
  shape(
    'time patterns',
    lines(
      {
        us: '2/15/2012 11:53:16 AM',
        http: 'Sun, 06 Nov 1994 08:49:37 GMT',
        de: '1.2.2020',
        log: '10/Oct/2000:13:55:36 -0700',
      },
      { us: '12/1/2012 12:03:00 AM', http: 'Mon, 29 Feb 2016 23:00:00 GMT', de: '03.04.2021' },
    ),
    [
      'us:timestamp http:instant de:date log:instant',
      '2012-02-15T11:53:16 1994-11-06T08:49:37Z 2020-02-01 2000-10-10T20:55:36Z',
      '2012-12-01T00:03:00 2016-02-29T23:00:00Z 2021-04-03 -',
    ],
  ),
  shape('the day first, by name', column('on', '3/4/2025', '12/11/2025'), ['on:date', '2025-04-03', '2025-11-12'], {
    acceptKinds: ['day-first'],
  }),
  shape(
    'a stated pattern that not every value fits',
    column('v', '2025_03_04 at 0915', '2025_02_30 at 0915', 'never'),
    ['v:timestamp', '2025-03-04T09:15:00', '-', '-'],
    { cast: { v: "timestamp(yyyy_MM_dd 'at' HHmm)" } },
  ),
  shape(
    'a timestamp as a date, and 37.0 as an integer',
    '{"at":"2026-01-31T23:30:00-05:00","n":37.0}\n{"at":"2026-02-01T00:00:00Z","n":-2}',
    ['at:date n:integer', '2026-01-31 37', '2026-02-01 -2'],
    { cast: { at: 'date', n: 'integer' } },
  ),
  shape('a duration as seconds', column('us', 90000000, -1), ['us:decimal(25,6)', '90.000000', '-0.000001'], {
    cast: { us: 'duration(microseconds)' },
  }),
  shape(
    'a joined list of any scalars, or a lone one',
    column('v', [1, 'b', null, true], 'alone', [], null),
    ['v:text', '1;b;true', 'alone', '', '-'],
    { join: ['$.v[*]'], joinWith: ';' },
  ),
  shape(
    'spread lists of unequal length',
    lines({ at: [1, 2.5, 3], who: [{ n: 'a' }] }, { at: [4], who: [{ n: 'b' }, { n: 'c' }] }),
    ['at_0:double at_1:double at_2:double who_0_n:text who_1_n:text', '1 2.5 3 a -', '4 - - b c'],
    { spread: ['$.at', '$.who'] },
  ),
  shape(
    'a number or a list of numbers',
    lines({ id: 'a', port: 80 }, { id: 'b', port: [80, 443] }, { id: 'c', port: [] }),
    ['id:text port_index:integer port:integer', 'a 0 80', 'b 0 80', 'b 1 443', 'c - -'],
    { explode: ['$.port'], index: true },
  ),
  shape(
    'several placeholders for an object, and for a scalar',
    lines({ o: { a: 1 }, s: 'x' }, { o: [], s: {} }, { o: '', s: [] }, { o: false, s: 'y' }),
    ['o_a:integer s:text', '1 x', '- -', '- -', '- y'],
  ),
  shape(
    'elements that are text or have attributes',
    lines({ id: 1, tel: ['55', { _: '66', $: { use: 'work' } }, { $: { use: 'none' } }] }),
    ['id:integer tel_text:integer tel_$_use:text', '1 55 -', '1 66 work', '1 - none'],
  ),
  shape(
    'an array in Base64',
    lines({ id: 1, data: base64([{ k: 'é?>' }, { k: 'b' }]) }, { id: 2, data: base64([]) }, { id: 3 }),
    ['id:integer data_k:text', '1 é?>', '1 b', '2 -', '3 -'],
  ),
  shape(
    "BigQuery's cells",
    lines({
      schema: {
        fields: [
          { name: 'word', type: 'STRING' },
          { name: 'n', type: 'INTEGER' },
        ],
      },
      rows: [{ f: cells('v', 'brave', '6') }, { f: cells('v', 'new', null) }],
    }),
    ['rows_f_word:text rows_f_n:integer', 'brave 6', 'new -'],
  ),
  shape(
    'a header that is not beside its rows',
    lines({
      meta: { columns: cells('name', 'k', 'n') },
      data: [
        ['a', 1],
        ['b', 2],
      ],
    }),
    ['data_k:text data_n:integer', 'a 1', 'b 2'],
  ),
  shape(
    'rows with labels',
    lines({
      columns: ['lo', 'hi'],
      index: ['mon', 'tue'],
      data: [
        [1.5, 2],
        [null, 4],
      ],
    }),
    ['index:text data_lo:double data_hi:integer', 'mon 1.5 2', 'tue - 4'],
  ),
  shape(
    'objects keyed by names',
    lines({ crew: Object.fromEntries(['ada', 'bo', 'cy', 'di'].map((key, age) => [key, { age, deck: 'A' }])) }),
    ['crew_key:text crew_age:integer crew_deck:text', 'ada 0 A', 'bo 1 A', 'cy 2 A', 'di 3 A'],
  ),
  shape(
    "Firestore's lists and times",
    lines({
      fields: {
        at: { timestampValue: '2026-01-01T10:00:00Z' },
        ok: { booleanValue: true },
        lines: {
          arrayValue: { values: [1, 2].map((n) => ({ mapValue: { fields: { n: { integerValue: `${n}` } } } })) },
        },
      },
    }),
    [
      'fields_at:instant fields_ok:boolean fields_lines_n:integer',
      '2026-01-01T10:00:00Z true 1',
      '2026-01-01T10:00:00Z true 2',
    ],
  ),
  shape(
    "OpenTelemetry's attributes",
    lines(
      {
        attributes: [
          { key: 'code', value: { intValue: '200' } },
          { key: 'host', value: { stringValue: 'a' } },
        ],
      },
      {
        attributes: [
          { key: 'code', value: { intValue: 404 } },
          { key: 'host', value: { boolValue: false } },
        ],
      },
    ),
    ['attributes_code:integer attributes_host:text', '200 a', '404 false'],
  ),
  shape(
    "GA4's parameters",
    lines({
      params: [
        { key: 'page', value: { string_value: '/a', int_value: null, double_value: null } },
        { key: 'price', value: { string_value: null, int_value: null, double_value: 2.5 } },
      ],
    }),
    ['params_page:text params_price:double', '/a 2.5'],
  ),
  shape(
    "MongoDB's relaxed form",
    lines(
      { n: { $numberLong: '8000000000000000001' }, at: { $date: '2020-01-01T00:00:00Z' }, x: 1.5 },
      { n: 3, at: { $date: { $numberLong: '-1000' } }, x: { $numberInt: '2' } },
    ),
    ['n:integer at:instant x:double', '8000000000000000001 2020-01-01T00:00:00Z 1.5', '3 1969-12-31T23:59:59Z 2'],
    { auto: true },
  ),
  shape('a time in a DynamoDB number', lines({ ttl: { N: '1700000000' }, qty: { N: '2' } }), [
    'ttl:instant qty:decimal(38,18)',
    '2023-11-14T22:13:20Z 2',
  ]),
];
