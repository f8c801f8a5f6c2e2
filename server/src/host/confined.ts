import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { InputError } from '../common/errors';
import type { Files } from '../source/host';
import { asFileError } from './file-errors';
import { nodeFiles } from './files';

export interface ConfinedFiles extends Files {
  /** Whether any file or folder that was looked at is no longer as it was. */
  hasChanged(): boolean;
}

/** Reads only within `folders`, links resolved, and writes nothing. A relative path starts at the first folder. */
export function confinedFiles(folders: string[]): ConfinedFiles {
  const roots = folders.map(realFolder);
  const stamps = new Map<string, string>();
  const absolute = (path: string): string => resolve(folders[0], path);

  /** Does the work on the path that was checked, which has no link left to lead elsewhere. */
  function within<T>(work: (real: string, path: string) => Promise<T>): (path: string) => Promise<T> {
    return async (path) => {
      const named = absolute(path);
      // Looking at a network path would contact its server, so a name that is plainly outside is refused unseen.
      const real = [...folders, ...roots].some((folder) => contains(folder, named)) ? resolveLinks(named) : undefined;
      if (real === undefined || !roots.some((root) => contains(root, real))) {
        const how = real === undefined ? 'This is' : 'A link leads from here to a place';
        throw new InputError(`${how} outside the folders that may be read: ${folders.join(', ')}.`, { file: path });
      }
      if (!stamps.has(named)) stamps.set(named, stampAt(named));
      return work(real, path);
    };
  }

  const readOnly = (path: string): Promise<never> =>
    Promise.reject(new InputError('Nothing may be written here.', { file: path }));
  return {
    kindOf: within(nodeFiles.kindOf),
    list: within(nodeFiles.list),
    open: within(async (real, path) => {
      if ((await nodeFiles.kindOf(real)) === 'stream')
        throw new InputError('This is a pipe or a device, not a file.', { file: path });
      return { ...(await nodeFiles.open(real)), name: path };
    }),
    identityOf: (path) => within(nodeFiles.identityOf)(path).catch(() => undefined),
    join: nodeFiles.join,
    absolute,
    makeFolder: readOnly,
    writeAll: ([{ path }]) => readOnly(path),
    hasChanged: () => [...stamps].some(([path, stamp]) => stampAt(path) !== stamp),
  };
}

function realFolder(folder: string): string {
  try {
    if (!statSync(folder).isDirectory()) throw new InputError('This is not a folder.', { file: folder });
    return realpathSync.native(folder);
  } catch (error) {
    throw asFileError(error, folder);
  }
}

/** A path to nothing is placed by the nearest folder above it that exists. */
function resolveLinks(path: string): string {
  for (let above = path; ; above = dirname(above)) {
    try {
      return resolve(realpathSync.native(above), relative(above, path));
    } catch (error) {
      const isAbsent = ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (!isAbsent || above === dirname(above)) throw asFileError(error, path);
    }
  }
}

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function stampAt(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return 'absent';
  }
}
