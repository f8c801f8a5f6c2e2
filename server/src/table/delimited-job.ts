import type { Table } from '../plan/plan';
import { withSpareTape } from '../read/json/tape';
import type { ByteSource, SharedSource } from '../read/source';
import { compileTable } from './cells';
import { DelimitedEncoder, type DelimitedStyle } from './delimited-encoder';
import { loadPiece } from './piece-reader';
import type { Piece } from './pieces';

/** Rows can be far larger than their source, since parents repeat. Past this, a job gives up and is streamed. */
const LARGEST_OUTPUT = 16 * 1024 * 1024;

/** Some pieces of one JSON file, to write as CSV or TSV on any thread. */
export interface DelimitedJob {
  source: SharedSource;
  pieces: Piece[];
  table: Table;
  style: DelimitedStyle;
  mayRepeatKeys: boolean;
}

export interface DelimitedResult {
  /** Absent when there was too much. */
  bytes?: Uint8Array;
  rows: number;
  guarded: number;
}

export function encodePieces(job: DelimitedJob, source: ByteSource): Promise<DelimitedResult> {
  const { columns } = job.table;
  const { cursor, readers } = compileTable(job.table, job.mayRepeatKeys);
  const encoder = new DelimitedEncoder(job.style, 1 << 21);
  return withSpareTape(async (tape) => {
    let rows = 0;
    for (const piece of job.pieces) {
      cursor.start(await loadPiece(tape, piece, source), piece);
      rows += encoder.writeRows(cursor, columns, readers, Infinity, LARGEST_OUTPUT);
      if (encoder.length >= LARGEST_OUTPUT) return { rows: 0, guarded: 0 };
    }
    return { bytes: encoder.take(), rows, guarded: encoder.guarded };
  });
}
