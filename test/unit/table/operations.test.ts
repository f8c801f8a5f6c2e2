import { describe, expect, it } from 'vitest';
import { Dataset } from '../../../server/src/api';
import { typeOf } from '../../../server/src/plan/traversal';
import { unconverted } from '../../../server/src/table/conversions';
import { SourceRows } from '../../../server/src/table/source-rows';
import { allRows, sourceOf, tinyChunks } from '../../support/flatten';

const [TEXT, INTEGER] = [{ kind: 'text' }, { kind: 'integer' }];
const ref = (scope, ...steps) => ({
  scope,
  steps: steps.map((step) => (typeof step === 'string' ? { kind: 'key', key: step } : step)),
});
const read = (...path) => ({ kind: 'read', ref: ref(...path), type: TEXT });
const list = (scope, kind, source, oneOrMany = false) => ({ scope, kind, source, oneOrMany });
const pattern = (text) =>
  text.match(/([a-zA-Z])\1*|./g).map((each) => (/\w/.test(each) ? { field: each } : { text: each }));
const base64 = (text) => Buffer.from(text).toString('base64');

async function rowsOf(input, values, rest = {}, options = {}) {
  const { files } = await Dataset.open([sourceOf(input, 'lake/day=a/part.json')], options);
  const labelled = files.map((file) => ({ ...file, facts: { ...file.facts, partition: { day: 'a', none: null } } }));
  const columns = values.map((value, nth) => ({ id: `${nth}`, name: `c${nth}`, type: typeOf(value), value }));
  return new SourceRows({ expansions: [], columns, ...rest }, labelled, new Map(), undefined, './lake/');
}
const cellsOf = async (...request) => allRows(await rowsOf(...request));

describe('a conversion', () => {
  const time = (text) => ({ kind: 'parse-time', pattern: pattern(text) });
  const epoch = (unit) => ({ kind: 'epoch', unit });

  it.each([
    [{ kind: 'respell', rule: 'whole-number' }, '37.00', '37', 'exact'],
    [{ kind: 'respell', rule: 'whole-number' }, '37.5', '37.5', 'exact'],
    [{ kind: 'respell', rule: 'offset-colon' }, '2025-03-04T09:00:00+0200', '2025-03-04T09:00:00+02:00', 'exact'],
    [epoch('seconds'), '1700000000.25', '2023-11-14T22:13:20.25Z', 'exact'],
    [epoch('seconds'), '0', '1970-01-01T00:00:00Z', 'exact'],
    [epoch('seconds'), '253402300800', null, 'failed'],
    [epoch('milliseconds'), '-62135596800000', '0001-01-01T00:00:00Z', 'exact'],
    [epoch('microseconds'), '1700000000000001', '2023-11-14T22:13:20.000001Z', 'exact'],
    [epoch('nanoseconds'), '1700000000123456789', '2023-11-14T22:13:20.123456Z', 'rounded'],
    [epoch('nanoseconds'), '-1', '1969-12-31T23:59:59.999999Z', 'rounded'],
    [time('d/M/yyyy'), '4/03/2025', '2025-03-04', 'exact'],
    [time('dd.MM.yyyy'), '30.02.2025', null, 'failed'],
    [time('M/d/yyyy h:mm a'), '3/4/2025 12:05 AM', '2025-03-04T00:05:00', 'exact'],
    [time('dd/MMM/yyyy:HH:mm:ss.SSS Z'), '01/Dec/2025:01:00:00.500 +0230', '2025-11-30T22:30:00.5Z', 'exact'],
    [time('EEE, dd MMM yyyy HH:mm:ss z'), 'Mon, 04 Mar 2025 09:00:00 GMT', '2025-03-04T09:00:00Z', 'exact'],
    [{ kind: 'shift', places: 3 }, '-50', '-0.050', 'exact'],
    [{ kind: 'shift', places: 6 }, '90000000', '90.000000', 'exact'],
    [{ kind: 'decode' }, base64('né😀'), 'né😀', 'exact'],
    [{ kind: 'decode' }, '/w==', null, 'failed'],
  ])('%j reads %s as %s', async (conversion, text, cell, outcome) => {
    const value = { ...conversion, value: read(0, 'v') };
    expect(await cellsOf([{ v: text }, {}], [value])).toEqual([[cell], [null]]);
    expect(unconverted(value).outcome(text)).toBe(outcome);
  });
});

describe.each([{}, tinyChunks(8)])('with %j', (options) => {
  it('`only` tells an object from a scalar', async () => {
    const [object, scalar] = ['object', 'scalar'].map((form) => ({ kind: 'only', form }));
    const records = [{ v: { id: 1, more: 'text' } }, { v: 'x' }, { v: [1, 2, 3, 4, 5] }, { v: false }];
    const cells = await cellsOf(records, [read(0, 'v', object, 'id'), read(0, 'v', scalar)], {}, options);
    expect(cells.join(' ')).toBe('1, ,x , ,false');
  });

  it('`parse` reads Base64, and only its standard form', async () => {
    const records = [base64('{"a":"é"}'), '{"a":1}', base64('{"a":1}').replaceAll('=', '')].map((v) => ({ v }));
    const value = read(0, 'v', { kind: 'parse', encoding: 'base64' }, 'a');
    expect((await cellsOf(records, [value], {}, options)).flat()).toEqual(['é', null, null]);
  });

  it('a lone scalar is a list of one, exploded or joined', async () => {
    const records = [{ v: ['a', null, 1.5] }, { v: 'b' }, { v: [] }, { v: null }];
    const joined = { kind: 'join', ref: ref(0, 'v'), separator: '|', oneOrMany: true };
    expect((await cellsOf(records, [joined], {}, options)).flat()).toEqual(['a|1.5', 'b', '', null]);
    const expansions = [{ lists: [list(1, 'array', ref(0, 'v'), true)], keepEmpty: false }];
    const cells = await cellsOf(records, [read(1), joined], { expansions }, options);
    expect(cells.join(' ')).toBe('a,a|1.5 ,a|1.5 1.5,a|1.5 b,b');
  });

  it('maps are paired by the keys of the first', async () => {
    const records = [{ a: { x: 1, y: 2, z: 3 }, b: { w: 0, z: 30, x: 10 } }, { b: { x: 1 } }];
    const expansions = [{ lists: [list(1, 'map', ref(0, 'a')), list(2, 'map', ref(0, 'b'))], keepEmpty: true }];
    const cells = await cellsOf(records, [{ kind: 'key', scope: 1 }, read(1), read(2)], { expansions }, options);
    expect(cells.join(' ')).toBe('x,1,10 y,2, z,3,30 ,,');
  });

  it('a filter holds for counts, pages and places, and may read what is no column', async () => {
    const records = [1, 2, 3].map((id) => ({ id, city: id > 2 ? null : 'ÅS', n: [id, 10 * id, null] }));
    const filter = [
      { kind: 'compare', value: read(1), type: INTEGER, operator: '!=', literal: '2' },
      {
        kind: 'any',
        conditions: [
          { kind: 'contains', value: read(0, 'city'), type: TEXT, text: 'å' },
          { kind: 'compare', value: read(1), type: INTEGER, operator: '>', literal: '9' },
        ],
      },
    ];
    const expansions = [{ lists: [list(1, 'array', ref(0, 'n'))], keepEmpty: true }];
    const rows = await rowsOf(records, [read(0, 'id'), read(1)], { expansions, filter }, options);
    expect((await allRows(rows)).join(' ')).toBe('1,1 1,10 2,20 3,30');
    expect(await rows.count()).toBe(4);
    expect((await rows.pick([3, 2])).join(' ')).toBe('3,30 2,20');
    expect((await rows.locate(3, 1)).start.line).toBe(3);
  });
});

it("gives a file's names and partition values", async () => {
  const partitions = ['day', 'none', 'constructor'].map((name) => ({ kind: 'partition', name }));
  const values = [{ kind: 'file-name' }, { kind: 'file-name', relative: true }, ...partitions];
  expect(await cellsOf([{}], values)).toEqual([['part.json', 'day=a/part.json', 'a', null, null]]);
});
