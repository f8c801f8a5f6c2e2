// A table's schema, which its log states as Spark's StructType.
import { INTEGER, TEXT, type DataType } from '../../common/data-type';
import type { Declared } from '../../common/declared';
import { InputError } from '../../common/errors';
import { keySegment } from '../../common/json-path';
import type { StoredField } from '../../read/container';
import { mergeDeclared } from '../../schema/from-declared';

export type DeltaType =
  | string
  | DeltaStruct
  | { type: 'array'; elementType: DeltaType }
  | { type: 'map'; keyType: DeltaType; valueType: DeltaType };

export interface DeltaStruct {
  type: 'struct';
  fields: DeltaField[];
}

export interface DeltaField {
  name: string;
  type: DeltaType;
  metadata?: {
    'delta.columnMapping.id'?: number;
    'delta.columnMapping.physicalName'?: string;
    'delta.typeChanges'?: { fromType: string; toType: string }[];
  };
}

const TYPES = new Map<string, DataType>([
  ['string', TEXT],
  ['void', TEXT],
  ['long', INTEGER],
  ['integer', { kind: 'integer', bits: 32 }],
  ['short', { kind: 'integer', bits: 16 }],
  ['byte', { kind: 'integer', bits: 8 }],
  ['float', { kind: 'double', bits: 32 }],
  ['double', { kind: 'double' }],
  ['boolean', { kind: 'boolean' }],
  ['binary', { kind: 'binary' }],
  ['date', { kind: 'date' }],
  ['timestamp', { kind: 'instant' }],
  ['timestamp_ntz', { kind: 'timestamp' }],
]);

export function dataTypeOf(type: DeltaType): DataType | undefined {
  if (typeof type !== 'string') return undefined;
  const [, precision, scale] = /^decimal\((\d+), ?(\d+)\)$/.exec(type)?.map(Number) ?? [];
  return precision ? { kind: 'decimal', precision, scale } : TYPES.get(type);
}

export function physicalName({ name, metadata }: DeltaField): string {
  return metadata?.['delta.columnMapping.physicalName'] ?? name;
}

/** The fields of the struct that a type is, or holds. */
function fieldsOf(type: DeltaType): DeltaField[] {
  if (typeof type === 'string') return [];
  return type.type === 'struct' ? type.fields : fieldsOf(type.type === 'array' ? type.elementType : type.valueType);
}

export function allFieldsOf(type: DeltaType): DeltaField[] {
  return fieldsOf(type).flatMap((field) => [field, ...allFieldsOf(field.type)]);
}

/** Under column mapping: what the table calls a field of a file. Undefined for one that it has dropped. */
export function logicalName(schema: DeltaStruct, mode: string, path: StoredField[]): string | undefined {
  let field: DeltaField = { name: '', type: schema };
  for (const { name, fieldId } of path) {
    // The parts of a VARIANT, and of a map's key, are not in the schema.
    if (typeof field.type === 'string') return path.at(-1)!.name;
    const found = fieldsOf(field.type).find((each) =>
      mode === 'id' && fieldId !== undefined
        ? each.metadata?.['delta.columnMapping.id'] === fieldId
        : physicalName(each) === name,
    );
    if (!found) return undefined;
    field = found;
  }
  return field.name;
}

/** The log decides which fields there are, and their order. `stored` is what each file says of the same place. */
export function shapeOf(type: DeltaType, stored: Declared[], table: string, path = '$'): Declared {
  const within = (inner: DeltaType, step: string, pick: (shape: Declared) => Declared | undefined): Declared =>
    shapeOf(
      inner,
      stored.flatMap((shape) => pick(shape) ?? []),
      table,
      path + step,
    );
  if (typeof type === 'string') return valueShape(type, stored, table, path);
  if (type.type === 'array') {
    const element = within(type.elementType, '[*]', (shape) => (shape.kind === 'array' ? shape.element : undefined));
    return { kind: 'array', element };
  }
  if (type.type === 'map') {
    const keyType = dataTypeOf(type.keyType);
    if (!keyType) return valueShape('string', stored, table, path);
    const value = within(type.valueType, '[*]', (shape) => (shape.kind === 'map' ? shape.value : undefined));
    return { kind: 'map', keyType, value };
  }
  const fields = type.fields.map(({ name, type: inner }) => ({
    key: name,
    shape: within(inner, keySegment(name), (shape) =>
      shape.kind === 'object' ? shape.fields.find(({ key }) => key === name)?.shape : undefined,
    ),
  }));
  return { kind: 'object', fields };
}

/** The files' type is kept, as it says how their values are written; but integers may have been widened since. */
function valueShape(name: string, stored: Declared[], table: string, path: string): Declared {
  const type = dataTypeOf(name);
  if (stored.length > 0) {
    const merged = stored.reduce((first, second) => mergeDeclared(first, second, table, path));
    const isSuperseded = merged.kind === 'value' && type && (merged.untyped || type.kind === 'integer');
    return isSuperseded ? { ...merged, type, untyped: undefined } : merged;
  }
  if (name === 'variant') return { kind: 'value', type: { kind: 'mixed', nested: true }, variant: true };
  if (!type) throw new InputError(`${path} has the type ${name}, which Flatwise cannot read.`, { file: table });
  return { kind: 'value', type };
}
