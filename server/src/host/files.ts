import { createReadStream, mkdirSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { ByteSource } from '../read/source';
import type { Files } from '../source/host';
import { asFileError } from './file-errors';
import { fileSource, stampOf } from './file-source';
import { writeAllAtomically } from './output';
import { newSpool } from './spool';

const STANDARD_INPUT = '-';

export const nodeFiles: Files = {
  kindOf: reporting((path) => {
    if (path === STANDARD_INPUT) return 'stream';
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'stream');
  }),
  list: reporting((folder) => readdirSync(folder).sort()),
  open: reporting((path) => {
    if (path === STANDARD_INPUT) return drain('stdin', process.stdin);
    const stats = statSync(path);
    if (!stats.isFile()) return drain(path, createReadStream(path));
    return fileSource(path, { path, stamp: stampOf(stats) }, stats.size);
  }),
  join,
  absolute: (path) => resolve(path),
  async identityOf(path) {
    try {
      const stats = statSync(path, { bigint: true });
      if (!stats.isFile() && !stats.isDirectory()) return undefined;
      // Some network drives number no files.
      return stats.ino ? `${stats.dev}:${stats.ino}` : realpathSync(path);
    } catch {
      // What cannot be looked at is reported when it is opened.
      return undefined;
    }
  },
  makeFolder: reporting((path) => void mkdirSync(path, { recursive: true })),
  writeAll: writeAllAtomically,
};

function reporting<T>(work: (path: string) => T | Promise<T>): (path: string) => Promise<T> {
  return async (path) => {
    try {
      return await work(path);
    } catch (error) {
      throw asFileError(error, path);
    }
  };
}

/** A stream can be read only once, and the data is read at least twice. */
async function drain(name: string, stream: AsyncIterable<Uint8Array>): Promise<ByteSource> {
  const spool = newSpool(name);
  for await (const chunk of stream) await spool.write(chunk);
  return { ...(await spool.finish()), close: spool.close };
}
