import type { DataType } from '../../common/data-type';

export type SparkType =
  /** `sql` is its name in DDL; `className` its class in Python and Scala. */
  | { kind: 'atom'; sql: string; className: string; parameters: number[] }
  | { kind: 'struct'; fields: { name: string; type: SparkType }[] }
  | { kind: 'array'; element: SparkType }
  | { kind: 'map'; key: SparkType; value: SparkType };

export type Atom = SparkType & { kind: 'atom' };

function atom(sql: string, className: string, ...parameters: number[]): Atom {
  return { kind: 'atom', sql: parameters.length ? `${sql}(${parameters.join(',')})` : sql, className, parameters };
}

export const STRING = atom('STRING', 'StringType');
export const BIGINT = atom('BIGINT', 'LongType');
/** Holds any BIGINT, and divides exactly. */
export const WHOLE_DECIMAL = atom('DECIMAL', 'DecimalType', 19, 0);
export const BINARY = atom('BINARY', 'BinaryType');
export const VARIANT = atom('VARIANT', 'VariantType');

const INTEGERS = {
  8: atom('TINYINT', 'ByteType'),
  16: atom('SMALLINT', 'ShortType'),
  32: atom('INT', 'IntegerType'),
};

export function sparkType(type: DataType): Atom {
  switch (type.kind) {
    case 'boolean':
      return atom('BOOLEAN', 'BooleanType');
    case 'integer':
      return type.bits ? INTEGERS[type.bits] : BIGINT;
    case 'double':
      return type.bits ? atom('FLOAT', 'FloatType') : atom('DOUBLE', 'DoubleType');
    case 'decimal':
      return atom('DECIMAL', 'DecimalType', type.precision, type.scale);
    case 'date':
      return atom('DATE', 'DateType');
    case 'timestamp':
      return atom('TIMESTAMP_NTZ', 'TimestampNTZType');
    case 'instant':
      return atom('TIMESTAMP', 'TimestampType');
    case 'binary':
      return BINARY;
    case 'text':
    case 'json':
    case 'mixed':
    case 'time':
      return STRING;
  }
}

export function arrayOf(element: SparkType): SparkType {
  return { kind: 'array', element };
}

/** `LongType`, or `DecimalType(10, 2)`. */
export function className({ className, parameters }: Atom): string {
  return parameters.length ? `${className}(${parameters.join(', ')})` : className;
}
