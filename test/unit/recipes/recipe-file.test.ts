import Ajv from 'ajv';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { describe, expect, it } from 'vitest';
import { parseRecipe, recipeFileName, saveRecipe } from '../../../server/src/plan/recipe/file';
import { RECIPE_SCHEMA } from '../../../server/src/plan/recipe/format';
import { casePath, projectRoot } from '../../support/files';
import { flattened, outcomeOf, savedFrom } from './saved';

const parse = (text) => parseRecipe(text, 'r.json');
const validate = new Ajv({ strict: false }).compile(RECIPE_SCHEMA);
const namesOf = ({ plan }) => plan.tables.map(({ columns }) => columns.map(({ name }) => name).join(' '));

it('ships the JSON Schema of its rules (update it with vitest -u)', async () => {
  const text = await format(JSON.stringify(RECIPE_SCHEMA), { parser: 'json', printWidth: 120 });
  await expect(text).toMatchFileSnapshot(join(projectRoot, 'server/recipe.schema.json'));
});

// Version 1 is released. Never change the fixture or this table to make the test pass.
it('opens a version 1 recipe, with the same table', async () => {
  const text = readFileSync(new URL('version-1.flatwise.json', import.meta.url), 'utf8');
  expect(parse(text)).toEqual(JSON.parse(text));
  expect(validate(JSON.parse(text))).toBe(true);
  const order = {
    ...{ id: 7, day: '2025-03-04', secret: 's', raw: { a: 1 }, body: '{"n":2}', tags: [{ k: 'colour', v: 'red' }] },
    ...{ count: { $numberLong: '3' }, flag: { BOOL: true }, x: [1], y: [2], lines: [{ price: 1.25 }] },
  };
  const flattening = await flattened([{ page: 1, data: [order] }], parse(text));
  const [row] = await flattening.rows().page(0, 9);
  expect(Object.fromEntries(flattening.plan.tables[0].columns.map(({ name }, index) => [name, row[index]])))
    .toMatchInlineSnapshot(`
    {
      "colour": "red",
      "count": "3",
      "day": "2025-03-04",
      "file_name": "in.jsonl",
      "flag": "true",
      "index": "0",
      "lines__index": "0",
      "n": "2",
      "order_id": "7",
      "price": "1.25",
      "raw": "{"a":1}",
      "x": "1",
      "x__index": "0",
      "y": "2",
    }
  `);
});

it.each([
  ['a/orders.json', 'a/orders'],
  ['a/orders.2025.JSONL.gz', 'a/orders.2025'],
  ['orders.gz', 'orders'],
  ['a.b/orders/', 'a.b/orders'],
  ['C:\\a.b\\orders', 'C:\\a.b\\orders'],
  ['file:///a/.events', 'file:///a/.events'],
])('finds the recipe of %s', (path, stem) => expect(recipeFileName(path)).toBe(`${stem}.flatwise.json`));

describe('reading', () => {
  it('allows comments, trailing commas, a byte-order mark and $schema', () => {
    expect(parse('\uFEFF// mine\n{ "$schema": "x", "explode": [/* none */], }')).toEqual({ explode: [] });
  });

  it('takes __proto__ for a key like any other', async () => {
    const recipe = parse('{ "rename": { "__proto__": "safe" } }');
    expect(namesOf(await flattened('{"__proto__": 1}', recipe))).toEqual(['safe']);
    expect(() => parse('{ "__proto__": {} }')).toThrow('Unknown key "__proto__"');
  });

  it.each([
    ['{ "later": 1, "version": 3 }', 'r.json:1:26: This recipe has version 3, from a newer Flatwise.'],
    ['{ "version": "1" }', 'r.json:1:14: Expected 1 or 2 for "version".'],
    ['[]', 'r.json:1:1: A recipe is one JSON object'],
    ['{\n  "explod": []\n}', 'r.json:2:3: Unknown key "explod". Use version, root, focus,'],
    ['{ "explode": "$.a" }', 'r.json:1:14: Expected an array for "explode".'],
    ['{ "inner": "yes" }', 'r.json:1:12: Expected true or false for "inner".'],
    ['{ "names": "long" }', 'r.json:1:12: Expected "path" or "short" for "names".'],
    ['{ "cast": { "$.a": "int" } }', 'r.json:1:20: Cannot cast to "int".'],
    ['{ "accept": [{ "kind": "xml" }] }', 'r.json:1:24: Expected "json-string" or'],
    ['{ "accept": [{ "kind": "mongodb" }] }', 'r.json:1:14: This entry of "accept" needs "path".'],
  ])('refuses %s, as its JSON Schema does', (text, message) => {
    expect(() => parse(text)).toThrow(message);
    expect(validate(JSON.parse(text))).toBe(false);
  });

  it.each([
    ['', 'r.json:1:1: A recipe is one JSON object'],
    ['['.repeat(100_000), 'r.json:1:1: A recipe is one JSON object'],
    ['{ "inner": true\n  "index": true }', 'r.json:2:3: The recipe is not valid JSON: comma expected.'],
    ['{ "inner": true, "inner": false }', 'r.json:1:18: "inner" appears twice.'],
    ['{ "drop": ["$.a["] }', 'r.json:1:12: Cannot read the path $.a['],
    ['{ "rename": { "$.a[": "b" } }', 'r.json:1:15: Cannot read the path $.a['],
  ])('locates fault %#', (text, message) => expect(() => parse(text)).toThrow(message));
});

describe('saving', () => {
  it('writes the version, the rows and the fields', async () => {
    const records = [
      { id: 1, note: 'x', lines: [{ n: 1.5 }, { n: 2 }] },
      { id: 2, lines: [] },
    ];
    const { recipe, plan } = await flattened(records, { rename: { '$.id': 'key' }, drop: [] });
    expect(saveRecipe(recipe, plan)).toMatchInlineSnapshot(`
      "{
        "version": 1,
        "explode": ["$.lines[*]"],
        "rename": {
          "$.id": "key"
        },
        "maps": {
          "$": false,
          "$.lines[*]": false
        },
        "fields": {
          "$['#layout']": "lines?",
          "$": "object",
          "$.id": "integer",
          "$.note": "text?",
          "$.lines": "array",
          "$.lines[*]": "object",
          "$.lines[*].n": "double"
        }
      }
      "
    `);
  });

  const cases = readdirSync(casePath('.'));
  it.each([{}, { auto: true }, { auto: true, split: true }])(
    'keeps the tables of every case under %j',
    async (choices) => {
      for (const name of cases) {
        const text = readFileSync(casePath(name), 'utf8');
        const first = await flattened(text, choices);
        const again = await flattened(text, savedFrom(first));
        expect(outcomeOf(again.plan), name).toEqual(outcomeOf(first.plan));
        expect(savedFrom(again), name).toEqual(savedFrom(first));
      }
    },
  );

  const list = (length) => Array.from({ length }, (_, n) => ({ n }));
  const byDay = (days) => Object.fromEntries(list(days).map(({ n }) => [`2025-01-${10 + n}`, n]));

  it.each([
    ['rows', {}, [{ a: list(9), b: list(1) }], [{ a: list(1), b: list(9) }]],
    ['no rows', {}, [{ id: 1, a: [] }], [{ id: 1, a: list(9) }]],
    ['a map', {}, [{ id: 1, m: byDay(20) }], [{ id: 1, m: { total: 1 } }]],
    [
      'a natural key',
      { split: true },
      [
        { id: 1, a: list(1) },
        { id: 2, a: [] },
      ],
      [
        { id: 1, a: list(1) },
        { id: 1, a: [] },
      ],
    ],
    [
      'a generated key',
      { split: true },
      [
        { id: 1, a: list(1) },
        { id: 1, a: [] },
      ],
      [
        { id: 1, a: list(1) },
        { id: 2, a: [] },
      ],
    ],
  ])('pins %s', async (_, choices, today, tomorrow) => {
    const first = await flattened(today, choices);
    expect(namesOf(await flattened(tomorrow, choices))).not.toEqual(namesOf(first));
    expect(namesOf(await flattened(tomorrow, savedFrom(first)))).toEqual(namesOf(first));
  });

  it('pins an object that is not a map', async () => {
    const recipe = savedFrom(await flattened([{ m: { total: 1 } }]));
    expect(namesOf(await flattened([{ m: { total: 1, ...byDay(20) } }], recipe))[0]).toMatch(/^m_total /);
  });
});
