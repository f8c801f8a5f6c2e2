import type { DataType } from '../../common/data-type';
import { InputError } from '../../common/errors';
import { exactNumber } from '../../common/exact-number';
import { formatCount } from '../../common/wording';
import type { Note } from '../../plan/plan';
import { batchesOf, isFiniteNumber, type ExportOptions, type RowSource } from './writer';
import type { CellKind } from './xlsx-cells';
import { beyondSheet, INSTEAD, MAX_ROWS } from './xlsx-limits';

const MAX_CELL_LENGTH = 32_767;
const MAX_DIGITS = 15;
const SMALLEST_NUMBER = 2.2251e-308;
const MAX_WIDTH = 60;

export interface Layout {
  kind: CellKind;
  /** In characters. */
  width: number;
}

const CELL_KINDS: Partial<Record<DataType['kind'], CellKind>> = {
  boolean: 'boolean',
  integer: 'integer',
  double: 'number',
  decimal: 'number',
  date: 'date',
  timestamp: 'timestamp',
};

/**
 * Reads the rows once before anything is written. It refuses what Excel cannot open, and makes a whole column text
 * if Excel would change any of its values, so that ids sort and match alike.
 */
export async function surveyColumns(
  source: RowSource,
  options: ExportOptions,
): Promise<{ layouts: Layout[]; notes: Note[] }> {
  const { columns } = source.table;
  const refuseBeyond = (rows: number): void => {
    const reason = beyondSheet({ rows, columns: columns.length });
    if (reason) throw new InputError(reason);
  };
  refuseBeyond(0);
  // Counting makes no cells, so it finds too many rows far sooner.
  if ((options.limit ?? Infinity) > MAX_ROWS && (await source.page?.(MAX_ROWS, 1, options.task))?.length)
    refuseBeyond(MAX_ROWS + 1);
  const layouts = columns.map(({ name, type }) => ({ kind: CELL_KINDS[type.kind] ?? 'text', width: name.length }));
  const notes: Note[] = [];
  let rows = 0;
  for await (const batch of batchesOf(source, options)) {
    for (const row of batch) {
      refuseBeyond(++rows);
      for (const [index, cell] of row.entries()) {
        if (cell === null) continue;
        const { name, type } = columns[index];
        const layout = layouts[index];
        if (cell.length > MAX_CELL_LENGTH) {
          throw new InputError(
            `Row ${formatCount(rows)} has ${formatCount(cell.length)} characters in ${name}, and an Excel cell holds ${formatCount(MAX_CELL_LENGTH)}. ${INSTEAD}`,
          );
        }
        layout.width = Math.max(layout.width, cell.length);
        if (layout.kind === 'text' || excelKeeps(cell, type)) continue;
        layout.kind = 'text';
        notes.push({
          code: 'kept-as-text',
          severity: 'info',
          message: `Wrote ${name} as text, because Excel would change ${cell}.`,
        });
      }
    }
  }
  return { layouts: layouts.map(({ kind, width }) => ({ kind, width: Math.min(width, MAX_WIDTH) + 2 })), notes };
}

function excelKeeps(cell: string, { kind }: DataType): boolean {
  // Excel's calendar starts in 1900 and is a day off until that March. Its clock stops at milliseconds.
  if (kind === 'date' || kind === 'timestamp') return /^\d{4}-[^.]*(\.\d{1,3})?$/.test(cell) && cell >= '1900-03-01';
  if (kind === 'boolean' || !isFiniteNumber(cell)) return true;
  // A sheet stores a double whole, and only shows fewer digits. A long whole number is likely an id.
  if (kind === 'double' && /[.eE]/.test(cell)) return Number(cell) === 0 || Math.abs(Number(cell)) >= SMALLEST_NUMBER;
  if (cell.length <= MAX_DIGITS) return true;
  const { digits, point } = exactNumber(cell);
  return Math.max(digits.length, point) <= MAX_DIGITS;
}
