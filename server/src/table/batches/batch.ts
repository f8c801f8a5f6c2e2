import { NONE, Values, type Vector } from '../../read/values/values';
import type { Cell, Row } from '../rows';

/** Some rows of a table, column by column. It may point into its source, and so holds only until the next is asked for. */
export interface Batch {
  length: number;
  columns: Vector[];
}

export function cellOf({ values, index }: Vector, row: number): Cell {
  return index[row] === NONE ? null : values.cell(index[row]);
}

export function vectorOfCells(length: number, cellAt: (nth: number) => Cell): Vector {
  const cells: string[] = [];
  const index = new Int32Array(length);
  for (let nth = 0; nth < length; nth++) {
    const cell = cellAt(nth);
    index[nth] = cell === null ? NONE : cells.push(cell) - 1;
  }
  return { values: Values.ofCells(cells), index };
}

export function rowsOfBatch({ length, columns }: Batch): Row[] {
  const rows = new Array<Row>(length);
  for (let row = 0; row < length; row++) {
    const cells = (rows[row] = new Array<Cell>(columns.length));
    for (let column = 0; column < columns.length; column++) cells[column] = cellOf(columns[column], row);
  }
  return rows;
}

/** A cell that equals the one above it is kept once, since parents can be large. */
export function batchOfRows(rows: Row[], width: number): Batch {
  const columns = Array.from({ length: width }, (_, column): Vector => {
    const cells: string[] = [];
    const index = Int32Array.from(rows, ({ [column]: cell }) =>
      cell === null ? NONE : (cell === cells.at(-1) ? cells.length : cells.push(cell)) - 1,
    );
    return { values: Values.ofCells(cells), index };
  });
  return { length: rows.length, columns };
}
