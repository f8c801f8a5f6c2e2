import { Cancelled } from '../../common/errors';
import type { Task } from '../../common/task';
import type { Note } from '../../plan/plan';
import type { ByteSink, Row, Rows } from '../rows';

export type RowSource = Pick<Rows, 'table' | 'batches' | 'unviewed'> & Partial<Pick<Rows, 'page'>>;

export interface ExportOptions {
  /** Change no cell: no formula guard in CSV and TSV, and no shortening in an aligned table. */
  raw?: boolean;
  limit?: number;
  task?: Task;
}

export interface Exported {
  rows: number;
  /** What the format changed. */
  notes: Note[];
}

export type Writer = (rows: RowSource, sink: ByteSink, options: ExportOptions) => Promise<Exported>;

/** The batches up to the limit. Nothing is read past it. */
export async function* batchesOf(rows: RowSource, { limit = Infinity, task }: ExportOptions): AsyncIterable<Row[]> {
  let left = limit;
  if (left <= 0) return;
  for await (const batch of rows.batches(task)) {
    if (task?.signal?.aborted) throw new Cancelled();
    yield batch.length > left ? batch.slice(0, left) : batch;
    left -= batch.length;
    if (left <= 0) return;
  }
}

const FLUSH_LENGTH = 256 * 1024;
const encoder = new TextEncoder();

export function writeText(sink: ByteSink, text: string): Promise<void> {
  return sink.write(encoder.encode(text));
}

/** Writes each row's text, a bounded amount at a time. Returns the number of rows. */
export async function writeEach(
  batches: AsyncIterable<Row[]> | Iterable<Row[]>,
  sink: ByteSink,
  textOf: (row: Row) => string,
): Promise<number> {
  let count = 0;
  for await (const batch of batches) {
    let text = '';
    for (const row of batch) {
      text += textOf(row);
      if (text.length < FLUSH_LENGTH) continue;
      await writeText(sink, text);
      text = '';
    }
    if (text) await writeText(sink, text);
    count += batch.length;
  }
  return count;
}

export function isFiniteNumber(cell: string): boolean {
  return cell !== 'NaN' && cell !== 'Infinity' && cell !== '-Infinity';
}
