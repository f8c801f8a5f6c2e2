import { describe, expect, it } from 'vitest';
import { notesOf, rangesOf, read, shapeOf } from './outline';

const TREE = `root
 |-- id: long (nullable = false)
 |-- price: decimal(10,2) (nullable = true)
 |-- lines: array (nullable = true)
 |    |-- element: struct (containsNull = true)
 |    |    |-- sku: string (nullable = true)
 |    |    |-- at: timestamp (nullable = true)
 |-- hits: map (nullable = true)
 |    |-- key: integer
 |    |-- value: struct (valueContainsNull = true)
 |    |    |-- n: short (nullable = true)
`;
const SHAPE = '{id: integer, price: decimal(10,2), lines: [{sku: text, at: instant}], hits: <int32, {n: int16}>}';

describe('printSchema() output', () => {
  it.each([
    ['as printed', TREE],
    ['with CRLF and a byte-order mark', `\uFEFF${TREE.replaceAll('\n', '\r\n')}`],
    ['within a shell session', `>>> df.printSchema()\n${TREE}\n>>> `],
    ['in a comment', TREE.replace(/^/gm, '    # ')],
    ['in a string', `schema = """${TREE.trimEnd()}"""`],
    ['without its first line', TREE.replace('root\n', '')],
    ['followed by another', `${TREE}\nroot\n |-- other: long (nullable = true)`],
  ])('reads %s', (_, text) => expect(shapeOf(text)).toBe(SHAPE));

  it('locates each name', () => {
    expect(rangesOf(TREE)).toEqual([
      ['id', 'id'],
      ['price', 'price'],
      ['lines', 'lines'],
      ['lines/0/sku', 'sku'],
      ['lines/0/at', 'at'],
      ['hits', 'hits'],
      ['hits/*/n', 'n'],
    ]);
  });

  it('reads names that Spark prints bare', () => {
    const names = ['a: long', 'x (nullable = true)', '|-- y', 'element', '', '"half'];
    const text = `root\n${names.map((name) => ` |-- ${name}: string (nullable = true)`).join('\n')}`;
    expect(read(text).fields.map(({ segments }) => segments[0])).toEqual(names);
  });

  it('says what it cannot take apart', () => {
    const text = `root
 |-- v: variant (nullable = true)
 |-- span: interval day to second (nullable = true)
 |-- cut: array (nullable = true)
 |-- name: string collate UTF8_LCASE (nullable = true)`;
    expect(shapeOf(text)).toBe('{v: any, span: text, cut: json, name: text}');
    expect(notesOf(text)).toEqual(['"v"', '"span"', '"cut"'].map((name) => expect.stringContaining(name)));
  });

  it.each([
    ['root\n |-- a: lung (nullable = true)', 'in:2:9: "lung" is not a Spark type.'],
    ['root\n |-- a', 'in:2:6: Expected "name: type"'],
    ['root\n |-- a: struct\n |    |    |-- b: long', 'in:3:16: This line is indented deeper'],
    ['root\n |-- a: long\n |    |-- b: long', 'in:3:11: A field of type long cannot'],
    ['root\n |-- a: long\n |-- a: long', 'in:3:6: The field "a" appears twice.'],
    ['root\n |-- a: array\n |    |-- b: long', 'in:2:9: Expected only element'],
    ['root\n |-- a: long\n...\n |-- z: long', 'in:3:1: The tree is interrupted'],
  ])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));
});

describe('DDL', () => {
  const columns =
    'id BIGINT, price DECIMAL(10, 2), lines ARRAY<STRUCT<sku: STRING, at: TIMESTAMP>>, hits MAP<INT, STRUCT<n: SMALLINT>>';

  it.each([
    columns,
    `"${columns}"`,
    `'''\n${columns}\n'''`,
    'struct<id:bigint,price:decimal(10,2),lines:array<struct<sku:string,at:timestamp>>,hits:map<int,struct<n:smallint>>>',
    `-- orders\n\`id\` long NOT NULL COMMENT 'it\\'s, the <id>',${columns.slice('id BIGINT,'.length)}`,
  ])('reads %s', (text) => expect(shapeOf(text)).toBe(SHAPE));

  it('reads quoted names and the rarer types', () => {
    const text = '`a``b` VARCHAR(9), `x y` DEC, größe REAL, e STRUCT<>, i INTERVAL DAY TO SECOND, t TIMESTAMP_NTZ';
    expect(shapeOf(text)).toBe('{a`b: text, x y: decimal(10,0), größe: float, e: {}, i: text, t: timestamp}');
    expect(rangesOf(text)[1]).toEqual(['x y', '`x y`']);
  });

  it.each([
    ['id INT,\nname STRNG', 'in:2:6: "STRNG" is not a Spark type.'],
    ['tags ARRAY<STRING', 'in:1:18: Expected ">" but found the end.'],
    ['id INT name STRING', 'in:1:8: Expected a comma or the end but found "name".'],
    ['n DECIMAL(40,2)', 'in:1:3: A decimal has 1 to 38 digits'],
    [`a ${'ARRAY<'.repeat(5000)}`, 'nested more than 200 levels'],
  ])('refuses broken text %#', (text, message) => expect(() => read(text)).toThrow(message));
});

describe('StructType JSON', () => {
  const struct = (fields) => ({
    fields: Object.entries(fields).map(([name, type]) => ({ metadata: {}, name, nullable: true, type })),
    type: 'struct',
  });

  it('reads what schema.json() gives', () => {
    const text = JSON.stringify(
      struct({
        id: 'long',
        price: 'decimal(10,2)',
        lines: { type: 'array', containsNull: true, elementType: struct({ sku: 'string', at: 'timestamp' }) },
        hits: { type: 'map', keyType: 'integer', valueType: struct({ n: 'short' }), valueContainsNull: true },
      }),
    );
    expect(shapeOf(text)).toBe(SHAPE);
    expect(rangesOf(text)[3]).toEqual(['lines/0/sku', '"sku"']);
  });

  it('locates a missing part', () => {
    const text = JSON.stringify(struct({ a: { type: 'array' } }), null, 1);
    expect(() => read(text)).toThrow('in:7:12: Expected an object with the key "elementType".');
  });
});

it.each([
  '',
  '{"id": 1}',
  '[{"type": "object", "properties": {"a": {"type": "string"}}}]',
  '{"type": "Feature", "properties": {"a": {"type": "string"}}}',
  '{"type": "object", "properties": {"colour": "red"}}',
  '{"type": "object", "owner": 7, "properties": {"a": {"type": "string"}}}',
  '{"type": "array", "items": [1, 2]}',
  '{"type": "struct", "fields": [{"field": "id", "type": "int32"}]}',
  '{"$schema": "https://json.schemastore.org/tsconfig", "type": "object"}',
  '{"type":"object","properties":{"a":{"type":"string"}}}\n{"type":"object","properties":{"b":{"type":"string"}}}',
  '{"type": "object", "properties": {"a": {"type": "str',
  `{"type": "array", "items": ${'['.repeat(100_000)}`,
  '// a comment\n{"sql": "EXTRACT a int FROM x USING y"}',
  '/*\nroot\n |-- a: long (nullable = true)\n*/\n{"a": 1}',
  '"due date"',
  'null null',
  '1 null',
  'order date,customer name\n2025-01-01,Ada',
  'A long time ago, in a land of nested data.',
  'The string is short.',
  'SELECT EXTRACT(YEAR FROM d) FROM a JOIN b USING (id)',
  'SELECT date FROM orders',
  'import time\nprint(time.time())',
])('does not take other text for a schema: %#', (text) => expect(read(text)).toBeUndefined());

it.each([
  ['struct<id:bigint,first name:string>', '{id: integer, first name: text}'],
  ['struct<@id:string,a-b.c:struct<due date:date>>', '{@id: text, a-b.c: {due date: date}}'],
  ['struct<round(x, 2):double,dc:title:string,xs:date:date>', '{round(x, 2): double, dc:title: text, xs:date: date}'],
])('reads the unquoted names of %s', (text, shape) => expect(shapeOf(text)).toBe(shape));

it('does not take a missing comma for part of a name', () => {
  expect(() => read('struct<a:int b:string>')).toThrow('in:1:14: Expected ">" but found "b".');
});
