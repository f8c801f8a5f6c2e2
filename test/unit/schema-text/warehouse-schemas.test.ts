import { describe, expect, test } from 'vitest';
import { declareDataset, readSchemaText } from '../../../server/src/api';
import { typeName } from '../../../server/src/common/data-type';

const read = (value, fileName = 'schema.json') => readSchemaText(JSON.stringify(value, undefined, 1), { fileName });

async function columnsOf(schema, list) {
  const { plan } = await declareDataset(schema, 'schema').flatten({ explode: [list] });
  return plan.tables[0].columns.map(({ name, type }) => `${name} ${typeName(type)}`);
}

describe("BigQuery's schema JSON", () => {
  const fields = [
    { name: 'at', type: 'TIMESTAMP', mode: 'REQUIRED', description: 'When' },
    { name: 'price', type: 'NUMERIC', precision: '10', scale: '2' },
    { name: 'total', type: 'NUMERIC' },
    { name: 'vast', type: 'BIGNUMERIC' },
    { name: 'items', type: 'RECORD', mode: 'REPEATED', fields: [{ name: 'id', type: 'int64', mode: null }] },
  ];

  test.each([[fields], [{ fields }], [{ kind: 'bigquery#table', id: 'p:d.t', schema: { fields } }]])(
    'gives columns, in form %#',
    async (value) => {
      const schema = read(value);
      const columns = ['at instant', 'price decimal(10,2)', 'total decimal(38,9)', 'vast text', 'items_id integer'];
      expect(await columnsOf(schema, '$.items')).toEqual(columns);
      expect(schema.notes).toMatchObject([{ message: expect.stringContaining('BIGNUMERIC') }]);
      expect(schema.fields.at(-1).segments).toEqual(['items', 0, 'id']);
    },
  );

  test.each([
    [[{ name: 'a', type: 'string' }]],
    [[{ name: 'a', type: 'STRING', value: 'x' }]],
    [[fields[0], { name: 'Rex', type: 'DOG' }]],
    [{ fields, rows: [] }],
  ])('%j is data', (value) => expect(read(value)).toBeUndefined());

  test('a broken field is named, with its place', () => {
    expect(() => read([{ name: 'a', type: 'STRNG', mode: 'NULLABLE' }])).toThrow('schema.json:4:11: "a" has no type');
    expect(() => read([{ name: 'a', type: 'RECORD' }])).toThrow('needs "fields"');
  });
});

describe('an Avro schema', () => {
  const record = (name, fields) => ({
    type: 'record',
    name,
    fields: Object.entries(fields).map(([key, type]) => ({ name: key, type })),
  });

  test('gives columns through unions, logical types, names and recursion', async () => {
    const schema = read(
      record('shop.Order', {
        at: { type: 'long', logicalType: 'timestamp-micros' },
        home: ['null', record('Address', { city: 'string' })],
        work: 'shop.Address',
        earlier: ['null', 'Order'],
        lines: {
          type: 'array',
          items: record('Line', { cost: { type: 'bytes', logicalType: 'decimal', precision: 9, scale: 2 } }),
        },
      }),
    );
    const columns = ['at instant', 'home_city text', 'work_city text', 'earlier json', 'lines_cost decimal(9,2)'];
    expect(await columnsOf(schema, '$.lines')).toEqual(columns);
    expect(schema.fields.map(({ segments }) => segments.join('.'))).toEqual(
      expect.arrayContaining(['home.city', 'lines.0.cost']),
    );
  });

  test('an unknown type is an error in an .avsc file, and makes any other file data', () => {
    const broken = record('A', { b: 'Elsewhere' });
    expect(() => read(broken, 'a.avsc')).toThrow('a.avsc:7:12: The type "Elsewhere" is not defined');
    expect(read(broken)).toBeUndefined();
  });
});
