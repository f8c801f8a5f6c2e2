import type { Shape } from '../../plan/plan';
import { allShapes } from '../../plan/traversal';
import type { Scan } from '../../program/program';
import { keysOf } from '../../program/shapes';
import { arrayOf, BINARY, sparkType, STRING, VARIANT, type SparkType } from './types';

/** The type in which Spark's JSON parser returns a value. What no one type fits stays text, to be parsed again. */
export function parsedType(shape: Shape): SparkType {
  switch (shape.kind) {
    case 'leaf':
      return sparkType(shape.type);
    case 'object':
      return shape.fields.length ? structOf(shape, parsedType) : STRING;
    case 'array':
      return shape.oneOrMany ? STRING : arrayOf(parsedType(shape.element));
    case 'map':
      return { kind: 'map', key: STRING, value: parsedType(shape.value) };
    case 'encoded':
      return shape.encoding === 'bytes' ? BINARY : STRING;
    case 'either':
      return STRING;
    case 'tuple':
      return arrayOf(STRING);
    case 'lookup':
      return pairsOf(shape, STRING);
  }
}

/** The type of a value in a source that has types of its own, such as Parquet. */
export function storedType(shape: Shape): SparkType {
  switch (shape.kind) {
    case 'leaf':
      return shape.stored ? storedType(shape.stored) : sparkType(shape.type);
    case 'object':
      return structOf(shape, storedType);
    case 'array':
      return arrayOf(storedType(shape.element));
    case 'map':
      return { kind: 'map', key: sparkType(shape.keyType), value: storedType(shape.value) };
    case 'encoded':
      return shape.encoding === 'bytes' ? BINARY : shape.encoding === 'variant' ? VARIANT : STRING;
    case 'either':
      return STRING;
    case 'tuple':
      return arrayOf(shape.items.length ? storedType(shape.items[0].shape) : STRING);
    case 'lookup':
      return pairsOf(shape, shape.entries.length ? storedType(shape.entries[0].shape) : STRING);
  }
}

function structOf(shape: Shape & { kind: 'object' }, typeOf: (shape: Shape) => SparkType): SparkType {
  return { kind: 'struct', fields: shape.fields.map(({ key, shape }) => ({ name: key, type: typeOf(shape) })) };
}

function pairsOf({ nameKey, valueKey }: Shape & { kind: 'lookup' }, value: SparkType): SparkType {
  const fields = [
    { name: nameKey, type: STRING },
    { name: valueKey, type: value },
  ];
  return arrayOf({ kind: 'struct', fields });
}

/** The keys of each struct that Spark will see. A typed source also has those that the plan does not read. */
export function structKeys({ shape, objectKeys }: Scan, typed: boolean): string[][] {
  const read = allShapes(shape, typed).map(keysOf);
  return typed ? [...read, ...objectKeys] : read;
}

export function holdsTimes(shape: Shape): boolean {
  return allShapes(shape, true).some(
    (each) => each.kind === 'leaf' && (each.type.kind === 'timestamp' || each.type.kind === 'instant'),
  );
}
