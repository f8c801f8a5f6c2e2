import { inOrder, type Threads } from '../common/lanes';
import { checkpoint, type Task } from '../common/task';
import { Tape } from '../read/json/tape';
import { shared } from '../read/source';
import { compileTable } from './cells';
import { DelimitedEncoder, type DelimitedStyle } from './delimited-encoder';
import { encodePieces, type DelimitedJob } from './delimited-job';
import { sizeOf, type Piece } from './pieces';
import type { ByteSink, Rows } from './rows';
import { SourceRows } from './source-rows';

const FLUSH_BYTES = 1 << 19;
const JOB_BYTES = 1 << 20;
/** Fewer pieces than this are done before another thread could start. */
const PIECES_WORTH_THREADS = 32;

export interface DelimitedOptions extends DelimitedStyle {
  limit?: number;
  task?: Task;
}

interface Written {
  rows: number;
  /** Cells that were guarded against running as a formula. */
  guarded: number;
}

/** Writes CSV or TSV with a header. */
export async function writeDelimited(
  rows: Pick<Rows, 'table' | 'batches'>,
  options: DelimitedOptions,
  sink: ByteSink,
): Promise<Written> {
  const writer = new DelimitedWriter(options, sink);
  writer.encoder.writeHeader(rows.table.columns);
  if (!(rows instanceof SourceRows)) await writer.writeBatches(rows);
  else if (rows.threads && options.limit === undefined && suitsThreads(rows))
    await writer.writeOnThreads(rows, rows.threads);
  else await writer.writePieces(rows, rows.pieces);
  await writer.flush();
  return { rows: writer.rows, guarded: writer.encoder.guarded };
}

function suitsThreads({ pieces, files }: SourceRows): boolean {
  return (
    pieces.length >= PIECES_WORTH_THREADS &&
    files.every(({ source, facts }) => source.handle && facts.format === 'json')
  );
}

class DelimitedWriter {
  readonly encoder: DelimitedEncoder;
  rows = 0;
  private piecesDone = 0;

  constructor(
    private readonly options: DelimitedOptions,
    private readonly sink: ByteSink,
  ) {
    this.encoder = new DelimitedEncoder(options);
  }

  private get rowsLeft(): number {
    return (this.options.limit ?? Infinity) - this.rows;
  }

  async flush(): Promise<void> {
    if (this.encoder.length > 0) await this.sink.write(this.encoder.take());
  }

  async writeBatches(rows: Pick<Rows, 'table' | 'batches'>): Promise<void> {
    for await (const batch of rows.batches(this.options.task)) {
      for (const row of batch.slice(0, this.rowsLeft)) {
        this.encoder.writeCells(rows.table.columns, row);
        this.rows++;
        if (this.encoder.length >= FLUSH_BYTES) await this.flush();
      }
      if (this.rowsLeft <= 0) return;
    }
  }

  async writePieces(source: SourceRows, pieces: Piece[]): Promise<void> {
    const { columns } = source.table;
    const { cursor, readers } = compileTable(source.table, source.mayRepeatKeys);
    const tape = new Tape();
    for (const piece of pieces) {
      if (this.rowsLeft <= 0) return;
      cursor.start(await source.load(tape, piece), piece);
      for (let full = true; full;) {
        this.report(source);
        this.rows += this.encoder.writeRows(cursor, columns, readers, this.rowsLeft, FLUSH_BYTES);
        full = this.encoder.length >= FLUSH_BYTES;
        if (full) await this.flush();
      }
      this.piecesDone++;
    }
  }

  async writeOnThreads(source: SourceRows, threads: Threads): Promise<void> {
    const lanes = threads.lanes('delimited', (job: DelimitedJob) =>
      encodePieces(job, source.files[job.pieces[0].file].source),
    );
    for await (const { job, result } of inOrder(this.jobs(source), lanes, lanes.length * 3)) {
      this.report(source);
      if (!result.bytes) {
        await this.writePieces(source, job.pieces);
        continue;
      }
      await this.flush();
      await this.sink.write(result.bytes);
      this.rows += result.rows;
      this.encoder.guarded += result.guarded;
      this.piecesDone += job.pieces.length;
    }
  }

  private *jobs({ pieces, files, table, mayRepeatKeys }: SourceRows): Generator<DelimitedJob> {
    const style = { delimiter: this.options.delimiter, raw: this.options.raw };
    for (let next = 0; next < pieces.length;) {
      const { file } = pieces[next];
      const group: Piece[] = [];
      for (let bytes = 0; bytes < JOB_BYTES && pieces[next]?.file === file; next++) {
        const { content } = pieces[next];
        group.push(pieces[next]);
        bytes += 'segments' in content ? sizeOf(content.segments) : JOB_BYTES;
      }
      yield { source: shared(files[file].source), pieces: group, table, style, mayRepeatKeys };
    }
  }

  private report({ pieces }: SourceRows): void {
    checkpoint(this.options.task, this.piecesDone / pieces.length, 'Writing rows');
  }
}
