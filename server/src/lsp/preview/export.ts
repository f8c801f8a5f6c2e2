import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { plural } from '../../common/wording';
import { checkpoint, type Task } from '../../common/task';
import { refuseToReplace, writeAllAtomically } from '../../host';
import { asFileError } from '../../host/file-errors';
import type { ExportChoice, Result } from '../../protocol/preview';
import { EXPORT_FORMATS, exportRows } from '../../table/export';
import { tableFileNames } from '../../table/file-names';
import type { Shown } from './shown';

/** No file is replaced until all are written. */
export async function exportShown(
  shown: Shown,
  choice: ExportChoice,
  path: string,
  task: Task,
): Promise<Result<'export'>> {
  const { flattening } = shown;
  const { format, raw } = choice;
  const { extension } = EXPORT_FORMATS.find(({ id }) => id === format)!;
  const toFolder = flattening.plan.split && !choice.shown;
  const files = toFolder
    ? tableFileNames(flattening.plan.tables, extension).map((name, at) => ({
        path: join(path, name),
        rows: flattening.rows(at),
      }))
    : [{ path, rows: choice.shown ? shown.view : shown.rows }];
  refuseToReplace(
    shown.dataset.origin.files,
    files.map((file) => file.path),
  );
  if (toFolder) await mkdir(path, { recursive: true }).catch((error) => Promise.reject(asFileError(error, path)));

  const written = await writeAllAtomically(
    files.map((file, at) => ({
      path: file.path,
      async write(sink) {
        const onProgress = (fraction: number): void => checkpoint(task, (at + fraction) / files.length, 'Exporting');
        const exported = await exportRows(file.rows, format, sink, { raw, task: { signal: task.signal, onProgress } });
        onProgress(1);
        return exported;
      },
    })),
  );
  return {
    rows: written.reduce((sum, { rows }) => sum + rows, 0),
    notes: [...written.flatMap(({ notes }) => notes.map(({ message }) => message)), ...skippedNote(shown)],
  };
}

function skippedNote({ dataset }: Shown): string[] {
  return dataset.skipped > 0 ? [`Left out ${plural(dataset.skipped, 'broken place')} in the data.`] : [];
}
