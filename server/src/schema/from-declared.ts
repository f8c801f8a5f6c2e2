import { INTEGER, isNumeric, MAX_DECIMAL_DIGITS, typeName, type DataType } from '../common/data-type';
import type { Declared } from '../common/declared';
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

/** One schema for two files. Throws where no type holds both exactly. */
export function mergeDeclared(first: Declared, second: Declared, file: string, path = '$'): Declared {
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
  if (first.kind === 'map' && second.kind === 'map' && typeName(first.keyType) === typeName(second.keyType)) {
    return { ...first, value: mergeDeclared(first.value, second.value, file, `${path}[*]`) };
  }
  if (first.kind === 'value' && second.kind === 'value') {
    const type = widerType(first.type, second.type);
    if (type) return { kind: 'value', type, values: (first.values ?? 0) + (second.values ?? 0) || undefined };
  }
  const describe = (shape: Declared): string => (shape.kind === 'value' ? typeName(shape.type) : shape.kind);
  throw new InputError(`${path} is ${describe(second)} here but ${describe(first)} in an earlier file.`, { file });
}

function widerType(a: DataType, b: DataType): DataType | undefined {
  if (typeName(a) === typeName(b)) return a;
  if (a.kind === 'integer' && b.kind === 'integer') return a.bits && b.bits ? (a.bits > b.bits ? a : b) : INTEGER;
  if (a.kind === 'double' && b.kind === 'double') return { kind: 'double' };
  if (a.kind !== 'decimal' || b.kind !== 'decimal') return undefined;
  const scale = Math.max(a.scale, b.scale);
  const precision = scale + Math.max(a.precision - a.scale, b.precision - b.scale);
  return precision <= MAX_DECIMAL_DIGITS ? { kind: 'decimal', precision, scale } : undefined;
}
