const MEBIBYTE = 1024 * 1024;

/** Arrays and objects within each other. */
export const MAX_DEPTH = 512;
/** One string, or all that one row needs of a record. */
export const MAX_VALUE_BYTES = 128 * MEBIBYTE;
/** Distinct paths in a schema, once maps have been folded. */
export const MAX_PATHS = 200_000;
/** Distinct keys at one path, past which the object is a map whatever it looks like. */
export const MAX_KEYS = 10_000;
/** Rows that multiplying sibling arrays makes of one record. */
export const MAX_PRODUCT_ROWS = 10_000_000;
/** What a zip or Zstandard file may unpack to: this much, or this many times its size if that is more. */
export const MAX_UNPACKED_BYTES = 512 * MEBIBYTE;
export const MAX_UNPACKED_RATIO = 200;
/** What a Zstandard decoder must keep in memory. `zstd` itself has the same limit. */
export const MAX_ZSTD_WINDOW_BYTES = 128 * MEBIBYTE;
