import type { Area } from '../../../../server/src/protocol/preview';
import { clamp } from '../format';

export const HEADER_ROW = -1;

export interface Position {
  row: number;
  column: number;
}

/** The block between two corners. `focus` is the one that the keyboard moves. */
export interface Selection {
  anchor: Position;
  focus: Position;
}

export function selectCell(position: Position): Selection {
  return { anchor: position, focus: position };
}

export function within({ anchor, focus }: Selection, rows: number, columns: number): Selection {
  const fit = ({ row, column }: Position): Position => ({
    row: clamp(row, HEADER_ROW, rows - 1),
    column: clamp(column, 0, columns - 1),
  });
  return { anchor: fit(anchor), focus: fit(focus) };
}

/** The selected cells. Headers alone stand for their whole columns. */
export function areaOf({ anchor, focus }: Selection, rowCount: number): Area {
  const row = Math.max(0, Math.min(anchor.row, focus.row));
  const last = Math.max(anchor.row, focus.row);
  return {
    row,
    rows: last === HEADER_ROW ? rowCount : last - row + 1,
    column: Math.min(anchor.column, focus.column),
    columns: Math.abs(anchor.column - focus.column) + 1,
  };
}

/** The columns whose headers are selected. */
export function selectedHeaders<Column>(selection: Selection, columns: Column[]): Column[] {
  if (selection.anchor.row !== HEADER_ROW || selection.focus.row !== HEADER_ROW) return [];
  const area = areaOf(selection, 0);
  return columns.slice(area.column, area.column + area.columns);
}

export function contains(area: Area, row: number, column: number): boolean {
  return row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns;
}

/** Where each movement key leads from `focus`, before the result is fitted to the grid. */
export function moves({ row, column }: Position, pageRows: number): Record<string, Position> {
  return {
    ArrowUp: { row: row - 1, column },
    ArrowDown: { row: row + 1, column },
    ArrowLeft: { row, column: column - 1 },
    ArrowRight: { row, column: column + 1 },
    PageUp: { row: Math.max(0, row - pageRows), column },
    PageDown: { row: row + pageRows, column },
    Home: { row, column: 0 },
    End: { row, column: Infinity },
    'Mod+ArrowUp': { row: 0, column },
    'Mod+ArrowDown': { row: Infinity, column },
    'Mod+ArrowLeft': { row, column: 0 },
    'Mod+ArrowRight': { row, column: Infinity },
    'Mod+Home': { row: 0, column: 0 },
    'Mod+End': { row: Infinity, column: Infinity },
  };
}
