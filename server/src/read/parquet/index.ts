import type { InTable } from '../container';
import type { ParquetBlock, ParquetFile } from '../parquet-file';
import type { ByteSource } from '../source';

/** Reads only the footer. Throws `InputError` for a file that is cut short, damaged or encrypted. */
export async function openParquet(source: ByteSource, inTable: InTable = {}): Promise<ParquetFile> {
  // The decompressors take a while to set up, which JSON input should not pay for.
  const { open } = await import('./open');
  return open(source, inTable);
}

/**
 * A block's rows as JSON Lines, about 256 KiB at a time. Booleans and numbers are bare and exact, with `NaN` and
 * `Infinity` as words; other values are strings in the form that `DataType` gives; maps are objects; a VARIANT is the
 * JSON that it holds.
 */
export async function* parquetLines(source: ByteSource, block: ParquetBlock): AsyncGenerator<Uint8Array> {
  const { linesOf } = await import('./json-lines');
  yield* linesOf(source, block);
}
