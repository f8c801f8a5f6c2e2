import type { DataType } from '../../common/data-type';

export const ENGINE = 'pandas';

/** The Arrow type behind a column. NumPy's types have no null integer, and no decimal or date. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case 'boolean':
      return 'bool_()';
    case 'integer':
      return `int${type.bits ?? 64}()`;
    case 'double':
      return `float${type.bits ?? 64}()`;
    case 'decimal':
      return `decimal128(${type.precision}, ${type.scale})`;
    case 'text':
    case 'json':
    case 'mixed':
      return 'string()';
    case 'date':
      return 'date32()';
    case 'timestamp':
      return 'timestamp("us")';
    case 'instant':
      return 'timestamp("us", "UTC")';
    case 'time':
      return 'time64("us")';
    case 'binary':
      return 'binary()';
  }
}

export function dtype(type: DataType): string {
  return `pa.${typeName(type)}`;
}
