import type { Place } from '../common/errors';
import type { Task } from '../common/task';
import type { Table } from '../plan/plan';
import type { SourceRows } from './source-rows';

/** A value as text, in the form that its column's `DataType` gives, or null for NULL. */
export type Cell = string | null;
export type Row = Cell[];

/** The rows of one table, made on demand from the source. Rows are numbered from 0 in source order. */
export interface Rows {
  readonly table: Table;
  /** Set when these are all the rows of their source, in order. Writers then read its pieces on every thread. */
  readonly unviewed?: SourceRows;
  /** All rows in order, a bounded batch at a time. */
  batches(task?: Task): AsyncIterable<Row[]>;
  /** Takes one pass over the data the first time. */
  count(task?: Task): Promise<number>;
  /** Up to `length` rows from `start`. Counts only as far as it must. */
  page(start: number, length: number, task?: Task): Promise<Row[]>;
  /** The rows with these numbers, in the order given. */
  pick(rowNumbers: ArrayLike<number>, task?: Task): Promise<Row[]>;
  /** Where a cell's value is written, or its nearest parent when it is missing. Undefined for Parquet. */
  locate(row: number, column: number): Promise<{ start: Required<Place>; end: Required<Place> } | undefined>;
  /** The same rows with only these columns, which is quicker to make. */
  select(columns: number[]): Rows;
}

/** Where a file writer sends its bytes. The bytes may be reused once the promise settles. */
export interface ByteSink {
  write(bytes: Uint8Array): Promise<void>;
}
