import { refuse } from '../../schema/text/usql/cursor';
import { SCALARS, type Scalar } from '../../schema/text/usql/types';
import { typeText } from '../../targets/spark/sql-text';
import { sparkType, STRING, type Atom, type SparkType } from '../../targets/spark/types';

/**
 * The type of a C# expression. A `TimeSpan` is held as microseconds and a `DayOfWeek` as its number. An `option` is a
 * member of an enum that only picks an overload. What comes from a placeholder is `unknown`.
 */
export type SimpleName = Scalar | 'TimeSpan' | 'DayOfWeek' | 'null' | 'option' | 'lambda' | 'unknown';

/** A string that is not `nullable` is known to hold no null. */
export type Type = { nullable: boolean } & (
  { name: SimpleName } | { name: 'array'; element: Type } | { name: 'map' | 'pair'; key: Type; value: Type }
);

export const UNKNOWN: Type = { name: 'unknown', nullable: true };

const INTEGRAL = ['sbyte', 'byte', 'short', 'ushort', 'int', 'uint', 'long', 'ulong'];
const BY_WIDTH = [...INTEGRAL, 'decimal', 'float', 'double'];

export const isIntegral = ({ name }: Type): boolean => INTEGRAL.includes(name);
export const isNumber = ({ name }: Type): boolean => BY_WIDTH.includes(name);
export const isFloating = ({ name }: Type): boolean => name === 'float' || name === 'double';
export const isText = ({ name }: Type): boolean => name === 'string' || name === 'char';

export function simple(name: SimpleName, nullable = false): Type {
  return { name, nullable };
}

export function arrayType(element: Type): Type {
  return { name: 'array', element, nullable: true };
}

export function orNull(type: Type, nullable = true): Type {
  return { ...type, nullable: type.nullable || nullable };
}

/** For messages. */
export function describe(type: Type): string {
  if (type.name === 'array') return `SQL.ARRAY<${describe(type.element)}>`;
  if ('key' in type)
    return `${type.name === 'map' ? 'SQL.MAP' : 'KeyValuePair'}<${describe(type.key)}, ${describe(type.value)}>`;
  return type.name === 'unknown' ? 'a value of unknown type' : type.name;
}

/** The type in which C# computes with these numbers. */
export function promoted(...types: Type[]): Type {
  const names = types.map(({ name }) => name);
  const nullable = types.some((type) => type.nullable);
  const widest = BY_WIDTH[Math.max(...[...names, 'int'].map((name) => BY_WIDTH.indexOf(name)))] as Scalar;
  return simple(widest === 'uint' ? 'long' : widest, nullable);
}

/** The type that holds values of both, as for the branches of `?:` or the sides of a `UNION`. */
export function commonType(a: Type, b: Type): Type {
  const nullable = a.nullable || b.nullable;
  if (a.name === 'unknown' || b.name === 'unknown') return UNKNOWN;
  if (a.name === 'null' || b.name === 'null') return orNull(a.name === 'null' ? b : a);
  if (a.name === 'array' && b.name === 'array') return arrayType(commonType(a.element, b.element));
  if ('key' in a && 'key' in b && a.name === b.name) {
    return { name: a.name, key: commonType(a.key, b.key), value: commonType(a.value, b.value), nullable };
  }
  if (a.name === b.name) return { ...a, nullable };
  if (isText(a) && isText(b)) return simple('string', nullable);
  if (isNumber(a) && isNumber(b)) return promoted(a, b);
  return refuse(`There is no type for both ${describe(a)} and ${describe(b)}.`);
}

export function sparkTypeOf(type: Type): SparkType {
  if (type.name === 'array') return { kind: 'array', element: sparkTypeOf(type.element) };
  if ('key' in type) {
    const [key, value] = [type.key, type.value].map(sparkTypeOf);
    if (type.name === 'map') return { kind: 'map', key, value };
    return { kind: 'struct', fields: Object.entries({ key, value }).map(([name, type]) => ({ name, type })) };
  }
  const name = type.name === 'TimeSpan' ? 'long' : type.name === 'DayOfWeek' ? 'int' : type.name;
  if (name === 'null') return STRING;
  return name in SCALARS ? sparkType(SCALARS[name as Scalar][0]) : refuse(`Spark has no type for ${describe(type)}.`);
}

/** A type as `cast` takes it. */
export function castType(type: Type | string): Atom {
  return { ...STRING, sql: typeof type === 'string' ? type : typeText(sparkTypeOf(type)).replace(/\n */g, '') };
}
