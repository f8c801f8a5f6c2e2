import type { DataType } from '../../common/data-type';
import type { Shape } from '../../plan/plan';
import { call, dictionary } from '../python/syntax';

export const ENGINE = 'Polars';

export function typeName(type: DataType): string {
  switch (type.kind) {
    case 'boolean':
      return 'Boolean';
    case 'integer':
      return `Int${type.bits ?? 64}`;
    case 'double':
      return `Float${type.bits ?? 64}`;
    case 'decimal':
      return `Decimal(${type.precision}, ${type.scale})`;
    case 'text':
    case 'json':
    case 'mixed':
      return 'String';
    case 'date':
      return 'Date';
    case 'timestamp':
      return 'Datetime("us")';
    case 'instant':
      return 'Datetime("us", "UTC")';
    case 'time':
      return 'Time';
    case 'binary':
      return 'Binary';
  }
}

export function dtype(type: DataType): string {
  return `pl.${typeName(type)}`;
}

/** The fields of an object that Polars' own reader takes. */
export function schemaOf({ fields }: Extract<Shape, { kind: 'object' }>): string {
  return dictionary(fields.map(({ key, shape }) => [key, dtypeOf(shape)]));
}

function dtypeOf(shape: Shape): string {
  if (shape.kind === 'object') return `pl.Struct(${schemaOf(shape)})`;
  if (shape.kind === 'array') return call('pl.List', dtypeOf(shape.element));
  return shape.kind === 'leaf' ? dtype(shape.type) : 'pl.String';
}

/** Polars reads such a name as a pattern for many. */
export function isSelector(name: string): boolean {
  return name === '*' || (name.startsWith('^') && name.endsWith('$'));
}
