// Which of the files in a folder or archive make its table.
import { DATA_EXTENSIONS, endingOf, isCompressedName, kindOfName, type NamedKind } from '../common/data-files';
import { listed, plural } from '../common/wording';
import type { Note } from '../plan/plan';

/** Hidden files, what Spark writes beside data, and recipes. */
const NOT_DATA = /^[._]|^node_modules$|\.flatwise\.json$/i;
/** A partition column's name may start with an underscore. */
const UNDERSCORE_PARTITION = /^_[^=]*=/;
const COPY = new RegExp(String.raw`(\.(${DATA_EXTENSIONS.join('|')})\b[^/\\]*|~)$`, 'i');
/** The table is the files of the first of these that are there, so that an export or archive beside them is not. */
const PREFERENCE: NamedKind[][] = [['json', 'parquet'], ['avro'], ['csv'], ['log'], ['zip']];

export function isHiddenFile(name: string): boolean {
  return NOT_DATA.test(name);
}

export function isHiddenFolder(name: string): boolean {
  return NOT_DATA.test(name) && !UNDERSCORE_PARTITION.test(name);
}

/** Backups and rotated logs, such as `a.json~` and `a.json.1`, are not among these. */
export function hasNoExtension(path: string): boolean {
  return endingOf(path) === '' && !COPY.test(path);
}

/** A compressed file that says no more is taken for JSON. */
export function kindByName(name: string): NamedKind | undefined {
  return kindOfName(name) ?? (isCompressedName(name) ? 'json' : undefined);
}

export function chooseFiles<File extends { path: string; kind?: NamedKind }>(
  files: File[],
): { taken: File[]; notes: Note[] } {
  const kinds = PREFERENCE.find((each) => files.some(({ kind }) => each.includes(kind!))) ?? [];
  const others = files.filter(({ kind }) => !kinds.includes(kind!));
  const taken = files.filter(({ kind }) => kinds.includes(kind!));
  const unnamed = taken.some(({ path }) => hasNoExtension(path));
  const message = `Passed over ${plural(others.length, 'file')} of another kind, such as ${others[0]?.path}.${unnamed ? ' Code that reads the folder cannot tell them from data files with no extension.' : ''}`;
  return {
    taken,
    notes: others.length > 0 ? [{ code: 'passed-over', severity: 'warning', message }] : [],
  };
}

/** Only one folder on disk has an address, and so partition columns. */
export function unreadPartitions(names: string[], advice: string): Note[] {
  if (names.length === 0) return [];
  const message = `The folders named for ${listed([...new Set(names)])} give no columns. ${advice}`;
  return [{ code: 'partitions-unread', severity: 'warning', message }];
}
