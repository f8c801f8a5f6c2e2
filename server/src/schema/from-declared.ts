import { isNumeric, MAX_DECIMAL_DIGITS, typeName, type DataType } from '../common/data-type';
import type { Declared, DeclaredValue } from '../common/declared';
import { InputError } from '../common/errors';
import { keySegment } from '../common/json-path';
import { newNode, presence, type SchemaNode } from './node';

/** A schema node for a stated schema, as if `rows` records had filled every part of it. */
export function nodeFromDeclared(shape: Declared, rows: number): SchemaNode {
  let order = 0;
  const build = (part: Declared): SchemaNode => {
    const node = newNode();
    node.isDeclared = true;
    const count = (kind: keyof SchemaNode['counts'], times: number): void => {
      node.counts[kind] = Math.max(1, times);
      node.firstAt[kind] = order++;
    };
    if (part.kind === 'value') {
      node.declared = part.type;
      node.unit = part.unit;
      node.variant = part.variant;
      node.strings.form = 0;
      count(part.type.kind === 'boolean' ? 'boolean' : isNumeric(part.type) ? 'number' : 'string', part.values ?? rows);
    } else if (part.kind === 'object') {
      node.fields = new Map(part.fields.map(({ key, shape: child }) => [key, build(child)]));
      const fewest = [...node.fields.values()].reduce((least, child) => Math.min(least, presence(child)), Infinity);
      count('object', node.fields.size > 0 ? fewest : rows);
    } else if (part.kind === 'array') {
      node.element = build(part.element);
      count('array', rows);
    } else {
      node.entries = build(part.value);
      node.declared = part.keyType;
      count('object', rows);
    }
    return node;
  };
  return build(shape);
}

/** One schema for two files, as DuckDB's `union_by_name` makes it. Throws where no type holds both exactly. */
export function mergeDeclared(first: Declared, second: Declared, file: string, path = '$'): Declared {
  if (first.kind === 'value' && first.untyped) return second;
  if (second.kind === 'value' && second.untyped) return first;
  if (first.kind === 'object' && second.kind === 'object') {
    const shapes = new Map(first.fields.map(({ key, shape }) => [key, shape]));
    for (const { key, shape } of second.fields) {
      const earlier = shapes.get(key);
      shapes.set(key, earlier ? mergeDeclared(earlier, shape, file, path + keySegment(key)) : shape);
    }
    return { kind: 'object', fields: [...shapes].map(([key, shape]) => ({ key, shape })) };
  }
  if (first.kind === 'array' && second.kind === 'array') {
    return { kind: 'array', element: mergeDeclared(first.element, second.element, file, `${path}[*]`) };
  }
  if (first.kind === 'map' && second.kind === 'map') {
    const keyType = widerType(first.keyType, second.keyType);
    if (keyType) return { kind: 'map', keyType, value: mergeDeclared(first.value, second.value, file, `${path}[*]`) };
  }
  const merged = first.kind === 'value' && second.kind === 'value' && mergeValues(first, second);
  if (merged) return merged;
  throw new InputError(`${path} is ${describe(second)} here but ${describe(first)} in an earlier file.`, { file });
}

function mergeValues(a: DeclaredValue, b: DeclaredValue): DeclaredValue | undefined {
  const type = a.unit === b.unit && a.variant === b.variant ? widerType(a.type, b.type) : undefined;
  const merged = type && { ...a, ...b, type, values: (a.values ?? 0) + (b.values ?? 0) || undefined };
  return merged?.exceedsDouble && type?.kind === 'double' ? undefined : merged;
}

function describe(shape: Declared): string {
  if (shape.kind !== 'value') return shape.kind;
  if (shape.variant) return 'VARIANT';
  if (shape.unit) return `a duration in ${shape.unit}`;
  return typeName(shape.type) + (shape.exceedsDouble && shape.type.kind === 'integer' ? ' (beyond 2^53)' : '');
}

const INTEGER_DIGITS = { 8: 3, 16: 5, 32: 10, 64: 19 };
const DOUBLE_DIGITS = 15;
/** Each holds every value of those before it. */
const TIMES: DataType['kind'][] = ['date', 'timestamp', 'instant'];
/** Every engine writes these as the same text. */
const PLAINLY_SPELLED: DataType['kind'][] = ['boolean', 'integer', 'decimal', 'date'];

function widerType(a: DataType, b: DataType): DataType | undefined {
  return typeName(a) === typeName(b) ? a : (holderOf(a, b) ?? holderOf(b, a));
}

/** A type of the kind of `wide` that also holds `other`. */
function holderOf(wide: DataType, other: DataType): DataType | undefined {
  if (wide.kind === 'text') return PLAINLY_SPELLED.includes(other.kind) ? wide : undefined;
  if (TIMES.includes(other.kind)) return TIMES.indexOf(wide.kind) > TIMES.indexOf(other.kind) ? wide : undefined;
  if (wide.kind === 'integer' && other.kind === 'integer')
    return (wide.bits ?? 64) > (other.bits ?? 64) ? wide : undefined;
  if (wide.kind === 'double') {
    const fits = other.kind === 'decimal' ? other.precision <= DOUBLE_DIGITS : isNumeric(other);
    return fits ? { kind: 'double' } : undefined;
  }
  if (wide.kind !== 'decimal' || (other.kind !== 'decimal' && other.kind !== 'integer')) return undefined;
  const digits = other.kind === 'decimal' ? other : { precision: INTEGER_DIGITS[other.bits ?? 64], scale: 0 };
  const scale = Math.max(wide.scale, digits.scale);
  const precision = scale + Math.max(wide.precision - wide.scale, digits.precision - digits.scale);
  return precision <= MAX_DECIMAL_DIGITS ? { kind: 'decimal', precision, scale } : undefined;
}
