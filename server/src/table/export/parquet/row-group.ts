import type { Column } from '../../../plan/plan';
import { ByteBuffer } from '../../../read/values/byte-buffer';
import type { Batch } from '../../batches/batch';
import type { Encoded, Encoder } from '../encoder';
import { ColumnChunk } from './column-chunk';

/** A row group is held in memory, so it ends with the batch that reaches any of these. */
const GROUP_ROWS = 200_000;
const GROUP_CELLS = 4_000_000;
const GROUP_BYTES = 24 * 1024 * 1024;

export class RowGroupEncoder implements Encoder {
  private chunks: ColumnChunk[] | undefined;
  private rows = 0;

  constructor(private readonly columns: Column[]) {}

  *add({ length, columns }: Batch): Generator<Encoded> {
    const chunks = (this.chunks ??= this.columns.map(({ type }) => new ColumnChunk(type)));
    chunks.forEach((chunk, column) => chunk.add(columns[column], length));
    this.rows += length;
    if (this.rows >= GROUP_ROWS || this.rows * chunks.length >= GROUP_CELLS || bytesOf(chunks) >= GROUP_BYTES)
      yield* this.end();
  }

  *end(): Generator<Encoded> {
    const { chunks, rows } = this;
    [this.chunks, this.rows] = [undefined, 0];
    if (!chunks || rows === 0) return;
    const out = new ByteBuffer(bytesOf(chunks));
    const facts = chunks.map((chunk) => chunk.write(out));
    yield { bytes: out.written(), rows, chunks: facts };
  }
}

const bytesOf = (chunks: ColumnChunk[]): number => chunks.reduce((sum, chunk) => sum + chunk.bytes, 0);
