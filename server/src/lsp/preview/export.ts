import { saveTables } from '../../api';
import { refuseUnfit } from '../../api/editing';
import type { Task } from '../../common/task';
import { plural } from '../../common/wording';
import type { ExportChoice, Result } from '../../protocol/preview';
import type { Shown } from './shown';

function tablesOf(
  { flattening, view, rows }: Shown,
  choice: ExportChoice,
): { tables: Shown['rows'][]; folder: boolean } {
  const folder = flattening.plan.split && !choice.shown;
  return {
    folder,
    tables: folder ? flattening.plan.tables.map((_, at) => flattening.rows(at)) : [choice.shown ? view : rows],
  };
}

/** Throws when a table is too large for the format. */
export async function checkExport(shown: Shown, choice: ExportChoice, task: Task): Promise<void> {
  // Only a sheet has a limit, and counting a table that is not on show takes a pass.
  if (choice.format !== 'xlsx') return;
  for (const rows of tablesOf(shown, choice).tables) {
    refuseUnfit(choice.format, { rows: await rows.count(task), columns: rows.table.columns.length });
  }
}

export async function exportShown(
  shown: Shown,
  choice: ExportChoice,
  path: string,
  task: Task,
): Promise<Result<'export'>> {
  const { dataset } = shown;
  const { format, raw, byteOrderMark } = choice;
  const written = await saveTables(dataset, tablesOf(shown, choice), path, { format, raw, byteOrderMark, task });
  const skipped = dataset.skipped > 0 ? [`Left out ${plural(dataset.skipped, 'broken record')}.`] : [];
  return {
    rows: written.reduce((sum, { rows }) => sum + rows, 0),
    notes: [...written.flatMap(({ notes }) => notes.map(({ message }) => message)), ...skipped],
  };
}
