import type { Address } from '../common/address';
import type { Declared } from '../common/declared';
import type { Note } from '../plan/plan';
import type { InTable } from '../read/container';
import type { FileFacts } from '../read/file-facts';
import type { ByteSource } from '../read/source';

/** A table as it is stored: its live files, and what is known of it apart from them. */
export interface Source {
  /** What to call the table. */
  name: string;
  files: SourceFile[];
  address?: Address;
  notes: Note[];
  /** The table's own schema, given what its files declare. */
  declare?(inFiles: Declared[]): Declared;
}

export interface SourceFile {
  bytes: ByteSource;
  partition?: FileFacts['partition'];
  inTable?: InTable;
}

/** Files that were named one by one. One gives its own name to the table; several give their folder's. */
export function looseFiles(sources: ByteSource[]): Source {
  const folders = new Set(sources.map((source) => source.name.split(/[\\/]/).at(-2)));
  const folder = (folders.size === 1 && [...folders][0]?.replace(/^\.+$/, '')) || 'records';
  const name = sources.length === 1 ? stemOf(sources[0].name) : folder;
  return { name, files: sources.map((bytes) => ({ bytes })), notes: [] };
}

export function stemOf(path: string): string {
  return path.replace(/^.*[\\/]/s, '').replace(/(\.(snappy|zstd|gz|gzip))?(\.\w+)?(\.gz|\.zst)?$/i, '') || 'records';
}

/** The name of a table that a whole folder holds. */
export function folderName(path: string): string {
  return path.replace(/^.*[\\/]/s, '').replace(/^\.+$/, '') || 'records';
}
