import { InputError } from '../common/errors';
import type { Threads } from '../common/lanes';
import { memorySpool, type ByteSource, type Spool } from '../read/source';
import type { Inflater } from '../read/unpack/gzip';
import type { ByteSink } from '../table/rows';

/** What the stages and the facade need of their surroundings. */
export interface Host {
  files: Files;
  spool(name: string): Spool;
  /** Called between chunks of long work, to let other work run. */
  pause(): Promise<void> | undefined;
  threads?: Threads;
  /** A gzip decoder that is quicker than the standard one on large files. */
  largeGunzip?(): Inflater;
}

/** A file system. A failure is an `InputError` that names the path. */
export interface Files {
  /** Undefined when nothing is there. A stream, such as `-` for standard input, can be read only once. */
  kindOf(path: string): Promise<'file' | 'folder' | 'stream' | undefined>;
  /** The names in a folder, sorted. */
  list(folder: string): Promise<string[]>;
  open(path: string): Promise<ByteSource>;
  join(folder: string, ...names: string[]): string;
  absolute(path: string): string;
  /** The same for every name of one file or folder. Undefined for anything else. */
  identityOf(path: string): Promise<string | undefined>;
  makeFolder(path: string): Promise<void>;
  /** Replaces none of the files until all are written. */
  writeAll<T>(outputs: Output<T>[]): Promise<T[]>;
}

export interface Output<T> {
  path: string;
  write(sink: ByteSink): Promise<T>;
}

const noFiles = (path: string): Promise<never> =>
  Promise.reject(new InputError('There is no file system here.', { file: path }));

/** Keeps all in memory, has no files and never yields. */
export const plainHost: Host = {
  files: {
    kindOf: async () => undefined,
    identityOf: async () => undefined,
    join: (...names) => names.join('/'),
    absolute: (path) => path,
    list: noFiles,
    open: noFiles,
    makeFolder: noFiles,
    writeAll: ([{ path }]) => noFiles(path),
  },
  spool: memorySpool,
  pause: () => undefined,
};
