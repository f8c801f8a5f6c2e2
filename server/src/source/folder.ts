import { endingOf, type NamedKind } from '../common/data-files';
import { InputError } from '../common/errors';
import { kindOfContent } from '../read/containers';
import type { ByteSource } from '../read/source';
import { chooseFiles, hasNoExtension, isHiddenFile, isHiddenFolder, kindByName } from './choose-files';
import type { Files } from './host';
import { refuseLakeTable } from './lake-tables';
import { readPartitions } from './partitions';
import { folderName, looseFiles, type Source } from './source';

interface Listed {
  path: string;
  /** The folders between the table's and the file. */
  folders: string[];
  kind?: NamedKind;
}

/** The data files in and below a folder, in name order, with the values of their `name=value` folders. */
export async function openFolder(files: Files, path: string): Promise<Source> {
  const listed: Listed[] = [];
  await listInto(listed, files, path, [], new Set());
  const { taken, notes } = chooseFiles(listed);
  if (taken.length === 0)
    throw new InputError('The folder has no JSON, Parquet, Avro, CSV or log file.', { file: path });

  const sources: ByteSource[] = [];
  for (const file of taken) sources.push(await files.open(file.path));
  const { partitions, values } = readPartitions(taken.map(({ folders }) => folders));
  const isPartitioned = partitions.length > 0;
  return {
    name: isPartitioned ? folderName(path) : looseFiles(sources).name,
    files: sources.map((bytes, nth) => ({ bytes, partition: isPartitioned ? values[nth] : undefined })),
    address: { kind: 'folder', path, endings: [...new Set(taken.map((file) => endingOf(file.path)))], partitions },
    notes,
  };
}

async function listInto(
  listed: Listed[],
  files: Files,
  folder: string,
  folders: string[],
  visited: Set<string | undefined>,
): Promise<void> {
  // Links can lead back to a folder above.
  if (visited.size === visited.add((await files.identityOf(folder)) ?? folder).size) return;
  const names = await files.list(folder);
  await refuseLakeTable(files, folder, names);
  for (const name of names) {
    if (isHiddenFolder(name)) continue;
    const path = files.join(folder, name);
    const entry = await files.kindOf(path);
    if (entry === 'folder') await listInto(listed, files, path, [...folders, name], visited);
    else if (entry === undefined) throw new InputError('There is no such file or folder.', { file: path });
    else if (!isHiddenFile(name))
      listed.push({ path, folders, kind: entry === 'file' ? await kindOfFile(files, path) : undefined });
  }
}

async function kindOfFile(files: Files, path: string): Promise<NamedKind | undefined> {
  return hasNoExtension(path) ? kindOfContent(await files.open(path)) : kindByName(path);
}
