import { expect, it } from 'vitest';
import { notesOf, rangesOf, read, shapeOf } from './outline';

const schema = (body) => JSON.stringify({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...body });
const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
const [string, integer, number] = ['string', 'integer', 'number'].map((type) => ({ type }));

it.each([
  [{ type: ['integer', 'null'] }, 'integer'],
  [{ type: ['integer', 'number'] }, 'double'],
  [{ type: ['integer', 'string'] }, 'mixed'],
  [{ type: 'string', format: 'date-time' }, 'text'],
  [{ enum: ['a', null] }, 'text'],
  [{ const: 3 }, 'integer'],
  [{}, 'any'],
  [true, 'any'],
  [{ type: 'object' }, 'json'],
  [{ type: 'array' }, '[any]'],
  [{ prefixItems: [integer, number], items: false }, '[double]'],
  [{ additionalProperties: integer }, '<text, integer>'],
  [{ type: 'object', patternProperties: { '^x': integer }, additionalProperties: false }, '<text, integer>'],
  [{ allOf: [object({ a: number }), object({ a: integer, b: string })] }, '{a: integer, b: text}'],
  [{ anyOf: [object({ a: integer }), { type: 'null' }, object({ a: string, b: string })] }, '{a: mixed, b: text}'],
  [{ oneOf: [string, object({ a: integer })] }, 'any'],
  [{ anyOf: [string, {}] }, 'any'],
  [object({ a: integer }, { oneOf: [{ required: ['a'] }, { properties: { b: string } }] }), '{a: integer, b: text}'],
  [object({ a: integer }, { if: {}, then: { properties: { b: string } } }), '{a: integer, b: text}'],
  [object({ a: integer }, { anyOf: [{ properties: { a: { minimum: 1 } } }] }), '{a: integer}'],
  [{ type: ['string', 'object'], allOf: [object({ a: integer })].map(({ properties }) => ({ properties })) }, 'any'],
  [{ properties: { a: integer }, oneOf: [string, { type: 'object' }] }, 'any'],
])('reads %j as %s', (property, expected) => expect(shapeOf(schema(object({ p: property })))).toBe(`{p: ${expected}}`));

it('needs no $schema when all of it looks like one', () => {
  expect(shapeOf(`// orders\n${JSON.stringify(object({ id: integer }, { title: 'Order' }))}`)).toBe('{id: integer}');
});

it("takes a top-level array's elements for the records", () => {
  expect(shapeOf(schema({ type: 'array', items: object({ id: integer }) }))).toBe('{id: integer}');
});

it('follows pointers, anchors and ids, and locates fields where they are defined', () => {
  const text = schema({
    ...object({ a: { $ref: '#/$defs/x~1y%20z' }, b: { $ref: '#point' }, c: { $ref: 'name.json' } }),
    $defs: {
      'x/y z': object({ n: integer }),
      p: { $anchor: 'point', ...number },
      q: { $id: 'urn:x/name.json', ...string },
    },
  });
  expect(shapeOf(text)).toBe('{a: {n: integer}, b: double, c: text}');
  expect(rangesOf(text)[1]).toEqual(['a/n', '"n"']);
});

it('stops where a schema recurs', () => {
  const text = schema(object({ name: string, children: { type: 'array', items: { $ref: '#' } } }));
  expect(shapeOf(text)).toBe('{name: text, children: [json]}');
  expect(notesOf(text)).toEqual(['# contains itself. Where it recurs, it stays JSON text.']);
});

it('says what gets no columns', () => {
  const text = schema(object({ far: { $ref: 'other.json#/a' } }, { additionalProperties: string }));
  expect(notesOf(text)).toEqual([expect.stringContaining('another file'), expect.stringContaining('more keys')]);
});

it('bounds definitions that unfold without end', () => {
  const level = (n) => object(Object.fromEntries([...'abcdefgh'].map((key) => [key, { $ref: `#/$defs/${n + 1}` }])));
  const text = schema({ $ref: '#/$defs/0', $defs: [...Array.from({ length: 30 }, (_, n) => level(n)), string] });
  expect(notesOf(text)).toEqual([expect.stringContaining('too large to unfold')]);
  expect(read(text).fields.length).toBeGreaterThan(500);
});

it('keeps the order of keys, and __proto__', () => {
  const text = '{"type":"object","properties":{"b":{"type":"string"},"1":true,"__proto__":{"type":"integer"}}}';
  expect(shapeOf(text)).toBe('{b: text, 1: any, __proto__: integer}');
});

it.each([
  [{ $ref: '#/$defs/gone' }, /in:1:\d+: Nothing in the schema is at #\/\$defs\/gone/],
  [{ type: 'text' }, /in:1:\d+: "text" is not a JSON Schema type/],
  [7, /in:1:\d+: Expected a schema/],
])('refuses %j', (property, message) => expect(() => read(schema(object({ p: property })))).toThrow(message));

const pet = (kind, more) => object({ kind: { const: kind }, ...more }, { title: kind, required: ['kind'] });
const tree = object({ name: string, children: { type: 'array', items: { $ref: '#/$defs/Node' } } });

it.each([
  ['a recursive model', { $defs: { Node: tree }, $ref: '#/$defs/Node' }, '{name: text, children: [json]}'],
  [
    'a union of models',
    {
      $defs: { Cat: pet('cat', { lives: integer }), Dog: pet('dog', { bark: number }) },
      oneOf: [{ $ref: '#/$defs/Cat' }, { $ref: '#/$defs/Dog' }],
      discriminator: { propertyName: 'kind' },
    },
    '{kind: text, lives: integer, bark: double}',
  ],
  [
    'a reference within allOf',
    { definitions: { A: object({ a: string }) }, allOf: [{ $ref: '#/definitions/A' }] },
    '{a: text}',
  ],
  ['a dictionary', { type: 'object', additionalProperties: object({ a: string }) }, '<text, {a: text}>'],
  [
    "OpenAPI's keywords",
    object({ a: { ...string, nullable: true }, u: { ...integer, format: 'uint64' } }, { example: { a: 'x' } }),
    '{a: text, u: decimal(20,0)}',
  ],
])('knows %s with no $schema', (_name, body, shape) => expect(shapeOf(JSON.stringify(body))).toBe(shape));

it.each([
  { $ref: '#/definitions/A', definitions: { A: { name: 'x' } } },
  { $ref: '#/anyOf/0', anyOf: [{ $ref: '#/anyOf/0' }], example: { type: 'object' } },
  { anyOf: [{ type: 'object', colour: 'red', properties: { a: string } }] },
])('takes %j for data', (body) => expect(read(JSON.stringify(body))).toBeUndefined());

it.each([
  ['18446744073709551615', 'decimal(20,0)'],
  ['9223372036854775807', 'integer'],
])('makes an integer of at most %s %s', (most, type) => {
  expect(shapeOf(`{"type":"object","properties":{"n":{"type":"integer","maximum":${most}}}}`)).toBe(`{n: ${type}}`);
});

it.each(['dependencies', 'dependentSchemas'])('has the keys that %s adds', (keyword) => {
  const added = { card: { properties: { billing: string, card: { minLength: 4 } } }, name: ['card'] };
  expect(shapeOf(schema(object({ card: string }, { [keyword]: added })))).toBe('{card: text, billing: text}');
});

it.each([
  [{ additionalProperties: true }, 1],
  [{ additionalProperties: {} }, 1],
  [{ unevaluatedProperties: true }, 1],
  [{ additionalProperties: false }, 0],
  [{}, 0],
])('beside %j warns of further keys %i times', (more, times) => {
  expect(notesOf(schema(object({ a: string }, more))).filter((note) => /more keys/.test(note))).toHaveLength(times);
});
