import { snappyCompressor } from 'hysnappy';
import type { DataType } from '../../../common/data-type';
import type { ByteBuffer } from '../../../read/values/byte-buffer';
import type { Values, Vector } from '../../../read/values/values';
import * as K from '../kernel-codes';
import { trimmed, Workspace } from '../kernels';
import { pack } from './pack';
import { storageOf, type Storage } from './storage';
import { writeStruct, type Struct } from './thrift';

export const ENCODINGS = { plain: 0, runs: 3, dictionary: 8 };
const PAGE_TYPES = { data: 0, dictionary: 2 };
const PAGE_ROWS = 1 << 15;
const PAGE_BYTES = 1 << 20;
/** Snappy shrinks values that repeat but not their ids, so a dictionary must save this much before compression. */
const DICTIONARY_SHARE = 0.5;
/** Longer bounds would swell the footer. */
const LONGEST_BOUND = 256;

let compress: ((bytes: Uint8Array) => Uint8Array) | undefined;

/** What is told of one column of a row group. */
export interface ChunkFacts {
  /** Of the dictionary page, which comes first; 0 without one. */
  dictionaryBytes: number;
  bytes: number;
  uncompressedBytes: number;
  nulls: number;
  /** The least and the greatest value, as stored. */
  bounds?: [Uint8Array, Uint8Array];
  /** How many cells lost digits. */
  cut: number;
}

/** The chunk in the kernels' memory. */
interface Numbered {
  space: Workspace;
  page: number;
  bounds: number;
  ids: number;
}

/** Where some bytes start and end in the row group's store. */
type Kept = [start: number, end: number];

/** Packed values, and the indexes of the batches that use them. */
interface Stretch {
  bytes: Kept;
  bounds: Kept;
  count: number;
  cut?: Set<number>;
  indexes: Kept[];
}

/** Collects one column of a row group. A value that many rows share is converted and kept once. */
export class ColumnChunk {
  /** Of the values so far. */
  bytes = 0;
  private readonly storage: Storage;
  private readonly stretches: Stretch[] = [];
  private latest: Values | undefined;
  private rows = 0;
  private cut = 0;

  constructor(
    private readonly type: DataType,
    private readonly store: ByteBuffer,
  ) {
    this.storage = storageOf(type);
  }

  add(vector: Vector, length: number): void {
    const { values, index } = trimmed(vector, length);
    if (values !== this.latest) {
      const { bytes, bounds, cut } = pack((this.latest = values), this.type, this.storage);
      this.stretches.push({
        bytes: this.keep(bytes),
        bounds: this.keep(bounds),
        count: values.count,
        cut,
        indexes: [],
      });
      this.bytes += bytes.length;
    }
    const { cut, indexes } = this.stretches.at(-1)!;
    indexes.push(this.keep(index));
    if (cut?.size) this.cut += index.filter((nth) => cut.has(nth)).length;
    this.rows += length;
  }

  write(out: ByteBuffer): ChunkFacts {
    const { rows, cut } = this;
    const { physical } = this.storage;
    const numbered = this.number();
    const { space, page, ids } = numbered;
    const { kernels } = space;
    const [distinct, distinctBytes] = [kernels.distinct.value, kernels.distinctBytes.value];
    const [held, plainBytes] = [kernels.held.value, kernels.plainBytes.value];
    const width = Math.max(1, 32 - Math.clz32(distinct - 1));
    const usesIds = physical !== K.BOOLEAN && distinctBytes + (held * width) / 8 < plainBytes * DICTIONARY_SHARE;

    const start = out.length;
    const dictionary = { 7: { 1: distinct, 2: ENCODINGS.plain } };
    let uncompressedBytes = usesIds
      ? writePage(PAGE_TYPES.dictionary, dictionary, space.bytes(page, page + distinctBytes), out)
      : 0;
    const dictionaryBytes = out.length - start;
    const step = Math.min(PAGE_ROWS, usesIds ? rows : Math.ceil((rows * PAGE_BYTES) / (plainBytes + 1)));
    const [levels, content] = [space.room(step * 4), space.room(step * 5 + (usesIds ? 0 : plainBytes))];
    for (let first = 0; first < rows; first += step) {
      const count = Math.min(step, rows - first);
      const end = kernels.writePage(ids + first * 4, count, levels, physical, usesIds ? width : 0, content);
      const encoding = usesIds ? ENCODINGS.dictionary : ENCODINGS.plain;
      const header = { 5: { 1: count, 2: encoding, 3: ENCODINGS.runs, 4: ENCODINGS.runs } };
      uncompressedBytes += writePage(PAGE_TYPES.data, header, space.bytes(content, end), out);
    }
    const bounds = held > 0 ? boundsOf(numbered, physical) : undefined;
    return { dictionaryBytes, bytes: out.length - start, uncompressedBytes, nulls: rows - held, bounds, cut };
  }

  private keep({ buffer, byteOffset, byteLength }: Uint8Array | Int32Array): Kept {
    this.store.append(new Uint8Array(buffer, byteOffset, byteLength));
    return [this.store.length - byteLength, this.store.length];
  }

  /** Gives each row the id of its value in a dictionary. */
  private number(): Numbered {
    const space = Workspace.open();
    const count = this.stretches.reduce((sum, stretch) => sum + stretch.count, 1);
    const slotBits = 33 - Math.clz32(count);
    const [page, bounds, ids] = [space.room(this.bytes), space.room(count * 4), space.room(this.rows * 4)];
    space.kernels.startChunk(page, bounds, space.room(4 << slotBits), slotBits);
    const { top } = space;
    let row = 0;
    const put = (kept: Kept): number => space.put(this.store.bytes.subarray(...kept));
    for (const stretch of this.stretches) {
      space.top = top;
      const [bytes, ownBounds, known] = [put(stretch.bytes), put(stretch.bounds), space.room(stretch.count * 4)];
      space.integers(known, stretch.count).fill(0);
      for (const index of stretch.indexes) {
        const rows = (index[1] - index[0]) / 4;
        space.kernels.addRows(put(index), rows, bytes, ownBounds, known, ids + row * 4);
        row += rows;
      }
    }
    return { space, page, bounds, ids };
  }
}

/** There are none beside NaN, which some engines put above all numbers. */
function boundsOf({ space, page, bounds }: Numbered, physical: number): ChunkFacts['bounds'] {
  if (!space.kernels.findBounds(physical)) return undefined;
  const [min, max] = [space.kernels.least, space.kernels.greatest].map(({ value: id }) => {
    const [start, end] = space.integers(bounds + id * 4, 2);
    return space.bytes(page + start + (physical === K.BYTE_ARRAY ? 4 : 0), page + end).slice();
  });
  if (physical === K.FLOAT || physical === K.DOUBLE) {
    // Parquet asks that a bound of zero take in both zeros.
    if (isZero(min)) min[min.length - 1] = 0x80;
    if (isZero(max)) max[max.length - 1] = 0;
  }
  return Math.max(min.length, max.length) <= LONGEST_BOUND ? [min, max] : undefined;
}

const isZero = (bytes: Uint8Array): boolean =>
  bytes.every((byte, at) => (at < bytes.length - 1 ? byte : byte & 0x7f) === 0);

/** Returns its size without compression. */
function writePage(type: number, header: Struct, content: Uint8Array, out: ByteBuffer): number {
  const compressed = (compress ??= snappyCompressor())(content);
  const start = out.length;
  writeStruct({ 1: type, 2: content.length, 3: compressed.length, ...header }, out);
  const headerBytes = out.length - start;
  out.append(compressed);
  return headerBytes + content.length;
}
