import { unreadPartitions } from './choose-files';
import { openDelta } from './delta';
import { openFolder } from './folder';
import type { Files } from './host';
import { DELTA_LOG, refusePartOfLakeTable } from './lake-tables';
import { looseFiles, type Source } from './source';

/** What files, folders and `-` for standard input hold together. */
export async function findSource(files: Files, paths: string[]): Promise<Source> {
  const sources: Source[] = [];
  for (const path of paths) sources.push(await sourceAt(files, path, paths.length === 1));
  if (sources.length === 1) return sources[0];
  const partitions = sources.flatMap(({ address }) => (address?.kind === 'folder' ? address.partitions : []));
  return {
    ...looseFiles(sources.flatMap((source) => source.files.map(({ bytes }) => bytes))),
    address: sources.find(({ address }) => address?.kind === 'nowhere')?.address,
    notes: [
      ...sources.flatMap(({ notes }) => notes),
      ...unreadPartitions(
        partitions.map(({ name }) => name),
        'Give one folder in place of several paths to have them.',
      ),
    ],
  };
}

async function sourceAt(files: Files, path: string, isAlone: boolean): Promise<Source> {
  const kind = await files.kindOf(path);
  if (kind !== 'folder') {
    return { ...looseFiles([await files.open(path)]), address: kind === 'stream' ? { kind: 'nowhere' } : undefined };
  }
  const folder = files.join(path).replace(/(?<=[^:/\\])[/\\]+$/, '');
  if (isAlone && (await files.kindOf(files.join(folder, DELTA_LOG))) === 'folder') return openDelta(files, folder);
  await refusePartOfLakeTable(files, folder);
  return openFolder(files, folder);
}
