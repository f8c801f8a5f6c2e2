import type { DataType } from '../../../common/data-type';
import type { Shape } from '../../../plan/plan';
import { innerShapes } from '../../../plan/traversal';
import { keysOf } from '../../../program/shapes';
import { alignedList } from '../../text/layout';
import { isPrintable } from '../../text/quoting';
import { syntax } from './syntax';

export type ObjectShape = Extract<Shape, { kind: 'object' }>;

/** DuckDB's binder refuses a type that is nested much more deeply. */
const DEEPEST = 40;

/** Whether DuckDB can hold the object as a STRUCT, whose field names ignore case and cannot be empty. */
export function isStruct(shape: Shape): shape is ObjectShape {
  const keys = keysOf(shape);
  const distinct = new Set(keys.map((key) => key.toLowerCase())).size === keys.length;
  return (
    keys.length > 0 &&
    distinct &&
    keys.every((key) => key && key !== '*' && isPrintable(key)) &&
    !isDeeperThan(shape, DEEPEST)
  );
}

function isDeeperThan(shape: Shape, levels: number): boolean {
  return shape.kind !== 'leaf' && (levels === 0 || innerShapes(shape).some((inner) => isDeeperThan(inner, levels - 1)));
}

/** Whether a value stays JSON when it is read, to be taken apart by paths. */
export function staysJson(shape: Shape): boolean {
  if (shape.kind === 'object') return !isStruct(shape);
  return shape.kind === 'either' || (shape.kind === 'array' && shape.oneOrMany);
}

/** DuckDB's reader takes 2.6 and `true` for integers, and fills a DECIMAL from a double. So these are cast from text. */
const HELD_AS: Partial<Record<DataType['kind'], string>> = {
  integer: 'JSON',
  boolean: 'VARCHAR',
  double: 'VARCHAR',
  decimal: 'VARCHAR',
  binary: 'VARCHAR',
};

/** The type that JSON of this shape is read into. */
export function heldType(shape: Shape): string {
  if (staysJson(shape)) return 'JSON';
  switch (shape.kind) {
    case 'leaf':
      return HELD_AS[shape.type.kind] ?? syntax.typeName(shape.type);
    case 'encoded':
      return 'VARCHAR';
    case 'either':
      return 'JSON';
    case 'tuple':
    case 'lookup':
      return 'JSON[]';
    case 'array':
      return `${heldType(shape.element)}[]`;
    case 'map':
      return `MAP(VARCHAR, ${heldType(shape.value)})`;
    case 'object': {
      const fields = shape.fields.map(({ key, shape: field }) => [syntax.identifier(key), heldType(field)]);
      const line = `STRUCT(${fields.map((field) => field.join(' ')).join(', ')})`;
      return line.length <= 64 && !line.includes('\n') ? line : `STRUCT(\n${alignedList(fields)}\n)`;
    }
  }
}
