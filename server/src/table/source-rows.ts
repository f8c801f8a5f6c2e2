import type { Threads } from '../common/lanes';
import { checkpoint, type Task } from '../common/task';
import type { Table } from '../plan/plan';
import type { DataFile } from '../read/data-file';
import { MISSING } from '../read/json/members';
import { Tape, withSpareTape } from '../read/json/tape';
import { END, START } from '../read/json/tokens';
import { compileTable, type CellReader } from './cells';
import { needOf } from './needs';
import { fileOffset, loadPiece } from './piece-reader';
import { piecesOf, type Piece } from './pieces';
import type { Probe } from './probe';
import type { RowCursor } from './row-cursor';
import type { Row, Rows } from './rows';

/** A batch holds about this many cells. */
const BATCH_CELLS = 100_000;

/** The row counts of the pieces counted so far, as running totals. Shared by tables that have the same rows. */
export type RowIndexes = Map<string, number[]>;

/** A table's rows, made from the files each time that they are asked for. */
export class SourceRows implements Rows {
  private allPieces: Piece[] | undefined;
  private totals: number[] | undefined;

  constructor(
    readonly table: Table,
    readonly files: DataFile[],
    private readonly indexes: RowIndexes,
    readonly threads?: Threads,
    /** Where relative file names start. */
    private readonly folder?: string,
    /** Decides the pieces, so that a selection of columns keeps the row order of the whole. */
    private readonly wholeTable = table,
  ) {}

  get pieces(): Piece[] {
    return (this.allPieces ??= piecesOf(this.files, needOf(this.wholeTable), this.folder));
  }

  get mayRepeatKeys(): boolean {
    return this.files.some((file) => file.facts.quirks.includes('duplicate-keys'));
  }

  select(columns: number[]): Rows {
    const table = { ...this.table, columns: columns.map((column) => this.table.columns[column]) };
    return new SourceRows(table, this.files, this.indexes, this.threads, this.folder, this.wholeTable);
  }

  async *batches(task?: Task): AsyncIterable<Row[]> {
    const { cursor, readers } = this.compile();
    const size = Math.ceil(BATCH_CELLS / Math.max(1, readers.length));
    const tape = new Tape();
    for (const [nth, piece] of this.pieces.entries()) {
      checkpoint(task, nth / this.pieces.length, 'Reading rows');
      cursor.start(await this.load(tape, piece), piece);
      let batch: Row[] = [];
      let row: Row = [];
      while (cursor.next()) {
        row = readRow(cursor, readers, row);
        if (batch.push(row) < size) continue;
        yield batch;
        checkpoint(task, nth / this.pieces.length, 'Reading rows');
        batch = [];
      }
      if (batch.length > 0) yield batch;
    }
  }

  async count(task?: Task): Promise<number> {
    return (await this.countTo(Infinity, task)).at(-1) ?? 0;
  }

  async page(start: number, length: number, task?: Task): Promise<Row[]> {
    const counted = (await this.countTo(start + length, task)).at(-1) ?? 0;
    return this.pick(
      Array.from({ length: Math.min(length, counted - start) }, (_, nth) => start + nth),
      task,
    );
  }

  async pick(rowNumbers: ArrayLike<number>, task?: Task): Promise<Row[]> {
    const { cursor, readers } = this.compile();
    const rows = new Array<Row>(rowNumbers.length);
    let row: Row = [];
    await this.visit(cursor, rowNumbers, task, (slot, unchangedLevels) => {
      rows[slot] = row = readRow({ unchangedLevels }, readers, row);
    });
    return rows;
  }

  async locate(row: number, column: number): ReturnType<Rows['locate']> {
    const { cursor, readers } = this.compile();
    let found: { file: DataFile; start: number; end: number } | undefined;
    await this.visit(cursor, [row], undefined, (_slot, _unchanged, { content, file }) => {
      if ('block' in content) return;
      let probe: Probe = readers[column].probe;
      while (probe.token === MISSING || probe.tape !== cursor.record.tape) probe = probe.parent!;
      const offsetOf = (edge: number): number => fileOffset(content.segments, probe.tape.tokens[probe.token + edge]);
      found = { file: this.files[file], start: offsetOf(START), end: offsetOf(END) };
    });
    return (
      found && { start: await found.file.lines.placeOf(found.start), end: await found.file.lines.placeOf(found.end) }
    );
  }

  load(tape: Tape, piece: Piece): Promise<Tape> {
    const { source, content } = this.files[piece.file];
    return loadPiece(tape, piece, source, 'parquet' in content ? content.parquet : undefined);
  }

  private compile(): { cursor: RowCursor; readers: CellReader[] } {
    return compileTable(this.table, this.mayRepeatKeys);
  }

  /** Moves the cursor to each of the rows, in source order. `slot` is the row's place in `rowNumbers`. */
  private async visit(
    cursor: RowCursor,
    rowNumbers: ArrayLike<number>,
    task: Task | undefined,
    onRow: (slot: number, unchangedLevels: number, piece: Piece) => void,
  ): Promise<void> {
    const slots = Array.from(rowNumbers, (_, slot) => slot).sort((a, b) => rowNumbers[a] - rowNumbers[b]);
    if (slots.length === 0) return;
    const totals = await this.countTo(rowNumbers[slots.at(-1)!] + 1, task);
    await withSpareTape(async (tape) => {
      let nth = -1;
      let at = -1;
      for (const [done, slot] of slots.entries()) {
        const wanted = rowNumbers[slot];
        if (!(wanted >= 0 && wanted < totals.at(-1)!)) throw new RangeError(`There is no row ${wanted}.`);
        if (nth < 0 || wanted >= totals[nth]) {
          checkpoint(task, done / slots.length, 'Reading rows');
          do nth++;
          while (wanted >= totals[nth]);
          cursor.start(await this.load(tape, this.pieces[nth]), this.pieces[nth]);
          at = (totals[nth - 1] ?? 0) - 1;
        }
        let unchangedLevels = Infinity;
        for (; at < wanted && cursor.next(); at++) unchangedLevels = Math.min(unchangedLevels, cursor.unchangedLevels);
        onRow(slot, unchangedLevels, this.pieces[nth]);
      }
    });
  }

  /** Counts pieces until they hold `rows` rows, or all are counted. */
  private async countTo(rows: number, task?: Task): Promise<number[]> {
    const { pieces, table } = this;
    const totals = (this.totals ??= this.sharedTotals());
    const { cursor } = compileTable({ ...table, columns: [] }, this.mayRepeatKeys);
    await withSpareTape(async (tape) => {
      for (let nth = totals.length; nth < pieces.length && (totals[nth - 1] ?? 0) < rows; nth = totals.length) {
        checkpoint(task, nth / pieces.length, 'Counting rows');
        let count = pieces[nth].records;
        if (table.expansions.length > 0 || cursor.tests.length > 0) {
          cursor.start(await this.load(tape, pieces[nth]), pieces[nth]);
          count = cursor.count();
        }
        // Another request may have counted it meanwhile, to the same result.
        totals[nth] = (totals[nth - 1] ?? 0) + count;
      }
    });
    return totals;
  }

  private sharedTotals(): number[] {
    const cuts = this.pieces.map((piece) => piece.firstIndexes && Object.values(piece.firstIndexes).join());
    const key = JSON.stringify([this.table.expansions, this.table.filter ?? [], this.mayRepeatKeys, cuts]);
    if (!this.indexes.has(key)) this.indexes.set(key, []);
    return this.indexes.get(key)!;
  }
}

/** A parent's cells are shared with the row before, since they can be large. */
function readRow({ unchangedLevels }: { unchangedLevels: number }, readers: CellReader[], previous: Row): Row {
  return readers.map((reader, column) => (reader.level < unchangedLevels ? previous[column] : reader.read()));
}
