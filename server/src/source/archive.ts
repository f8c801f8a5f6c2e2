import { InputError } from '../common/errors';
import type { Note } from '../plan/plan';
import type { ByteSource } from '../read/source';
import { zipEntries, type ZipEntry } from '../read/unpack/zip';
import {
  chooseFiles,
  hasNoExtension,
  isHiddenFile,
  isHiddenFolder,
  kindByName,
  unreadPartitions,
} from './choose-files';
import { readPartitions } from './partitions';

const LAKE_TABLE = /(^|\/)(_delta_log\/|\.hoodie\/|metadata\/[^/]+\.metadata\.json$)/;

/** The data files of a zip archive, chosen as those of a folder are. Each path starts with the archive's. */
export async function openArchive(file: ByteSource): Promise<{ entries: ZipEntry[]; notes: Note[] }> {
  const place = { file: file.name };
  const all = await zipEntries(file);
  if (all.some(({ path }) => LAKE_TABLE.test(path)))
    throw new InputError(
      'The archive holds a lake table, whose files alone may hold deleted rows. Unpack it first.',
      place,
    );

  const foldersOf = (path: string): string[] =>
    path
      .split('/')
      .slice(0, -1)
      .filter((name) => name !== '.');
  const visible = all
    .filter(({ path }) => !isHiddenFile(path.replace(/.*\//s, '')) && !foldersOf(path).some(isHiddenFolder))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  const isNamed = visible.some(({ path }) => kindByName(path) !== undefined);
  const { taken, notes } = chooseFiles(
    visible.map((entry) => {
      const mayBeData = !isNamed && (visible.length === 1 || hasNoExtension(entry.path));
      return { ...entry, kind: mayBeData ? 'json' : kindByName(entry.path) };
    }),
  );
  if (taken.length === 0) throw new InputError('The archive has no JSON, Parquet, Avro, CSV or log file.', place);
  const { partitions } = readPartitions(taken.map(({ path }) => foldersOf(path)));
  return {
    entries: taken.map(({ path, unpack }) => ({ path: `${file.name}/${path}`, unpack })),
    notes: [
      ...notes,
      ...unreadPartitions(
        partitions.map(({ name }) => name),
        `Unpack ${file.name} to have them.`,
      ),
    ],
  };
}
