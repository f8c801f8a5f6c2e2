import { inOrder } from '../../common/lanes';
import { checkpoint } from '../../common/task';
import { Tape } from '../../read/json/tape';
import { shared, type ByteSource } from '../../read/source';
import { batchOfRows, type Batch } from '../batches/batch';
import { bytesOf } from '../pieces';
import type { ByteSink } from '../rows';
import type { SourceRows } from '../source-rows';
import type { Encoded, Style } from './encoder';
import { batchesOfJob, encode, encoderOf, runExportJob, type ExportJob, type ExportResult } from './export-job';
import { batchesOf, type ExportOptions, type RowSource } from './writer';

const MEBIBYTE = 1024 * 1024;
/** Of JSON. A row group ends with its job, so Parquet's are large. They never depend on the number of threads. */
const JOB_BYTES: Record<Style['format'], number> = { delimited: 2 * MEBIBYTE, jsonl: MEBIBYTE, parquet: 10 * MEBIBYTE };
/** Less than this is done before another thread could start. */
const [BYTES_WORTH_THREADS, PIECES_WORTH_THREADS] = [8 * MEBIBYTE, 64];
/** Opening a small file takes as long as encoding this much. */
const SMALLEST_PIECE_BYTES = 16 * 1024;

/** Encodes the rows, on every thread where that pays, and writes them in order. Returns how many there are. */
export async function writeEncoded(
  rows: RowSource,
  style: Style,
  sink: ByteSink,
  options: ExportOptions,
  onEncoded?: (encoded: Encoded) => void,
): Promise<number> {
  const { columns } = rows.table;
  let total = 0;
  const all = rows.unviewed
    ? fromPieces(rows.unviewed, style, options)
    : encode(fromCells(rows, options), encoderOf(style, columns));
  for await (const encoded of all) {
    await sink.write(encoded.bytes);
    onEncoded?.(encoded);
    total += encoded.rows;
  }
  return total;
}

async function* fromCells(rows: RowSource, options: ExportOptions): AsyncGenerator<Batch> {
  for await (const batch of batchesOf(rows, options)) yield batchOfRows(batch, rows.table.columns.length);
}

async function* fromPieces(rows: SourceRows, style: Style, { limit, task }: ExportOptions): AsyncGenerator<Encoded> {
  const { files, threads, table } = rows;
  const sourceOf = (file: number): ByteSource => files[file].source;
  const jobs = jobsOf(rows, style);
  const tape = new Tape();
  let [done, left] = [0, limit ?? Infinity];
  const report = (): void => checkpoint(task, done / jobs.length, 'Writing rows');
  async function* limited(job: ExportJob): AsyncGenerator<Batch> {
    for await (const { length, columns } of batchesOfJob(job, sourceOf, tape)) {
      report();
      yield { length: Math.min(length, left), columns };
      if ((left -= length) <= 0) return;
    }
  }
  const streamed = (job: ExportJob): AsyncIterable<Encoded> => encode(limited(job), encoderOf(style, table.columns));

  const { pieces } = rows;
  const isLarge =
    pieces.length >= PIECES_WORTH_THREADS ||
    pieces.reduce((sum, piece) => sum + bytesOf(piece), 0) >= BYTES_WORTH_THREADS;
  if (!threads || limit !== undefined || !isLarge || jobs.length < 2) {
    for (; done < jobs.length && left > 0; done++) yield* streamed(jobs[done]);
    return;
  }
  const local = (job: ExportJob): Promise<ExportResult> => runExportJob(job, sourceOf, threads.freeBuffers);
  const lanes = threads.lanes('export', local).map(({ depth, run }) => ({
    depth,
    // What was unpacked into memory is only on this thread.
    run: (job: ExportJob) => ([...job.sources.values()].every(({ handle }) => handle) ? run(job) : local(job)),
  }));
  for await (const { job, result } of inOrder(jobs, lanes, lanes.length * (style.format === 'parquet' ? 2 : 3))) {
    report();
    yield* result.encoded ?? streamed(job);
    done++;
  }
}

function jobsOf({ pieces, files, table, mayRepeatKeys }: SourceRows, style: Style): ExportJob[] {
  const jobs: ExportJob[] = [];
  let room = 0;
  for (const piece of pieces) {
    if (room <= 0) {
      jobs.push({ sources: new Map(), pieces: [], table, style, mayRepeatKeys });
      room = JOB_BYTES[style.format];
    }
    const job = jobs.at(-1)!;
    job.pieces.push(piece);
    job.sources.set(piece.file, shared(files[piece.file].source));
    room -= style.format === 'parquet' ? bytesOf(piece) : Math.max(bytesOf(piece), SMALLEST_PIECE_BYTES);
  }
  return jobs;
}
