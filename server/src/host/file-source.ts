import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { InputError } from '../common/errors';
import type { ByteSource } from '../read/source';
import { asFileError } from './file-errors';

/** A file as it was when it was found, or the descriptor of an open one, which all threads share. */
export type FileRef = FoundFile | number;

interface FoundFile {
  path: string;
  stamp: Stamp;
  /** A digest of how it started and ended, taken at the first read. */
  edges?: string;
}

type Stamp = Pick<Stats, 'ino' | 'size' | 'mtimeMs'>;

const EDGE_BYTES = 4096;

export function stampOf({ ino, size, mtimeMs }: Stats): Stamp {
  return { ino, size, mtimeMs };
}

/**
 * Reads block, since a cached chunk takes less time to read than to hand to another thread and back.
 * A path is opened for each read, so that no number of files runs out of descriptors and none stays locked.
 */
export function fileSource(name: string, file: FileRef, size: number, start = 0): ByteSource {
  const changed = (): InputError => new InputError('The file changed while it was being read.', { file: name });
  return {
    name,
    size,
    handle: { file, start },
    async read(offset, length, into) {
      const wanted = Math.max(0, Math.min(length, size - offset));
      const target = into?.subarray(0, wanted) ?? new Uint8Array(wanted);
      try {
        const descriptor = typeof file === 'number' ? file : openSync(file.path, 'r');
        try {
          for (let done = 0, count; done < wanted; done += count) {
            count = readSync(descriptor, target, done, wanted - done, start + offset + done);
            if (count === 0) throw changed();
          }
          if (typeof file !== 'number' && !isAsFound(descriptor, file)) throw changed();
        } finally {
          if (descriptor !== file) closeSync(descriptor);
        }
      } catch (error) {
        throw asFileError(error, name);
      }
      return target;
    },
  };
}

/** A log that has only grown still holds the bytes that were found, so reading those may go on. */
function isAsFound(descriptor: number, file: FoundFile): boolean {
  const { stamp } = file;
  const { ino, size, mtimeMs } = fstatSync(descriptor);
  const isUntouched = size === stamp.size && mtimeMs === stamp.mtimeMs;
  if (ino !== stamp.ino || !(isUntouched || size > stamp.size)) return false;
  if (isUntouched && file.edges) return true;
  const edges = edgesOf(descriptor, stamp.size);
  return edges === (file.edges ??= edges);
}

function edgesOf(descriptor: number, size: number): string {
  const edge = new Uint8Array(Math.min(size, EDGE_BYTES));
  const hash = createHash('sha256');
  for (const position of [0, size - edge.length]) {
    readSync(descriptor, edge, 0, edge.length, position);
    hash.update(edge);
  }
  return hash.digest('base64');
}
