// Shared by the kernels in `assembly/` and their callers, so it holds only integer constants.

// How a column's text becomes a field.
export const BARE = 0;
/** In quotes where CSV needs them. */
export const QUOTABLE = 1;
/** The same, with an apostrophe before what a spreadsheet would run. */
export const GUARDED = 2;
export const JSON_STRING = 3;
/** A number, or as a string the words for NaN and the infinities. */
export const JSON_DOUBLE = 4;

// The integers that describe a column to `writeLines`. All but the style are addresses.
export const INDEX = 0;
export const TEXT = 1;
export const STARTS = 2;
export const ENDS = 3;
export const HEAD = 4;
export const HEAD_END = 5;
export const STYLE = 6;
/** For the kernel's own use: where the field started in the line before, and how many before it were guarded. */
export const OFFSET = 7;
export const GUARDS = 8;
export const COLUMN_INTEGERS = 9;

// Parquet's physical types, by their numbers in parquet.thrift.
export const BOOLEAN = 0;
export const INT32 = 1;
export const INT64 = 2;
export const FLOAT = 4;
export const DOUBLE = 5;
export const BYTE_ARRAY = 6;
/** FIXED_LEN_BYTE_ARRAY, which is used only for decimals of 16 bytes. */
export const INT128 = 7;
