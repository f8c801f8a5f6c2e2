import { describe, expect, it } from 'vitest';
import { flatten, tinyChunks } from '../../support/flatten';
import { SHAPES } from '../../support/shapes';

const column = (key, values) => values.map((value) => ({ [key]: value }));
const keyed = (keys, value) => Object.fromEntries(keys.map((key, nth) => [key, value(nth)]));
const offers = async (input, recipe?) => (await flatten(input, recipe)).plan.suggestions;
const kinds = async (input) => (await offers(input)).map(({ kind }) => kind);
const word = (n) => [...String(n)].map((digit) => 'bcdfghjklm'[digit] + 'a').join('');
const words = (count) => Array.from({ length: count }, (_, n) => word(n));

describe('times', () => {
  it.each([
    ['user_id', [1700000000]],
    ['created_by', [1700000000]],
    ['timeline_id', [1700000000123]],
    ['size', [1700000000]],
    ['candidate', [1700000000]],
    ['start', [1700000000]],
    ['cpu_time', [1700000000]],
    ['time_ns', [1700000000]],
    ['created_at', [1700000000, 12]],
    ['created_at', [1700000000, 1700000000000]],
    ['created_at', [1700000000, 'never']],
    ['order', ['20240115']],
    ['part', ['10-12-3456']],
    ['on', ['2/30/2024']],
    ['on', ['13/1/2024', '1/13/2024']],
    ['on', ['/Date(999999999999999)/']],
  ])('%s of %j is none', async (key, values) => {
    expect((await kinds(column(key, values))).filter((kind) => kind !== 'typed-string')).toEqual([]);
  });

  it.each([
    ['lastLoginTime', [1700000000000], 'epoch(milliseconds)'],
    ['start', [1700000000000], 'epoch(milliseconds)'],
    ['response_date', [700000000], 'epoch(seconds)'],
    ['event_date', ['20240115'], 'date(yyyyMMdd)'],
    ['on', ['1/2/2024', '13/2/2024'], 'date(d/M/yyyy)'],
    ['on', ['Wed Oct 10 20:19:24 +0000 2018'], 'instant(EEE MMM dd HH:mm:ss Z yyyy)'],
  ])('%s of %j is first offered as %s', async (key, values, cast) => {
    expect((await offers(column(key, values)))[0].change).toEqual({ cast: { [`$.${key}`]: cast } });
  });

  it('asks where the day and the month could be swapped', async () => {
    const input = column('on', ['3/4/2025', '12/11/2025']);
    expect(await kinds(input)).toEqual(['month-first', 'day-first']);
    expect((await flatten(input, { acceptKinds: ['all'] })).types).toEqual(['text']);
  });

  it('warns of the nanoseconds that an instant drops', async () => {
    expect((await flatten('{"ts":1700000000123456789}', { acceptKinds: ['time'] })).notes).toEqual(['cast-loses']);
  });

  it.each([
    ['date(M/yyyy)', 'it needs a year, a month and a day'],
    ['date(d/M/yy)', 'yy is none of yyyy,'],
    ['date(yyyy-mm-dd)', 'it needs a year, a month and a day'],
    ['date(Mdyyyy)', 'nothing shows where M ends and d starts'],
    ['date(d/M/yyyy d)', 'it has a field twice'],
    ['date(d"M"yyyy)', 'between fields it takes'],
    ['timestamp(d/M/yyyy h:mm)', 'it needs a for AM or PM'],
    ['timestamp(d/M/yyyy H:mm z)', 'Write instant(d/M/yyyy H:mm z).'],
    ['epoch(days)', 'epoch(seconds), epoch(milliseconds)'],
  ])('refuses the cast %s', async (cast, reason) => {
    await expect(flatten([{ v: 'x' }], { cast: { v: cast } })).rejects.toThrow(reason);
  });
});

describe('numbers in strings', () => {
  it.each([
    ['v', ['1.10', '1.1'], 'text'],
    ['python', ['3.9', '3.10'], 'text'],
    ['apiVersion', ['1.2'], 'text'],
    ['openapi', ['3.1'], 'text'],
    ['version', ['7'], 'integer'],
    ['conversion', ['1.2'], 'double'],
    ['price', ['1.10', '2.25', '3'], 'double'],
    ['mass', ['37.0', '1.25'], 'double'],
  ])('%s of %j is %s', async (key, values, type) => {
    expect((await flatten(column(key, values), { auto: true })).types).toEqual([type]);
  });
});

describe('maps', () => {
  it('finds many objects under relative paths, however little they share', async () => {
    const keys = ['', ...words(300).map((name, n) => (n % 3 ? `lib/${name}` : `lib/@x/${name}`))];
    const { rows, names } = await flatten([{ packages: keyed(keys, (n) => ({ [word(n % 10)]: n })) }]);
    expect([rows.length, names.length]).toEqual([301, 11]);
  });

  it('finds hundreds of objects that have one key in common', async () => {
    const { rows } = await flatten([{ deps: keyed(words(250), (n) => ({ version: '1', [word(n % 10)]: n })) }]);
    expect(rows).toHaveLength(250);
  });

  it.each([
    [
      'one row of hundreds of columns',
      [keyed(words(60), (n) => keyed(words(20).slice(n % 16, (n % 16) + 4), () => n))],
    ],
    ['hundreds of keys with values of any kind', [{ m: keyed(words(220), (n) => (n % 2 ? n : 'x')) }]],
    ['many columns that are nearly always empty', words(90).map((_, n) => ({ m: { [word(n % 30)]: 1 } }))],
    ['a file of counts by name', [keyed(words(9), (n) => n)]],
    ['lists of objects by name', [{ teams: keyed(words(4), (n) => [{ a: n, b: 1 }]) }]],
  ])('offers %s', async (_name, input) => expect(await kinds(input)).toEqual(['map']));

  it.each([
    ['keys that every record has', [1, 2].map(() => ({ scores: keyed(words(9), (n) => n) }))],
    ['names of fields', [{ scores: keyed(['min', 'max', ...words(7)], (n) => n) }]],
    [
      'an object named in the singular',
      [{ id: 1, name: 'x', brand: 'y', unit: 'g', nutrition: keyed(words(9), (n) => n) }],
    ],
    ['flags', [{ features: keyed(words(9), () => true) }]],
    ['objects that differ', [{ parts: keyed(words(5), (n) => ({ a: 1, [word(n)]: 2 })) }]],
  ])('offers none for %s', async (_name, input) => expect(await kinds(input)).toEqual([]));
});

describe('other shapes', () => {
  it.each([
    ['a string that is not empty beside an object', column('v', [{ a: 1 }, 'x'])],
    ['a list that is not empty beside an object', column('v', [{ a: 1 }, [{ a: 2 }]])],
    ['strings that are all an empty list', column('v', ['[]'])],
    ['a setting that is called nullValue', column('v', [{ nullValue: 'NA' }])],
    ['true beside an object', column('v', [{ a: 1 }, true])],
    ['a token that starts like Base64 JSON', column('v', ['eyJhbGciOiJub25lIn0.eyJhIjoxfQ.c2ln'])],
    ['a typed key beside others', column('v', [{ stringValue: 'a', dataType: 'String' }])],
    ['two typed keys that are both set', column('v', [{ stringValue: 'a', intValue: 1 }])],
    ['cells that outnumber their header', [{ columns: ['a'], rows: [{ f: [{ v: 1 }, { v: 2 }] }] }]],
  ])('has no suggestion for %s', async (_name, input) => expect(await kinds(input)).toEqual([]));

  it('orders suggestions by how much they change', async () => {
    expect(await kinds([{ n: '1', ts: 1700000000, body: '{"a":1}' }])).toEqual(['json-string', 'time', 'typed-string']);
  });

  it('leaves all but the first kinds to --accept', async () => {
    const first = ['dynamodb', 'mongodb', 'json-string', 'header-rows', 'name-value'];
    for (const { input } of SHAPES) {
      const { accept = [], cast = {}, maps, pair } = (await flatten(input, { auto: true })).flattening.recipe;
      expect([accept.filter(({ kind }) => !first.includes(kind)), maps, pair]).toEqual([[], undefined, undefined]);
      expect(Object.values(cast).join()).not.toMatch(/epoch|[dy]\)|:/);
    }
  });

  it('offers the same however the data is divided', async () => {
    const input = ['1/2/2024', '1/2/2024', '13/2/2024'].map((on, n) => ({ on, v: ['1.1', '1.2', '1.10'][n] }));
    const { plan } = await flatten(input, {}, tinyChunks(32, 64));
    expect(plan.suggestions.map(({ change }) => change)).toEqual([{ cast: { '$.on': 'date(d/M/yyyy)' } }]);
  });

  it.each([
    [{ kind: 'absent-value', path: '$.v' }, [{ a: 1 }, 'text']],
    [{ kind: 'xml-text', path: '$.v', textKey: '#text' }, ['a', [1]]],
    [{ kind: 'encoded-json', path: '$.v' }, ['e30=', 'bm90IEpTT04=']],
    [{ kind: 'binary-text', path: '$.v' }, ['YQ==']],
  ])('leaves %j unapplied where it would lose values', async (accepted, values) => {
    const input = column('v', values);
    const { rows, notes } = await flatten(input, { accept: [accepted] });
    expect([rows, notes[0]]).toEqual([(await flatten(input)).rows, 'unfit']);
  });

  it.each([
    [{ join: ['$.v'] }, [[{ a: 1 }]], 'Cannot join $.v: it holds more than strings, numbers and booleans.'],
    [{ join: ['$.v'] }, ['a'], 'Cannot join $.v: it is not an array.'],
    [{ join: ['$.w'] }, ['a'], 'Cannot join $.w: it is not in the data.'],
    [{ spread: ['$.v'] }, [[1], 2], 'Cannot spread $.v: it is not always an array.'],
    [{ spread: ['$.v'] }, [[]], 'Cannot spread $.v: it is always empty.'],
    [{ spread: ['$.v'] }, [Array(1001).fill(1)], 'Cannot spread $.v: it is too long to be columns.'],
  ])('says why %j cannot be done', async (recipe, values, message) => {
    expect((await flatten(column('v', values), recipe)).plan.notes[0].message).toBe(message);
  });
});
