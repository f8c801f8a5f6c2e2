import { InputError } from '../../common/errors';
import type { FileFacts } from '../file-facts';
import { chunksOf, type ByteSource, type Spool } from '../source';
import { gunzip } from './gzip';

export type Compression = NonNullable<FileFacts['compression']>;

/** A file within a compressed file. Only a zip archive has several. */
export interface Packed {
  name: string;
  unpack(spool: Spool): Promise<void>;
}

const MARKS: [Compression, RegExp][] = [['gzip', /^1f8b/]];
const OTHER_MARKS: [string, RegExp][] = [
  ['Zstandard', /^28b52ffd/],
  ['xz', /^fd377a58/],
  ['bzip2', /^425a683[1-9]/],
];

async function markOf(file: ByteSource): Promise<string> {
  return Array.from(await file.read(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The content decides, never the name. */
export async function compressionOf(file: ByteSource): Promise<Compression | undefined> {
  const mark = await markOf(file);
  return MARKS.find(([, pattern]) => pattern.test(mark))?.[0];
}

export async function refuseOtherCompression(file: ByteSource): Promise<void> {
  const mark = await markOf(file);
  const other = OTHER_MARKS.find(([, pattern]) => pattern.test(mark))?.[0];
  if (other) {
    throw new InputError(`The file is compressed with ${other}. Unpack it first, or use gzip.`, { file: file.name });
  }
}

export async function packedFiles(file: ByteSource): Promise<Packed[]> {
  const damage = new InputError('The gzip data is cut off or damaged.', { file: file.name });
  return [{ name: file.name, unpack: (spool) => gunzip(chunksOf(file, 1 << 16), spool, damage) }];
}
