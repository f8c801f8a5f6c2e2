import type { DataType } from './data-type';

export type DurationUnit = 'months' | 'seconds' | 'milliseconds' | 'microseconds' | 'nanoseconds';

/** A schema that is stated and not inferred: a Parquet footer, a DDL string, a JSON Schema. */
export type Declared =
  | DeclaredValue
  | { kind: 'object'; fields: { key: string; shape: Declared }[] }
  | { kind: 'array'; element: Declared }
  | { kind: 'map'; keyType: DataType; value: Declared };

export interface DeclaredValue {
  kind: 'value';
  type: DataType;
  /** How many the whole data set holds, where known; it steers the default choice of rows. */
  values?: number;
  /** Parquet's VARIANT, which holds any JSON. */
  variant?: boolean;
  /** The integers are durations, counted in this. */
  unit?: DurationUnit;
  /** The writer saw only nulls and so knew no type. It gives way to any other file's. */
  untyped?: boolean;
  /** Some of the integers are too large for a double to hold exactly. */
  exceedsDouble?: boolean;
}
