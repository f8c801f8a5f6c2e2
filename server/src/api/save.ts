// Writes what a data set gives to files. No file is replaced until all are written, and never one that is being read.
import { UsageError } from '../common/errors';
import { checkpoint } from '../common/task';
import type { Output } from '../source/host';
import { EXPORT_FORMATS, exportRows, formatOfPath, type Exported, type ExportFormat } from '../table/export';
import type { ExportOptions } from '../table/export';
import { tableFileNames } from '../table/file-names';
import type { ByteSink, Rows } from '../table/rows';
import type { Dataset } from './dataset';
import { compressedAs, withoutCompression } from './compress';

export interface TableOptions extends ExportOptions {
  format: ExportFormat;
  /** Start with a byte-order mark, by which Excel knows UTF-8. */
  byteOrderMark?: boolean;
}

export interface SavedTable extends Exported {
  path: string;
}

type TableRows = Parameters<typeof exportRows>[0] & Pick<Rows, 'table'>;

const MARKED_FORMATS: ExportFormat[] = ['csv', 'tsv'];

/** The format that a file's name asks for, under any `.gz`. */
export function formatOfOutput(path: string): ExportFormat | undefined {
  return formatOfPath(withoutCompression(path));
}

export async function writeTable(rows: TableRows, sink: ByteSink, options: TableOptions): Promise<Exported> {
  const { format, byteOrderMark } = options;
  if (byteOrderMark) {
    if (!MARKED_FORMATS.includes(format)) throw new UsageError(`A byte-order mark is for CSV and TSV, not ${format}.`);
    await sink.write(Uint8Array.of(0xef, 0xbb, 0xbf));
  }
  return exportRows(rows, format, sink, options);
}

/** With `folder`, `path` is a folder that gets a file for each table. */
export async function saveTables(
  dataset: Dataset,
  { tables, folder }: { tables: TableRows[]; folder: boolean },
  path: string,
  options: TableOptions,
): Promise<SavedTable[]> {
  const { task, format } = options;
  const { extension } = EXPORT_FORMATS.find(({ id }) => id === format)!;
  const names = tableFileNames(
    tables.map(({ table }) => table),
    extension,
  );
  const outputs = tables.map((rows, nth): Output<SavedTable> => {
    const own = folder ? dataset.about.host.files.join(path, names[nth]) : path;
    const onProgress = (fraction: number): void => checkpoint(task, (nth + fraction) / tables.length, 'Exporting');
    const write = async (sink: ByteSink): Promise<SavedTable> => {
      const exported = await writeTable(rows, sink, { ...options, task: { signal: task?.signal, onProgress } });
      onProgress(1);
      return { ...exported, path: own };
    };
    return { path: own, write };
  });
  return save(dataset, outputs, folder ? [path] : []);
}

export async function saveTexts(
  dataset: Dataset,
  texts: { path: string; text: string }[],
  folders: string[] = [],
): Promise<void> {
  const encoder = new TextEncoder();
  const outputs = texts.map(({ path, text }) => ({
    path,
    write: (sink: ByteSink) => sink.write(encoder.encode(text)),
  }));
  await save(dataset, outputs, folders);
}

export async function save<T>({ about }: Dataset, outputs: Output<T>[], folders: string[] = []): Promise<T[]> {
  const { files } = about.host;
  const existing = new Map<string | undefined, string>();
  for (const { path } of outputs) existing.set(await files.identityOf(path), path);
  existing.delete(undefined);
  for (const input of existing.size > 0 ? about.paths : []) {
    const path = existing.get(await files.identityOf(input));
    if (path !== undefined) throw new UsageError(`${path} is being read. Write to another file.`);
  }
  const compressed = outputs.map(compressedAs);
  for (const folder of folders) await files.makeFolder(folder);
  return files.writeAll(compressed);
}
