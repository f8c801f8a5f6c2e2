import type { ParquetBlock } from '../parquet-file';
import type { ByteSource } from '../source';
import { ByteBuffer } from '../values/byte-buffer';
import { readBlock } from './block-reader';
import { jsonWriter } from './json-writer';
import { leavesOf } from './tree';

const CHUNK_BYTES = 1 << 18;
/** A glance at the first rows should not decode a whole block. */
const ROWS_AT_ONCE = 1024;
const LINE_FEED = 10;

export async function* linesOf(source: ByteSource, block: ParquetBlock): AsyncGenerator<Uint8Array> {
  for (let first = 0; first < block.rows; first += ROWS_AT_ONCE) {
    const rows = Math.min(ROWS_AT_ONCE, block.rows - first);
    const deleted = block.deleted?.filter((row) => row >= first && row < first + rows).map((row) => row - first);
    yield* linesOfRows(source, { ...block, firstRow: block.firstRow + first, rows, deleted });
  }
}

async function* linesOfRows(source: ByteSource, where: ParquetBlock): AsyncGenerator<Uint8Array> {
  const block = await readBlock(source, where, (record) => [...record.fields.values()].flatMap(leavesOf));
  const write = jsonWriter(block, block.record);
  let out = new ByteBuffer();
  for (const row of block.liveRows) {
    write(row, out);
    out.byte(LINE_FEED);
    if (out.length < CHUNK_BYTES) continue;
    yield out.written();
    out = new ByteBuffer(CHUNK_BYTES * 1.25);
  }
  if (out.length > 0) yield out.written();
}
