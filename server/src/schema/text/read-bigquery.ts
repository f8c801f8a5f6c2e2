// BigQuery's schema JSON: the list that `bq show --schema` prints, alone or within a table's description.
import type { Node } from 'jsonc-parser';
import { INTEGER, MAX_DECIMAL_DIGITS, TEXT, type DataType } from '../../common/data-type';
import type { Declared } from '../../common/declared';
import { elementsOf, memberOf, membersOf, rangeOf, stringOf } from './json-tree';
import { valueOf, type Reading, type SchemaText } from './reading';

const SCALARS = new Map<string, DataType>([
  ['STRING', TEXT],
  ['BYTES', { kind: 'binary' }],
  ['INTEGER', INTEGER],
  ['INT64', INTEGER],
  ['FLOAT', { kind: 'double' }],
  ['FLOAT64', { kind: 'double' }],
  ['BOOLEAN', { kind: 'boolean' }],
  ['BOOL', { kind: 'boolean' }],
  ['DATE', { kind: 'date' }],
  ['TIME', { kind: 'time' }],
  ['DATETIME', { kind: 'timestamp' }],
  ['TIMESTAMP', { kind: 'instant' }],
  ['JSON', { kind: 'mixed', nested: true }],
]);
/** Precision and scale, where a field states none. */
const DECIMALS = new Map(
  Object.entries({ NUMERIC: [38, 9], DECIMAL: [38, 9], BIGNUMERIC: [76, 38], BIGDECIMAL: [76, 38] }),
);
const RECORDS = ['RECORD', 'STRUCT'];
const TYPES = [...SCALARS.keys(), ...DECIMALS.keys(), ...RECORDS, 'GEOGRAPHY', 'INTERVAL', 'RANGE'];
const MODES = ['NULLABLE', 'REQUIRED', 'REPEATED'];
const FIELD_KEYS = [
  ...'name type mode fields description policyTags dataPolicies categories maxLength precision scale'.split(' '),
  ...'roundingMode collation defaultValueExpression rangeElementType timestampPrecision'.split(' '),
];

/** Text without this is not worth parsing. */
export const BIGQUERY_HINT = new RegExp(
  `"type"\\s*:\\s*"(?:${TYPES.join('|')})"|"mode"\\s*:\\s*"(?:${MODES.join('|')})"`,
);

export function readBigQuery(reading: Reading, root: Node): SchemaText | undefined {
  const isTable = stringOf(memberOf(root, 'kind')) === 'bigquery#table';
  const schema = isTable ? memberOf(root, 'schema') : root;
  const list = membersOf(schema).length === 1 ? memberOf(schema, 'fields') : schema;
  const fields = elementsOf(list);
  if (fields.length === 0 || !fields.every(isField)) return undefined;
  return reading.finish('bigquery', recordOf(reading, fields, 0), rangeOf(root));
}

/** Data can have a `name` and a `type` too, so a field needs a mode, or a type in BigQuery's own spelling. */
function isField(field: Node): boolean {
  const [name, type, mode] = ['name', 'type', 'mode'].map((key) => stringOf(memberOf(field, key)));
  if (name === undefined || type === undefined) return false;
  const isTelling = TYPES.includes(type) || MODES.includes(mode ?? '');
  return isTelling && membersOf(field).every(({ key }) => FIELD_KEYS.includes(key));
}

function recordOf(reading: Reading, fields: Node[], depth: number): Declared {
  return reading.object(
    fields.map((field) => {
      reading.checkDepth(depth, field.offset);
      const name = memberOf(field, 'name');
      const key = stringOf(name) ?? reading.fail('A field needs a "name".', field.offset);
      const mode = stringOf(memberOf(field, 'mode'))?.toUpperCase() || 'NULLABLE';
      if (!MODES.includes(mode)) reading.fail(`The mode of "${key}" is not one of ${MODES.join(', ')}.`, field.offset);
      const element = shapeOf(reading, field, key, depth);
      return reading.field(key, mode === 'REPEATED' ? { kind: 'array', element } : element, rangeOf(name!));
    }),
  );
}

function shapeOf(reading: Reading, field: Node, key: string, depth: number): Declared {
  const stated = memberOf(field, 'type');
  const type = stringOf(stated)?.toUpperCase() ?? '';
  if (!TYPES.includes(type)) reading.fail(`"${key}" has no type that BigQuery knows.`, (stated ?? field).offset);
  if (RECORDS.includes(type)) {
    const fields = elementsOf(memberOf(field, 'fields'));
    if (fields.length === 0) reading.fail(`The record "${key}" needs "fields".`, field.offset);
    return recordOf(reading, fields, depth + 1);
  }
  const known = DECIMALS.has(type) ? decimalOf(reading, field, DECIMALS.get(type)!) : SCALARS.get(type);
  if (!known) reading.note('schema-type', 'warning', `"${key}" has the type ${type}, which is treated as text.`);
  return valueOf(known ?? TEXT);
}

/** Undefined for more digits than a column holds. */
function decimalOf(reading: Reading, field: Node, usual: number[]): DataType | undefined {
  // The API writes these numbers as strings.
  const [digits, places] = ['precision', 'scale'].map((key) => memberOf(field, key)?.value as unknown);
  const [precision, scale] = (digits ?? undefined) === undefined ? usual : [Number(digits), Number(places ?? 0)];
  if (![precision, scale].every(Number.isInteger) || precision < 1 || scale < 0 || scale > precision)
    reading.fail('A precision is a whole number from 1 up, and a scale one from 0 to the precision.', field.offset);
  return precision > MAX_DECIMAL_DIGITS ? undefined : { kind: 'decimal', precision, scale };
}
