import type { Threads } from '../common/lanes';
import { checkpoint, type Task } from '../common/task';
import type { Table } from '../plan/plan';
import type { DataFile } from '../read/data-file';
import { Tape, withSpareTape } from '../read/json/tape';
import { END, START } from '../read/json/tokens';
import { NONE } from '../read/values/values';
import { rowsOfBatch } from './batches/batch';
import { CompiledTable, type TableRules } from './batches/compiled-table';
import type { Frame } from './batches/frame';
import { needOf } from './needs';
import { fileOffset, pieceLoader, type LoadedPiece } from './piece-reader';
import { piecesOf, type Piece } from './pieces';
import type { Row, Rows } from './rows';

/** The row counts of the pieces counted so far, as running totals. Shared by tables that have the same rows. */
export type RowIndexes = Map<string, number[]>;

/** A table's rows, made from the files each time that they are asked for. */
export class SourceRows implements Rows {
  readonly unviewed = this;
  private allPieces: Piece[] | undefined;
  private totals: number[] | undefined;
  private compiled: Compiled | undefined;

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
    const { table, load } = (this.compiled ??= this.compile(this.table));
    const tape = new Tape();
    for (const [nth, piece] of this.pieces.entries()) {
      checkpoint(task, nth / this.pieces.length, 'Reading rows');
      for (const frame of table.frames(await load(tape, piece))) {
        yield rowsOfBatch(table.batchOf(frame));
        checkpoint(task, nth / this.pieces.length, 'Reading rows');
      }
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
    const rows = new Array<Row>(rowNumbers.length);
    await this.visit(rowNumbers, task, (table, frame, slots) =>
      rowsOfBatch(table.batchOf(frame)).forEach((row, nth) => (rows[slots[nth]] = row)),
    );
    return rows;
  }

  async locate(row: number, column: number): ReturnType<Rows['locate']> {
    let found: { file: DataFile; start: number; end: number } | undefined;
    await this.visit([row], undefined, (table, frame) => {
      const { content, file } = frame.levels[0].items.setting.piece;
      if ('block' in content) return;
      const trail = table.trail(frame, column).map((nodes) => nodes.asJson());
      const { tape, tokens } = trail.find((nodes) => nodes.tokens[0] !== NONE && nodes.tape === trail.at(-1)!.tape)!;
      const offsetOf = (edge: number): number => fileOffset(content.segments, tape.tokens[tokens[0] + edge]);
      found = { file: this.files[file], start: offsetOf(START), end: offsetOf(END) };
    });
    return (
      found && { start: await found.file.lines.placeOf(found.start), end: await found.file.lines.placeOf(found.end) }
    );
  }

  private compile(rules: TableRules): Compiled {
    const load = pieceLoader(rules, this.mayRepeatKeys, (file) => this.files[file].source);
    return { table: new CompiledTable(rules), load };
  }

  /** Gives frames of just these rows, in source order. `slots` are their rows' places in `rowNumbers`. */
  private async visit(
    rowNumbers: ArrayLike<number>,
    task: Task | undefined,
    onFrame: (table: CompiledTable, frame: Frame, slots: number[]) => void,
  ): Promise<void> {
    const slots = Array.from(rowNumbers, (_, slot) => slot).sort((a, b) => rowNumbers[a] - rowNumbers[b]);
    if (slots.length === 0) return;
    const totals = await this.countTo(rowNumbers[slots.at(-1)!] + 1, task);
    const absent = slots.find((slot) => !(rowNumbers[slot] >= 0 && rowNumbers[slot] < totals.at(-1)!));
    if (absent !== undefined) throw new RangeError(`There is no row ${rowNumbers[absent]}.`);
    const { table, load } = (this.compiled ??= this.compile(this.table));
    await withSpareTape(async (tape) => {
      for (let nth = 0, done = 0; done < slots.length; nth++) {
        const isNextBefore = (row: number): boolean => rowNumbers[slots[done]] < row;
        if (!isNextBefore(totals[nth])) continue;
        checkpoint(task, done / slots.length, 'Reading rows');
        let first = totals[nth - 1] ?? 0;
        for (const frame of table.frames(await load(tape, this.pieces[nth]))) {
          const own: number[] = [];
          while (isNextBefore(first + frame.length)) own.push(slots[done++]);
          if (own.length > 0) onFrame(table, frame.take(Int32Array.from(own, (slot) => rowNumbers[slot] - first)), own);
          if (!isNextBefore(totals[nth])) break;
          first += frame.length;
        }
      }
    });
  }

  /** Counts pieces until they hold `rows` rows, or all are counted. */
  private async countTo(rows: number, task?: Task): Promise<number[]> {
    const { pieces } = this;
    const { expansions, filter = [] } = this.table;
    const totals = (this.totals ??= this.sharedTotals());
    const { table, load } = this.compile({ expansions, filter, columns: [] });
    const isRowEach = expansions.length === 0 && filter.length === 0;
    await withSpareTape(async (tape) => {
      for (let nth = totals.length; nth < pieces.length && (totals[nth - 1] ?? 0) < rows; nth = totals.length) {
        checkpoint(task, nth / pieces.length, 'Counting rows');
        const count = isRowEach ? pieces[nth].records : table.count(await load(tape, pieces[nth]));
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

interface Compiled {
  table: CompiledTable;
  load(tape: Tape, piece: Piece): Promise<LoadedPiece>;
}
