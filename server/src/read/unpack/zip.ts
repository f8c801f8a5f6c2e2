// Reads an archive by its directory, which alone is sure to have each file's size and checksum.
import { InputError } from '../../common/errors';
import { bytesOf, chunksOf, skipBytes, viewOf, type ByteSource, type Spool } from '../source';
import { gunzip } from './gzip';
import { UnpackLimit } from './limit';

const END_MARK = 0x06054b50;
const END_64_LOCATOR_MARK = 0x07064b50;
const ENTRY_MARK = 0x02014b50;
const END_BYTES = 22;
const LONGEST_COMMENT = 0xffff;
/** In place of a number that needs 64 bits. */
const SEE_EXTRA = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);

export interface ZipEntry {
  /** Within the archive, with `/` between folders. */
  path: string;
  unpack(spool: Spool): Promise<void>;
}

interface Listing {
  path: string;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

export async function zipEntries(file: ByteSource): Promise<ZipEntry[]> {
  const refusal = (reason: string): InputError => new InputError(reason, { file: file.name });
  const damage = refusal('The zip archive is cut off or damaged.');
  const listings = await readDirectory(file, damage).catch((error: unknown) => {
    throw error instanceof RangeError ? damage : error;
  });
  if (listings.some(({ path }) => path === 'xl/workbook.xml' || path === 'xl/workbook.bin'))
    throw refusal('This is an Excel workbook. Save the sheet as CSV.');

  const limit = new UnpackLimit(file);
  let stated = 0;
  const unpack = async (listing: Listing, spool: Spool): Promise<void> => {
    const { path, isEncrypted, method, offset, packedSize, size } = listing;
    if (isEncrypted) throw refusal(`${path} in the archive is encrypted. Unpack it first.`);
    if (method !== STORED && method !== DEFLATED)
      throw refusal(`${path} in the archive is not compressed with Deflate. Unpack it first.`);
    limit.check((stated += size));
    const local = await viewOf(file, offset, 30, damage);
    const start = offset + 30 + local.getUint16(26, true) + local.getUint16(28, true);
    if (start + packedSize > file.size) throw damage;
    await gunzip(asGzip(skipBytes(file, start, packedSize), listing), limit.on(spool), damage);
  };
  return listings
    .filter(({ path }) => !path.endsWith('/'))
    .map((listing) => ({ path: listing.path, unpack: (spool) => unpack(listing, spool) }));
}

/** Gzip is the same data with the same checksum, so its decoder verifies the entry too. */
async function* asGzip(packed: ByteSource, { method, checksum, size }: Listing): AsyncGenerator<Uint8Array> {
  yield GZIP_HEADER;
  for await (const chunk of chunksOf(packed, 0xffff)) {
    if (method === STORED) yield storedBlockHeader(chunk.length, false);
    yield chunk;
  }
  if (method === STORED) yield storedBlockHeader(0, true);
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, checksum, true);
  trailer.setUint32(4, size, true);
  yield bytesOf(trailer);
}

function storedBlockHeader(length: number, isLast: boolean): Uint8Array {
  return Uint8Array.of(Number(isLast), length, length >> 8, ~length, ~length >> 8);
}

async function readDirectory(file: ByteSource, damage: InputError): Promise<Listing[]> {
  const tailLength = Math.min(file.size, END_BYTES + LONGEST_COMMENT);
  const tail = await viewOf(file, file.size - tailLength, tailLength, damage);
  let end = tailLength - END_BYTES;
  while (tail.getUint32(end, true) !== END_MARK) end--;
  let [length, offset] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= 20 && tail.getUint32(end - 20, true) === END_64_LOCATOR_MARK) {
    const end64 = await viewOf(file, Number(tail.getBigUint64(end - 12, true)), 56, damage);
    [length, offset] = [40, 48].map((at) => Number(end64.getBigUint64(at, true)));
  }

  const directory = await viewOf(file, offset, length, damage);
  const listings: Listing[] = [];
  for (let at = 0; at < length;) {
    if (directory.getUint32(at, true) !== ENTRY_MARK) throw damage;
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => directory.getUint16(at + field, true));
    const extraAt = at + 46 + nameLength;
    let wide = wideNumbersAt(directory, extraAt, extraAt + extraLength);
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const number = directory.getUint32(at + field, true);
      return number === SEE_EXTRA ? Number(directory.getBigUint64((wide += 8) - 8, true)) : number;
    });
    listings.push({
      path: new TextDecoder().decode(bytesOf(directory).subarray(at + 46, extraAt)).replaceAll('\\', '/'),
      isEncrypted: (directory.getUint16(at + 8, true) & 1) === 1,
      method: directory.getUint16(at + 10, true),
      checksum: directory.getUint32(at + 16, true),
      ...{ size, packedSize, offset },
    });
    at = extraAt + extraLength + commentLength;
  }
  return listings;
}

/** Where an entry's 64-bit numbers start; out of range when it has none. */
function wideNumbersAt(directory: DataView, from: number, to: number): number {
  for (let at = from; at + 4 <= to; at += 4 + directory.getUint16(at + 2, true)) {
    if (directory.getUint16(at, true) === 1) return at + 4;
  }
  return directory.byteLength;
}
