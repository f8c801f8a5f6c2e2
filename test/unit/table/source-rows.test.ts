import { describe, expect, it } from 'vitest';
import { Cancelled } from '../../../server/src/api';
import { dropOverriddenMembers } from '../../../server/src/read/json/repeated-keys';
import { allRows, flatten, sourceOf, tinyChunks } from '../../support/flatten';
import { exported } from '../export/rows';
import { seeded } from '../../support/random';
import { randomJson, randomOrders } from '../../support/random-json';

const csvOf = async (rows, { format = 'csv', ...options } = {}) => (await exported(rows, format, options)).text;

describe('a record too large to hold', () => {
  const inData = (path) => `$.data[*]${path}`;
  const recipes = [
    {},
    { explode: [] },
    { root: '$.data' },
    { split: true },
    { explode: [inData('.lines[*].taxes')], index: true },
    { explode: [inData('.lines[*].taxes')], inner: true, drop: [inData('.ship'), '$.before'] },
    { explode: [inData('.owner')], index: true },
    { explode: [inData('.stock')] },
    { explode: [inData('.lines'), inData('.tags')], index: true },
    { pair: [[inData('.lines'), inData('.tags')]], index: true },
  ];

  it.each(recipes)('gives the same rows in pieces: %j', async (recipe) => {
    for (let seed = 0; seed < 25; seed++) {
      const random = seeded(seed);
      const text = JSON.stringify({ before: [1, 2], data: randomOrders(random, 8), after: { n: 1 } }, null, seed % 2);
      const [whole, inParts] = [
        await flatten(text, recipe),
        await flatten(text, recipe, tinyChunks(1 + random.int(90))),
      ];
      for (const table of whole.plan.tables.keys()) {
        const [expected, actual] = await Promise.all(
          [whole, inParts].map(({ flattening }) => allRows(flattening.rows(table))),
        );
        // A product may come in another order, since the larger of its arrays is the one that is cut.
        const order = recipe.explode?.length > 1 ? (rows) => rows.map(String).sort() : (rows) => rows;
        expect(order(actual), `seed ${seed}`).toEqual(order(expected));
      }
    }
  });
});

describe('a key that repeats in a record too large to hold', () => {
  const many = JSON.stringify(Array.from({ length: 30 }, (_, n) => ({ n })));

  it.each([
    [`{"a":${many},"b":1,"a":[{"n":-1}]}`, 1],
    [`{"a":[{"n":-1}],"b":1,"a":${many}}`, 30],
    [`{"a":${many},"b":1,"\\u0061":${many}}`, 30],
  ])('gives the rows of the last, with a note: %#', async (text, count) => {
    const { rows, notes } = await flatten(text, {}, tinyChunks(40));
    expect([rows.length, notes]).toEqual([count, ['duplicate-keys']]);
  });

  it('gives the same entries of a map, and the same count, wherever the parts end', async () => {
    for (let seed = 0; seed < 100; seed++) {
      const random = seeded(seed);
      const entries = Array.from(
        { length: 40 },
        (_, n) => `"k${random.int(30)}":{"n":${n},"m":[${'1,'.repeat(random.int(30))}0]}`,
      );
      const text = `[{"id":1,"hits":{${entries.join(random.pick([',', ',\n ', '/**/,']))}}}]`;
      const recipe = { maps: { '$.hits': true }, explode: ['$.hits'] };
      const [whole, inParts] = [
        await flatten(text, recipe),
        await flatten(text, recipe, tinyChunks(1 + random.int(200))),
      ];
      expect(inParts.rows.toSorted(), `seed ${seed}`).toEqual(whole.rows.toSorted());
      const note = ({ plan }) => plan.notes.find(({ code }) => code === 'duplicate-keys').message;
      expect(note(inParts), `seed ${seed}`).toBe(note(whole));
    }
  });

  it.each([100, 2])('is found with room for %d keys at a time', async (keysPerPass) => {
    const members = [...'abcdefcag'].map((key) => `"${key}":1`);
    const parts = members.map((_, nth) => ({ kind: 'run', start: 1 + nth * 6, end: 6 + nth * 6, items: 1 }));
    const object = { kind: 'object', parts };
    expect(await dropOverriddenMembers(sourceOf(`{${members}}`), object, keysPerPass)).toBe(2);
    expect(object.parts).toEqual([parts[1], ...parts.slice(3)]);
  });
});

describe('pages', () => {
  const records = randomOrders(seeded(1), 200);
  const open = () => flatten(records, { explode: ['$.lines[*].taxes'], index: true }, tinyChunks(700, 5000));

  it('are slices of all the rows, whatever is asked at once', async () => {
    const { flattening, rows } = await open();
    const table = flattening.rows();
    const starts = [rows.length - 3, 0, 57, rows.length, 120];
    const pages = await Promise.all(starts.map((start) => table.page(start, 40)));
    expect(pages).toEqual(starts.map((start) => rows.slice(start, start + 40)));
    expect(await table.count()).toBe(rows.length);
    expect(await table.pick([200, 3, 4, 200])).toEqual([rows[200], rows[3], rows[4], rows[200]]);
    expect(await table.select([2, 0]).page(5, 1)).toEqual([[rows[5][2], rows[5][0]]]);
  });

  it('stop when cancelled', async () => {
    const { flattening } = await open();
    await expect(flattening.rows().count({ signal: { aborted: true } })).rejects.toThrow(Cancelled);
  });

  it.each([{}, tinyChunks(12)])("lead back to the cell's text, or its parent's: %j", async (options) => {
    const { flattening } = await flatten('{"n":"é",\n "d":[{"x":1,"y":2},\n      {"x":30}]}', {}, options);
    const span = async (row, column) => {
      const { start, end } = await flattening.rows().locate(row, column);
      return `${start.line}:${start.column}-${end.line}:${end.column}`;
    };
    expect([await span(1, 0), await span(1, 1), await span(1, 2)]).toEqual(['1:6-1:9', '3:12-3:14', '3:7-3:15']);
  });
});

describe('CSV', () => {
  it('tells NULL from empty text, quotes only where needed, and guards formulas unless raw', async () => {
    const { flattening } = await flatten([{ a: null, b: '', c: 'x,"y"\n', d: 'back\\', '=e': '=1+1', f: -5, g: '-5' }]);
    expect(await csvOf(flattening.rows())).toBe(`a,b,c,d,'=e,f,g\n,"","x,""y""\n",back\\,'=1+1,-5,-5\n`);
    expect(await csvOf(flattening.rows(), { raw: true, format: 'tsv' })).toContain('\tback\\\t=1+1\t-5');
  });

  it('is the same copied from bytes as written from cells', async () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = seeded(seed);
      const text =
        random.some(5, () => `{"a":${randomJson(random, 0)},"b":${randomJson(random, 2)}}`).join('\n') || '1';
      const rows = (await flatten(text)).flattening.rows();
      const options = {
        format: random.pick(['csv', 'tsv', 'jsonl']),
        raw: random.chance(0.5),
        limit: random.pick([undefined, 2]),
      };
      const fromCells = { table: rows.table, batches: () => rows.batches() };
      expect(await csvOf(rows, options), `seed ${seed}`).toBe(await csvOf(fromCells, options));
    }
  });
});
