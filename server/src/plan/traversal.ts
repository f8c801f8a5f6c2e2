// Ways through a plan's values and shapes. No switch has a default, so a new kind does not compile until it is here.
import { INTEGER, JSON_TEXT, TEXT, type DataType } from '../common/data-type';
import { typeOfPattern } from '../common/time-pattern';
import type { Condition, Ref, Shape, Table, Value } from './plan';

export { allFields } from '../schema/field';

/** The values that a value is directly made from. */
export function inputsOf(value: Value): Value[] {
  switch (value.kind) {
    case 'cast':
    case 'respell':
    case 'epoch':
    case 'parse-time':
    case 'shift':
    case 'decode':
      return [value.value];
    case 'coalesce':
      return value.values;
    case 'read':
    case 'pluck':
    case 'join':
    case 'key':
    case 'index':
    case 'record-number':
    case 'file-name':
    case 'partition':
      return [];
  }
}

/** A value and all that it is made from. */
export function valuesIn(value: Value): Value[] {
  return [value, ...inputsOf(value).flatMap(valuesIn)];
}

/** All that a value reads of the record. */
export function refsIn(value: Value): Ref[] {
  return valuesIn(value).flatMap((each) => ('ref' in each ? [each.ref] : []));
}

export function testedValues(condition: Condition): Value[] {
  return condition.kind === 'any' ? condition.conditions.flatMap(testedValues) : [condition.value];
}

/** The values of a table's columns and of its filter. */
export function valuesOfTable({ columns, filter = [] }: Table): Value[] {
  return [...columns.map(({ value }) => value), ...filter.flatMap(testedValues)];
}

/** The names of the columns that are made from a kind of value. */
export function columnsUsing(tables: Table[], kind: Value['kind']): string[] {
  const columns = tables.flatMap((table) => table.columns);
  const using = columns.filter(({ value }) => valuesIn(value).some((each) => each.kind === kind));
  return [...new Set(using.map(({ name }) => name))];
}

/** A map's key counts as text, as it is in JSON. */
export function typeOf(value: Value): DataType {
  switch (value.kind) {
    case 'read':
      return value.type;
    case 'cast':
      return value.to;
    case 'epoch':
      return { kind: 'instant' };
    case 'parse-time':
      return typeOfPattern(value.pattern);
    case 'shift':
      return { kind: 'decimal', precision: 19 + value.places, scale: value.places };
    case 'coalesce':
      return typeOf(value.values[0]);
    case 'pluck':
      return JSON_TEXT;
    case 'index':
    case 'record-number':
      return INTEGER;
    case 'respell':
    case 'decode':
    case 'join':
    case 'key':
    case 'file-name':
    case 'partition':
      return TEXT;
  }
}

/** The shapes directly within a shape. For JSON text, that is the structure behind it. */
export function innerShapes(shape: Shape): Shape[] {
  switch (shape.kind) {
    case 'leaf':
      return shape.stored ? [shape.stored] : [];
    case 'object':
      return shape.fields.map((field) => field.shape);
    case 'array':
      return [shape.element];
    case 'map':
      return [shape.value];
    case 'encoded':
      return [shape.inner];
    case 'either':
      return [shape.object, shape.scalar].filter((form) => form !== undefined);
    case 'tuple':
      return shape.items.map((item) => item.shape);
    case 'lookup':
      return shape.entries.map((entry) => entry.shape);
  }
}

/** The shape and all below it; with `stored`, also the structure behind JSON text. */
export function allShapes(shape: Shape, stored = false): Shape[] {
  const inner = stored || shape.kind !== 'leaf' ? innerShapes(shape) : [];
  return [shape, ...inner.flatMap((each) => allShapes(each, stored))];
}
