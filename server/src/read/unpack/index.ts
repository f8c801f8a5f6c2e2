import { InputError } from '../../common/errors';
import type { Head } from '../container';
import type { FileFacts } from '../file-facts';
import { chunksOf, type ByteSource, type Spool } from '../source';
import { gunzip, type Inflater } from './gzip';

export type Compression = NonNullable<FileFacts['compression']>;

const LARGE_BYTES = 1 << 20;

/** The first four bytes, in hex. Parallel `zstd` starts with a frame that decoders skip. */
const MARKS: [Compression, RegExp][] = [
  ['gzip', /^1f8b/],
  ['zstd', /^(28b52ffd|5.2a4d18)/],
  ['zip', /^504b(0304|0506)/],
];
const OTHER_MARKS: [string, RegExp][] = [
  ['xz', /^fd377a58/],
  ['bzip2', /^425a683[1-9]/],
  ['LZ4', /^04224d18/],
  ['7-Zip', /^377abcaf/],
];

function kindIn<Kind>(marks: [Kind, RegExp][], { bytes }: Head): Kind | undefined {
  const mark = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
  return marks.find(([, pattern]) => pattern.test(mark))?.[0];
}

/** The content decides, never the name. */
export function compressionOf(head: Head): Compression | undefined {
  return kindIn(MARKS, head);
}

export function refuseOtherCompression(file: ByteSource, head: Head): void {
  const other = kindIn(OTHER_MARKS, head);
  if (other) {
    throw new InputError(`The file is compressed with ${other}. Unpack it first, or use gzip.`, { file: file.name });
  }
}

/** For the kinds that hold one file. */
export async function decompress(
  file: ByteSource,
  compression: 'gzip' | 'zstd',
  spool: Spool,
  largeGunzip?: () => Inflater,
): Promise<void> {
  if (compression === 'zstd') return (await import('./zstd')).unzstd(file, spool);
  const damage = new InputError('The gzip data is cut off or damaged.', { file: file.name });
  return gunzip(chunksOf(file, LARGE_BYTES), spool, damage, file.size > LARGE_BYTES ? largeGunzip?.() : undefined);
}
