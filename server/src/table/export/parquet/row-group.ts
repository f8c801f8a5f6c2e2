import type { Column } from '../../../plan/plan';
import { ByteBuffer } from '../../../read/values/byte-buffer';
import type { Batch } from '../../batches/batch';
import type { Encoded, Encoder } from '../encoder';
import { ColumnChunk } from './column-chunk';

/** A row group is held in memory, so it ends with the batch that reaches any of these. */
const GROUP_ROWS = 100_000;
const GROUP_CELLS = 4_000_000;
const GROUP_BYTES = 24 * 1024 * 1024;

/** Arrays that outlive a batch would wait long for the collector, so all go into one buffer that is used again. */
let spareStore: ByteBuffer | undefined;
const FIRST_STORE_BYTES = 16 * 1024 * 1024;

export class RowGroupEncoder implements Encoder {
  private store: ByteBuffer | undefined;
  private chunks: ColumnChunk[] | undefined;
  private rows = 0;

  constructor(private readonly columns: Column[]) {}

  *add({ length, columns }: Batch): Generator<Encoded> {
    if (!this.store) [this.store, spareStore] = [spareStore ?? new ByteBuffer(FIRST_STORE_BYTES), undefined];
    const chunks = (this.chunks ??= this.columns.map(({ type }) => new ColumnChunk(type, this.store!)));
    chunks.forEach((chunk, column) => chunk.add(columns[column], length));
    this.rows += length;
    if (this.rows >= GROUP_ROWS || this.rows * chunks.length >= GROUP_CELLS || bytesOf(chunks) >= GROUP_BYTES)
      yield* this.end();
  }

  *end(): Generator<Encoded> {
    const { chunks, rows } = this;
    [this.chunks, this.rows] = [undefined, 0];
    if (!chunks || rows === 0) return;
    const out = new ByteBuffer(Math.ceil(bytesOf(chunks) * 0.75));
    const facts = chunks.map((chunk) => chunk.write(out));
    this.store!.length = 0;
    [spareStore, this.store] = [this.store!.bytes.length <= FIRST_STORE_BYTES * 3 ? this.store : undefined, undefined];
    yield { bytes: out.written(), rows, chunks: facts };
  }
}

const bytesOf = (chunks: ColumnChunk[]): number => chunks.reduce((sum, chunk) => sum + chunk.bytes, 0);
