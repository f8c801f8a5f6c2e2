import { withSpareTape, type Tape } from '../../read/json/tape';
import type { ByteSource, SharedSource } from '../../read/source';
import type { Column } from '../../plan/plan';
import type { Batch } from '../batches/batch';
import { CompiledTable, type TableRules } from '../batches/compiled-table';
import { pieceLoader } from '../piece-reader';
import type { Piece } from '../pieces';
import type { Encoded, Encoder, Style } from './encoder';
import { delimitedEncoder, jsonLinesEncoder } from './line-encoder';
import { RowGroupEncoder } from './parquet/row-group';

/** Rows can be far larger than their source, since parents repeat. Past this, a job gives up and is streamed. */
const LARGEST_OUTPUT = 24 * 1024 * 1024;

/** Some pieces that follow each other, to encode on any thread. */
export interface ExportJob {
  /** By the number of their file. */
  sources: Map<number, SharedSource>;
  pieces: Piece[];
  table: TableRules;
  style: Style;
  mayRepeatKeys: boolean;
}

export interface ExportResult {
  /** Absent when there was too much. */
  encoded?: Encoded[];
  /** What the thread may hand over without a copy. */
  transfer: ArrayBuffer[];
}

export function encoderOf(style: Style, columns: Column[]): Encoder {
  switch (style.format) {
    case 'delimited':
      return delimitedEncoder(style, columns);
    case 'jsonl':
      return jsonLinesEncoder(columns);
    case 'parquet':
      return new RowGroupEncoder(columns);
  }
}

export async function* batchesOfJob(
  job: ExportJob,
  sourceOf: (file: number) => ByteSource,
  tape: Tape,
): AsyncGenerator<Batch> {
  const table = new CompiledTable(job.table);
  const load = pieceLoader(job.table, job.mayRepeatKeys, sourceOf);
  for (const piece of job.pieces) for (const frame of table.frames(await load(tape, piece))) yield table.batchOf(frame);
}

export async function* encode(batches: AsyncIterable<Batch>, encoder: Encoder): AsyncGenerator<Encoded> {
  for await (const batch of batches) yield* encoder.add(batch);
  yield* encoder.end();
}

export function runExportJob(
  job: ExportJob,
  sourceOf: (file: number) => ByteSource,
  freeBuffers?: () => void,
): Promise<ExportResult> {
  async function* batches(tape: Tape): AsyncGenerator<Batch> {
    for await (const batch of batchesOfJob(job, sourceOf, tape)) {
      yield batch;
      // Only Parquet's pages leave much behind.
      if ('block' in job.pieces[0].content) freeBuffers?.();
    }
  }
  return withSpareTape(async (tape) => {
    const encoded: Encoded[] = [];
    let bytes = 0;
    for await (const some of encode(batches(tape), encoderOf(job.style, job.table.columns))) {
      if ((bytes += some.bytes.length) > LARGEST_OUTPUT) return { transfer: [] };
      encoded.push(some);
    }
    return { encoded, transfer: encoded.map((some) => some.bytes.buffer as ArrayBuffer) };
  });
}
