import { saveTables } from '../../api';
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
