// A lake table keeps files that hold deleted and replaced rows. Read as a plain folder, it would show them.
import { InputError } from '../common/errors';
import type { Files } from './host';
import { isPartitionFolder } from './partitions';
import { folderName } from './source';

type LakeFormat = 'Delta' | 'Iceberg' | 'Hudi';

export const DELTA_LOG = '_delta_log';

/** `names` are what the folder holds. */
export async function lakeFormatOf(files: Files, folder: string, names: string[]): Promise<LakeFormat | undefined> {
  if (names.includes(DELTA_LOG)) return 'Delta';
  if (names.includes('.hoodie')) return 'Hudi';
  const metadata = files.join(folder, 'metadata');
  if (!names.includes('metadata') || (await files.kindOf(metadata)) !== 'folder') return undefined;
  const isIceberg = (name: string): boolean => /^(v\d+|\d+-[\da-f-]+)(\.gz)?\.metadata\.json(\.gz)?$/.test(name);
  return (await files.list(metadata)).some(isIceberg) ? 'Iceberg' : undefined;
}

/** For a folder that is about to be read file by file. */
export async function refuseLakeTable(files: Files, folder: string, names: string[]): Promise<void> {
  const format = await lakeFormatOf(files, folder, names);
  if (format === 'Delta') {
    throw new InputError('This is a Delta table, which cannot be read with other files. Open it alone.', {
      file: folder,
    });
  }
  if (format) throw new InputError(`This is an Apache ${format} table. ${unreadable(format)}`, { file: folder });
}

/** A partition of a lake table, or Iceberg's `data` folder, holds old files as the whole table does. */
export async function refusePartOfLakeTable(files: Files, folder: string): Promise<void> {
  const parentOf = (path: string): string => files.join(path, '..');
  let top = files.absolute(folder);
  while (isPartitionFolder(folderName(top))) top = parentOf(top);
  const above = [
    ...(top === files.absolute(folder) ? [] : [top]),
    ...(folderName(top) === 'data' ? [parentOf(top)] : []),
  ];
  for (const table of above) {
    // A folder above may be closed to this user, and is then no table of theirs.
    const format = await lakeFormatOf(files, table, await files.list(table).catch(() => []));
    if (!format) continue;
    const advice = format === 'Delta' ? 'Open the table, whose log says which files are live.' : unreadable(format);
    throw new InputError(`This folder is part of the ${format} table ${table}. ${advice}`, { file: folder });
  }
}

function unreadable(format: LakeFormat): string {
  return `Flatwise cannot read ${format}, and the files alone may hold deleted rows. Export the table to Parquet.`;
}
