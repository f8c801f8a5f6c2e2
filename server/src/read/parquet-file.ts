import type { Declared } from '../common/declared';
import type { ParquetFeature } from './file-facts';

/** What the footer of a Parquet file says. */
export interface ParquetFile {
  /** Always an object. */
  shape: Declared;
  features: ParquetFeature[];
  /** Without the deleted ones. */
  records: number;
  /** All that is needed to read the rows. It is small, so that any number of files can be open. */
  blocks: ParquetBlock[];
}

/** Some rows of one row group, few enough to decode at once. Plain data, so that any thread can read them. */
export interface ParquetBlock {
  /** Shared by the blocks of one open file. */
  file: {
    id: string;
    /** By the position of a field in the footer's schema, its key where that is not its name. Null leaves it out. */
    keys?: Record<number, string | null>;
  };
  group: number;
  /** Within the row group. */
  firstRow: number;
  rows: number;
  /** Ascending, and counted from `firstRow`. */
  deleted?: Uint32Array;
  /** About how large the rows would be as JSON. */
  bytes: number;
}

export function recordsIn({ rows, deleted }: ParquetBlock): number {
  return rows - (deleted?.length ?? 0);
}
