import { formatCount } from '../../common/wording';

/** Below the header. */
export const MAX_ROWS = 1_048_575;
const MAX_COLUMNS = 16_384;
export const INSTEAD = 'Export Parquet or CSV instead.';

/** Why a table of this size does not fit a sheet, if it does not. */
export function beyondSheet({ rows, columns }: { rows: number; columns: number }): string | undefined {
  if (columns > MAX_COLUMNS) {
    return `The table has ${formatCount(columns)} columns, and an Excel sheet holds ${formatCount(MAX_COLUMNS)}. ${INSTEAD}`;
  }
  if (rows <= MAX_ROWS) return undefined;
  return `The table has more than the ${formatCount(MAX_ROWS)} rows that an Excel sheet holds. ${INSTEAD}`;
}
