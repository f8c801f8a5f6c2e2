// The decoder is fed a block at a time, so that neither a forged size nor a run of tiny blocks can fill memory.
import { Decompress } from 'fzstd';
import { InputError } from '../../common/errors';
import { MAX_ZSTD_WINDOW_BYTES } from '../../common/limits';
import { formatMebibytes } from '../../common/wording';
import { bytesOf, viewOf, type ByteSource, type Spool } from '../source';
import { UnpackLimit } from './limit';
import { Xxh64 } from './xxh64';

const FRAME_MARK = 0xfd2fb528;
const SKIPPABLE_MARK = 0x184d2a5;
const REPEATED_BYTE = 1;

interface FrameHeader {
  length: number;
  window: number;
  /** What the frame unpacks to, if it says. */
  size?: number;
  hasChecksum: boolean;
  needsDictionary: boolean;
}

export async function unzstd(file: ByteSource, spool: Pick<Spool, 'write'>): Promise<void> {
  const frames = new Frames(file, spool);
  for (let at = 0; at < file.size;) at = await frames.unpack(at);
}

class Frames {
  private readonly damage: InputError;
  private readonly limit: UnpackLimit;
  private readonly spool: Pick<Spool, 'write'>;

  constructor(
    private readonly file: ByteSource,
    spool: Pick<Spool, 'write'>,
  ) {
    this.damage = this.refusal('The Zstandard data is cut off or damaged.');
    this.limit = new UnpackLimit(file);
    this.spool = this.limit.on(spool);
  }

  /** Returns where the frame at `start` ends. */
  async unpack(start: number): Promise<number> {
    const opening = await this.view(start, 8);
    const mark = opening.getUint32(0, true);
    if (mark >>> 4 === SKIPPABLE_MARK) return start + 8 + opening.getUint32(4, true);
    if (mark !== FRAME_MARK) throw this.damage;
    const header = headerOf(await this.file.read(start, 18));
    if (header.needsDictionary) throw this.refusal('The Zstandard data needs a dictionary. Unpack it first.');
    this.limit.check(header.size ?? 0);
    if (header.window > MAX_ZSTD_WINDOW_BYTES) {
      const most = formatMebibytes(MAX_ZSTD_WINDOW_BYTES);
      throw this.refusal(`The Zstandard window is above the limit of ${most}. Unpack it first, with zstd --long=31.`);
    }
    return this.unpackBlocks(start, header);
  }

  private async unpackBlocks(start: number, { length, size, hasChecksum }: FrameHeader): Promise<number> {
    const blocks: Uint8Array[] = [];
    const decoder = new Decompress((block) => void blocks.push(block.slice()));
    const hash = new Xxh64();
    let unpacked = 0;
    let end = start + length;
    for (let from = start, isLast = false; !isLast; from = end) {
      const opening = await this.view(end, 3);
      const bits = opening.getUint16(0, true) | (opening.getUint8(2) << 16);
      isLast = (bits & 1) === 1;
      end += 3 + (((bits >> 1) & 3) === REPEATED_BYTE ? 1 : bits >> 3) + (isLast && hasChecksum ? 4 : 0);
      const packed = bytesOf(await this.view(from, end - from));
      try {
        decoder.push(packed, isLast);
      } catch {
        throw this.damage;
      }
      for (const block of blocks.splice(0)) {
        if (hasChecksum) hash.add(block);
        unpacked += block.length;
        await this.spool.write(block);
      }
    }
    if (size !== undefined && size !== unpacked) throw this.damage;
    if (hasChecksum && (await this.view(end - 4, 4)).getUint32(0, true) !== hash.finish()) throw this.damage;
    return end;
  }

  private view(offset: number, length: number): Promise<DataView> {
    return viewOf(this.file, offset, length, this.damage);
  }

  private refusal(reason: string): InputError {
    return new InputError(reason, { file: this.file.name });
  }
}

function headerOf(bytes: Uint8Array): FrameHeader {
  const flags = bytes[4];
  const isOneSegment = (flags & 0x20) !== 0;
  const dictionaryAt = isOneSegment ? 5 : 6;
  const sizeAt = dictionaryAt + [0, 1, 2, 4][flags & 3];
  const sizeBytes = [isOneSegment ? 1 : 0, 2, 4, 8][flags >> 6];
  const stated = bytes.subarray(sizeAt, sizeAt + sizeBytes).reduceRight((sum, byte) => sum * 256 + byte, 0);
  const size = sizeBytes === 0 ? undefined : stated + (sizeBytes === 2 ? 256 : 0);
  return {
    length: sizeAt + sizeBytes,
    window: isOneSegment ? size! : 2 ** (10 + (bytes[5] >> 3)) * (1 + (bytes[5] & 7) / 8),
    size,
    hasChecksum: (flags & 4) !== 0,
    needsDictionary: bytes.subarray(dictionaryAt, sizeAt).some((byte) => byte !== 0),
  };
}
