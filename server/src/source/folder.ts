import { endingOf, isCompressedName, kindOfName, type NamedKind } from '../common/data-files';
import { InputError } from '../common/errors';
import { plural } from '../common/wording';
import type { Note } from '../plan/plan';
import { kindOfContent } from '../read/containers';
import type { ByteSource } from '../read/source';
import type { Files } from './host';
import { refuseLakeTable } from './lake-tables';
import { readPartitions } from './partitions';
import { folderName, looseFiles, type Source } from './source';

/** Hidden files, what Spark writes beside data, and recipes. */
const NOT_DATA = /^[._]|^node_modules$|\.flatwise\.json$/i;
/** A partition column's name may start with an underscore. */
const UNDERSCORE_PARTITION = /^_[^=]*=/;
/** A folder's table is its files of the first of these that it has, so that an export or archive beside them is not. */
const PREFERENCE: NamedKind[][] = [['json', 'parquet'], ['avro'], ['csv'], ['log'], ['zip']];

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
  const kinds = PREFERENCE.find((each) => listed.some(({ kind }) => each.includes(kind!)));
  if (!kinds) throw new InputError('The folder has no JSON, Parquet, Avro, CSV or log file.', { file: path });

  const isTaken = ({ kind }: Listed): boolean => kinds.includes(kind!);
  const taken = listed.filter(isTaken);
  const sources: ByteSource[] = [];
  for (const file of taken) sources.push(await files.open(file.path));
  const { partitions, values } = readPartitions(taken.map(({ folders }) => folders));
  const isPartitioned = partitions.length > 0;
  return {
    name: isPartitioned ? folderName(path) : looseFiles(sources).name,
    files: sources.map((bytes, nth) => ({ bytes, partition: isPartitioned ? values[nth] : undefined })),
    address: { kind: 'folder', path, endings: [...new Set(taken.map((file) => endingOf(file.path)))], partitions },
    notes: passedOver(listed.filter((file) => !isTaken(file))),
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
    if (NOT_DATA.test(name) && !UNDERSCORE_PARTITION.test(name)) continue;
    const path = files.join(folder, name);
    const entry = await files.kindOf(path);
    if (entry === 'folder') await listInto(listed, files, path, [...folders, name], visited);
    else if (entry === undefined) throw new InputError('There is no such file or folder.', { file: path });
    else if (!NOT_DATA.test(name))
      listed.push({ path, folders, kind: entry === 'file' ? await kindOfFile(files, path) : undefined });
  }
}

async function kindOfFile(files: Files, path: string): Promise<NamedKind | undefined> {
  if (endingOf(path) === '') return kindOfContent(await files.open(path));
  return kindOfName(path) ?? (isCompressedName(path) ? 'json' : undefined);
}

function passedOver(others: Listed[]): Note[] {
  if (others.length === 0) return [];
  const message = `Passed over ${plural(others.length, 'file')} of another kind, such as ${others[0].path}.`;
  return [{ code: 'passed-over', severity: 'warning', message }];
}
