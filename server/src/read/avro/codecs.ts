import { Inflate } from 'fflate';
import { MAX_VALUE_BYTES } from '../../common/limits';
import { crc32 } from '../parquet/crc32';
import { bytesSource, concatBytes } from '../source';
import { unzstd } from '../unpack/zstd';
import { Malformed } from './decoder';

/** A block unpacks to more than `MAX_VALUE_BYTES`. */
export class TooLarge extends Error {}

type Codec = (packed: Uint8Array) => Promise<Uint8Array>;

/** Little enough that it cannot swell far past the limit before that is seen. */
const INFLATED_AT_ONCE = 16 * 1024;

export const CODECS = new Map<string, Codec>([
  ['null', async (packed) => packed],
  ['deflate', (packed) => collect(async (take) => inflate(packed, take))],
  ['snappy', unsnappy],
  [
    'zstandard',
    (packed) => collect((take) => unzstd(bytesSource('', packed), { write: async (bytes) => take(bytes) })),
  ],
]);

async function collect(produce: (take: (bytes: Uint8Array) => void) => Promise<void>): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  await produce((bytes) => {
    if ((size += bytes.length) > MAX_VALUE_BYTES) throw new TooLarge();
    parts.push(bytes);
  });
  return concatBytes(parts);
}

function inflate(packed: Uint8Array, take: (bytes: Uint8Array) => void): void {
  const stream = new Inflate(take);
  for (let at = 0; at < packed.length; at += INFLATED_AT_ONCE) {
    stream.push(packed.subarray(at, at + INFLATED_AT_ONCE), at + INFLATED_AT_ONCE >= packed.length);
  }
}

/** The data starts with its unpacked length, and is followed by a checksum. */
async function unsnappy(packed: Uint8Array): Promise<Uint8Array> {
  const lengthBytes = packed.subarray(0, packed.findIndex((byte) => byte < 0x80) + 1);
  const length = lengthBytes.reduceRight((sum, byte) => sum * 128 + (byte & 0x7f), 0);
  if (length > MAX_VALUE_BYTES) throw new TooLarge();
  const { compressors } = await import('hyparquet-compressors');
  const bytes = compressors.SNAPPY!(packed.subarray(0, -4), length);
  if (crc32(bytes) !== new DataView(packed.buffer, packed.byteOffset).getInt32(packed.length - 4))
    throw new Malformed();
  return bytes;
}
