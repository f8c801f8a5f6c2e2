/** How a JSON file arranges its records. */
export type Layout =
  /** One top-level array, whose elements are the records. */
  | 'array'
  /** One top-level value that is not an array, on several lines. */
  | 'single'
  /** One value on each line, blank lines aside. There may be only one. */
  | 'lines'
  /** Several top-level values, some of which span or share a line. */
  | 'concatenated';

/** What Flatwise reads but an engine may not. */
export type Quirk =
  | 'comments'
  | 'trailing-commas'
  /** Commas or record separators between top-level values. */
  | 'separators'
  /** `NaN`, `Infinity` or `-Infinity`. */
  | 'non-finite'
  | 'duplicate-keys'
  /** Some of the duplicate keys are in JSON that a string holds. */
  | 'duplicates-in-strings'
  /** `\u0000` in a string. */
  | 'nul'
  /** An escape of half a surrogate pair, which is read as U+FFFD. */
  | 'lone-surrogate'
  /** Broken records were skipped. */
  | 'invalid-records'
  /** Lines have text before their JSON. */
  | 'log-prefix'
  /** Records are written as Python prints them. */
  | 'python-literals'
  /** A CSV file has rows of separators alone, or spaces after its separators, which are passed over. */
  | 'padded-csv'
  /** A CSV file starts with data, so its columns are numbered. */
  | 'no-header';

/** How a CSV or TSV file is written. Each cell is a string, or null when it is empty and has no quotes. */
export interface Delimited {
  separator: string;
  quote: string;
  /** What stands before a quote within a cell: the quote itself, or a backslash. */
  escape: string;
  /** Lines above the header, such as a title. */
  linesSkipped: number;
  /** The keys of the records, in the order of the file's columns. */
  columns: string[];
  /** Whether each cell of the header is its key, with nothing trimmed or renamed. */
  isHeaderExact: boolean;
  hasLineBreaksInCells: boolean;
  /** Set when it has quotes but no cell is enclosed in them, as with JSON between tabs. */
  hasBareQuotes?: boolean;
}

/** What a Parquet file uses that some engine's reader cannot take. `duckdb` wrote it, in its own manner. */
export type ParquetFeature =
  | 'nanoseconds'
  | 'uuid'
  | 'float16'
  | 'interval'
  | 'long-decimal'
  | 'json'
  | 'byte-stream-split'
  | 'duckdb'
  /** Spark wrote its dates in the Julian calendar before 1582. */
  | 'legacy-calendar'
  /** It has a list of one-field structs in the two-level form of old writers, which DuckDB reads as a list of the field. */
  | 'legacy-list'
  | 'variant'
  /** Its footer counts 0 rows, though its row groups have some. */
  | 'uncounted-rows'
  /** A column comes from pandas' metadata, and is in no page. */
  | 'range-index';

/** How one file was saved. */
export interface FileFacts {
  name: string;
  format: 'json' | 'parquet' | 'csv' | 'avro';
  delimited?: Delimited;
  /** Its partition values, from its folders' names or a table's log. */
  partition?: Record<string, string | null>;
  /** Parquet files say `lines`. */
  layout: Layout;
  /** Set when the user stated the layout, which then says more than one record can. */
  isLayoutStated?: boolean;
  /** A WHATWG label (`utf-8`, `utf-16le`, `utf-16be`, `windows-1252`), or `utf-32le` or `utf-32be`. */
  encoding: string;
  byteOrderMark: boolean;
  compression?: 'gzip' | 'zstd' | 'zip';
  quirks: Quirk[];
  features?: ParquetFeature[];
  /** It declares a column with another type than the table has, as other files widen it. */
  isRetyped?: boolean;
  /** Bytes of UTF-8 after unpacking; for Parquet, of the file. */
  size: number;
  records: number;
  /** Bytes of the largest record; 0 for Parquet. */
  largestRecord: number;
}
