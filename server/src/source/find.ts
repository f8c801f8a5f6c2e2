import { listed } from '../common/wording';
import type { Note } from '../plan/plan';
import { openFolder } from './folder';
import type { Files } from './host';
import { refusePartOfLakeTable } from './lake-tables';
import { looseFiles, type Source } from './source';

/** What files, folders and `-` for standard input hold together. */
export async function findSource(files: Files, paths: string[]): Promise<Source> {
  const sources: Source[] = [];
  for (const path of paths) sources.push(await sourceAt(files, path));
  if (sources.length === 1) return sources[0];
  return {
    ...looseFiles(sources.flatMap((source) => source.files.map(({ bytes }) => bytes))),
    address: sources.find(({ address }) => address?.kind === 'nowhere')?.address,
    notes: [...sources.flatMap(({ notes }) => notes), ...unreadPartitions(sources)],
  };
}

async function sourceAt(files: Files, path: string): Promise<Source> {
  const kind = await files.kindOf(path);
  if (kind !== 'folder') {
    return { ...looseFiles([await files.open(path)]), address: kind === 'stream' ? { kind: 'nowhere' } : undefined };
  }
  const folder = files.join(path).replace(/(?<=[^:/\\])[/\\]+$/, '');
  await refusePartOfLakeTable(files, folder);
  return openFolder(files, folder);
}

function unreadPartitions(sources: Source[]): Note[] {
  const names = sources.flatMap(({ address }) => (address?.kind === 'folder' ? address.partitions : []));
  if (names.length === 0) return [];
  const which = listed([...new Set(names.map(({ name }) => name))]);
  const message = `The folder names give no columns for ${which}, as several paths were given. Give the one folder above them.`;
  return [{ code: 'partitions-unread', severity: 'warning', message }];
}
