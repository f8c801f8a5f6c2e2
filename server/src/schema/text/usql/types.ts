import { INTEGER, TEXT, type DataType } from '../../../common/data-type';
import { refuse, type Cursor } from './cursor';
import type { TypeName } from './syntax';

const WIDENED = 'Spark has no unsigned types';

/** U-SQL's types, with the reason where Spark's type is not the same. */
export const SCALARS = {
  sbyte: [{ kind: 'integer', bits: 8 }],
  short: [{ kind: 'integer', bits: 16 }],
  int: [{ kind: 'integer', bits: 32 }],
  long: [INTEGER],
  float: [{ kind: 'double', bits: 32 }],
  double: [{ kind: 'double' }],
  decimal: [{ kind: 'decimal', precision: 38, scale: 18 }, 'Spark needs a fixed scale'],
  string: [TEXT],
  bool: [{ kind: 'boolean' }],
  DateTime: [{ kind: 'instant' }],
  'byte[]': [{ kind: 'binary' }],
  byte: [{ kind: 'integer', bits: 16 }, WIDENED],
  ushort: [{ kind: 'integer', bits: 32 }, WIDENED],
  uint: [INTEGER, WIDENED],
  ulong: [{ kind: 'decimal', precision: 20, scale: 0 }, WIDENED],
  Guid: [TEXT, 'Spark has no such type'],
  char: [TEXT, 'Spark has no such type'],
} satisfies Record<string, [DataType, string?]>;

export type Scalar = keyof typeof SCALARS;

export type BuiltInType = { nullable: boolean } & (
  { name: Scalar } | { name: 'array'; element: BuiltInType } | { name: 'map'; key: BuiltInType; value: BuiltInType }
);

/** The names that .NET gives the same types. */
export const DOTNET_NAMES = new Map<string, Scalar>(
  Object.entries({
    SByte: 'sbyte',
    Int16: 'short',
    Int32: 'int',
    Int64: 'long',
    Single: 'float',
    Double: 'double',
    Decimal: 'decimal',
    String: 'string',
    Boolean: 'bool',
    Byte: 'byte',
    UInt16: 'ushort',
    UInt32: 'uint',
    UInt64: 'ulong',
    Char: 'char',
  } as const),
);

export function scalarNamed(written: string): Scalar | undefined {
  const name = written.replace(/^System\./, '');
  return Object.hasOwn(SCALARS, name) ? (name as Scalar) : DOTNET_NAMES.get(name);
}

export function parseType(cursor: Cursor, what = 'a type'): TypeName {
  const first = cursor.name(what);
  let { name } = first;
  while (cursor.take('.')) name += `.${cursor.name('a name').name}`;
  const args = cursor.sees('<') ? parseTypeArguments(cursor) : [];
  const type = { name, args, nullable: cursor.take('?'), ...cursor.since(first) };
  return cursor.take('[', ']')
    ? { name: '[]', args: [type], nullable: cursor.take('?'), ...cursor.since(first) }
    : type;
}

export function parseTypeArguments(cursor: Cursor): TypeName[] {
  cursor.expect('<');
  const args = cursor.nested(() => cursor.list(() => parseType(cursor)));
  cursor.expect('>');
  return args;
}

export function builtInType(type: TypeName): BuiltInType {
  const { name, args, nullable } = type;
  if (name === '[]' && scalarNamed(args[0].name) === 'byte') return { name: 'byte[]', nullable: true };
  const container = /^(?:SQL\.|(?:\w+\.)*Sql)(ARRAY|MAP)$/i.exec(name)?.[1].toUpperCase();
  if ((container === 'ARRAY' || name === '[]') && args.length === 1) {
    return { name: 'array', element: builtInType(args[0]), nullable: true };
  }
  if (container === 'MAP' && args.length === 2) {
    return { name: 'map', key: builtInType(args[0]), value: builtInType(args[1]), nullable: true };
  }
  const scalar = scalarNamed(name) ?? refuse(`"${name}" is not a built-in U-SQL type.`, type);
  return { name: scalar, nullable: nullable || scalar === 'string' };
}
