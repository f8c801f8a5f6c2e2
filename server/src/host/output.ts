import { closeSync, fchmodSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Output } from '../source/host';
import { asFileError } from './file-errors';

const unfinished = new Set<string>();

/** For a process that is about to be ended by a signal. */
export function removeUnfinishedFiles(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** Writes beside each path and renames at the end, so that a failure leaves the old files whole. */
export async function writeAllAtomically<T>(files: Output<T>[]): Promise<T[]> {
  const moves: [string, string][] = [];
  const results: T[] = [];
  let current = '';
  try {
    for (const { path, write } of files) {
      current = path;
      const old = statSync(path, { throwIfNoEntry: false });
      // A device or pipe cannot be replaced, and a link should stay a link.
      const target = old?.isFile() ? realpathSync(path) : path;
      const draft =
        old && !old.isFile() ? path : join(dirname(target), `.${basename(target).slice(0, 40)}.${crypto.randomUUID()}`);
      const descriptor = openSync(draft, 'w');
      try {
        if (draft !== path) {
          unfinished.add(draft);
          moves.push([draft, target]);
          if (old) fchmodSync(descriptor, old.mode);
        }
        results.push(await write({ write: async (bytes) => writeFileSync(descriptor, bytes) }));
      } finally {
        closeSync(descriptor);
      }
    }
    for (const [draft, target] of moves) renameSync(draft, (current = target));
    return results;
  } catch (error) {
    throw asFileError(error, current);
  } finally {
    for (const [draft] of moves) {
      rmSync(draft, { force: true });
      unfinished.delete(draft);
    }
  }
}
