import { applyEdits, format } from 'jsonc-parser';
import { rangeAsTsv } from '../../api/editing';
import { UsageError } from '../../common/errors';
import type { Task } from '../../common/task';
import { TILE_CELL_LENGTH, type Area, type Cell, type Result } from '../../protocol/preview';
import type { Shown } from './shown';

const MOST_COPIED_CELLS = 2_000_000;
const MOST_INDENTED = 1_000_000;

async function readArea({ view }: Shown, { row, rows, column, columns }: Area, task: Task): Promise<Cell[][]> {
  return (await view.page(row, rows, task)).map((cells) => cells.slice(column, column + columns));
}

export function cut(text: string, length: number): string {
  // Never between the halves of a surrogate pair.
  return text.length > length + 1 ? `${text.slice(0, length + 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

export async function readTile(shown: Shown, area: Area, task: Task): Promise<Cell[][]> {
  return (await readArea(shown, area, task)).map((cells) => cells.map((cell) => cell && cut(cell, TILE_CELL_LENGTH)));
}

export async function readCell(shown: Shown, row: number, column: number, task: Task): Promise<Result<'cell'>> {
  const [[text] = []] = await readArea(shown, { row, rows: 1, column, columns: 1 }, task);
  if (text === undefined) return null;
  if (text === null || shown.rows.table.columns[column].type.kind !== 'json' || text.length > MOST_INDENTED) {
    return { text };
  }
  // Only white space is added, so numbers keep their digits.
  return { text, indented: applyEdits(text, format(text, undefined, { insertSpaces: true, tabSize: 2, eol: '\n' })) };
}

export async function copyArea(shown: Shown, area: Area, header: boolean, task: Task): Promise<Result<'copy'>> {
  if (area.rows * area.columns > MOST_COPIED_CELLS) {
    throw new UsageError(
      `At most ${MOST_COPIED_CELLS.toLocaleString('en-US')} cells can be copied. Use Export for more.`,
    );
  }
  const { table } = shown.rows;
  const columns = table.columns.slice(area.column, area.column + area.columns);
  const { text, notes } = await rangeAsTsv({ ...table, columns }, await readArea(shown, area, task), { header });
  return { text, notes: notes.map(({ message }) => message) };
}
