import type { Batch } from '../batches/batch';
import type { ChunkFacts } from './parquet/column-chunk';

/** How to encode rows. Plain data, so that any thread can be told. */
export type Style = DelimitedStyle | { format: 'jsonl' } | { format: 'parquet' };

export interface DelimitedStyle {
  format: 'delimited';
  delimiter: string;
  /** Leave text that a spreadsheet would run as a formula as it is. */
  raw?: boolean;
  /** Write the NULL of a lone column as a blank line, which readers of files would skip. */
  allowsBlankLines?: boolean;
}

/** Whole rows, encoded. It depends on no other, so they can be made in any order. */
export interface Encoded {
  /** In a buffer of their own. */
  bytes: Uint8Array;
  rows: number;
  /** How many cells were guarded against running as a formula. */
  guarded?: number;
  /** How many NULLs were written as empty text. */
  nulls?: number;
  /** For Parquet, where it is a row group. */
  chunks?: ChunkFacts[];
}

export interface Encoder {
  add(batch: Batch): Iterable<Encoded>;
  end(): Iterable<Encoded>;
}
