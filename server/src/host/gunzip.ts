import { Duplex } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { Inflater } from '../read/unpack/gzip';

/** The standard stream hands over 16 KiB at a time, and then spends longer on that than on unpacking. */
export function largeGunzip(): Inflater {
  return Duplex.toWeb(createGunzip({ chunkSize: 1 << 20 })) as Inflater;
}
