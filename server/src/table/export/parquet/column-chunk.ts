import { snappyCompressor } from 'hysnappy';
import { typeName, type DataType } from '../../../common/data-type';
import { ByteBuffer } from '../../../read/values/byte-buffer';
import type { Spans } from '../../../read/values/spans';
import { NONE, type Values, type Vector } from '../../../read/values/values';
import { Dictionary } from './dictionary';
import { writeBits, writeRuns } from './runs';
import { boundsOf, type Bounds } from './statistics';
import { storageOf, type Storage } from './storage';
import { writeStruct, type Struct } from './thrift';

export const ENCODINGS = { plain: 0, runs: 3, dictionary: 8 };
const PAGE_TYPES = { data: 0, dictionary: 2 };
const PAGE_ROWS = 1 << 15;
const PAGE_BYTES = 1 << 20;

let compress: ((bytes: Uint8Array) => Uint8Array) | undefined;

/** What the footer says of one column of a row group. */
export interface ChunkFacts {
  /** Of the dictionary page, which comes first; 0 without one. */
  dictionaryBytes: number;
  bytes: number;
  uncompressedBytes: number;
  nulls: number;
  bounds?: Bounds;
}

/** Collects one column of a row group. Each distinct value is converted and kept once. */
export class ColumnChunk {
  /** How many cells lost digits. */
  cut = 0;
  private readonly storage: Storage;
  private readonly dictionary: Dictionary;
  /** For each row, its value's id or `NONE`. */
  private ids = new Int32Array(0);
  private rows = 0;
  private readonly scratch = new ByteBuffer();
  /** For each of the last batch's values, its id plus one once it has one; negated if it lost digits. */
  private known: { values: Values; ids: Int32Array } | undefined;

  constructor(private readonly type: DataType) {
    this.storage = storageOf(type);
    this.dictionary = new Dictionary(this.storage.physical === 'bytes' ? 4 : 0);
  }

  /** Of the distinct values. */
  get bytes(): number {
    return this.dictionary.page.length;
  }

  add({ values, index }: Vector, length: number): void {
    if (this.known?.values !== values) this.known = { values, ids: new Int32Array(values.count) };
    if (this.rows + length > this.ids.length) {
      const larger = new Int32Array((this.rows + length) * 2);
      larger.set(this.ids);
      this.ids = larger;
    }
    const { ids, rows, dictionary } = this;
    const known = this.known.ids;
    const stored = this.storedSpans(values);
    for (let row = 0; row < length; row++) {
      const nth = index[row];
      let id = nth === NONE ? NONE + 1 : known[nth];
      if (id === 0 && nth !== NONE) {
        id = known[nth] = stored
          ? dictionary.idOf(stored, stored.starts[nth], stored.ends[nth]) + 1
          : this.converted(values, nth);
      }
      if (id < 0) this.cut++;
      ids[rows + row] = Math.abs(id) - 1;
    }
    this.rows += length;
  }

  write(out: ByteBuffer): ChunkFacts {
    const { dictionary, rows } = this;
    const { physical } = this.storage;
    const start = out.length;
    const { held, plainBytes } = this.measure();
    const width = Math.max(1, 32 - Math.clz32(dictionary.count - 1));
    const usesIds =
      physical !== 'boolean' && held > 0 && this.bytes + (held * width) / 8 < plainBytes * DICTIONARY_SHARE;
    let uncompressedBytes = 0;
    if (usesIds) {
      const header = { 7: { 1: dictionary.count, 2: ENCODINGS.plain } };
      uncompressedBytes += writePage(PAGE_TYPES.dictionary, header, dictionary.page.written(), out);
    }
    const dictionaryBytes = out.length - start;
    const step = usesIds ? PAGE_ROWS : Math.min(PAGE_ROWS, Math.ceil((rows * PAGE_BYTES) / (plainBytes + 1)));
    for (let first = 0; first < rows; first += step) {
      const ids = this.ids.subarray(first, Math.min(rows, first + step));
      const encoding = usesIds ? ENCODINGS.dictionary : ENCODINGS.plain;
      const header = { 5: { 1: ids.length, 2: encoding, 3: ENCODINGS.runs, 4: ENCODINGS.runs } };
      uncompressedBytes += writePage(PAGE_TYPES.data, header, this.dataPage(ids, usesIds ? width : undefined), out);
    }
    const bounds = boundsOf(dictionary, physical);
    return { dictionaryBytes, bytes: out.length - start, uncompressedBytes, nulls: rows - held, bounds };
  }

  /** The values' bytes, if those are what is to be stored. */
  private storedSpans(values: Values): Spans | undefined {
    if (!this.storage.store) return values.texts();
    const { spans, scalar } = values.stored ?? {};
    return scalar?.isStandard && typeName(scalar.type) === typeName(this.type) ? spans : undefined;
  }

  private converted(values: Values, nth: number): number {
    const { scratch } = this;
    scratch.length = 0;
    const wasCut = this.storage.store!(values, nth, scratch);
    const id = this.dictionary.idOf(scratch, 0, scratch.length) + 1;
    return wasCut ? -id : id;
  }

  private measure(): { held: number; plainBytes: number } {
    const { ids, rows } = this;
    const { bounds } = this.dictionary;
    let [held, plainBytes] = [0, 0];
    for (let row = 0; row < rows; row++) {
      if (ids[row] === NONE) continue;
      held++;
      plainBytes += bounds[ids[row] + 1] - bounds[ids[row]];
    }
    return { held, plainBytes };
  }

  /** Which rows are NULL, and then the others' ids of `width` bits, or without that their values. */
  private dataPage(ids: Int32Array, width: number | undefined): Uint8Array {
    const [levels, present] = [new Int32Array(ids.length), new Int32Array(ids.length)];
    let count = 0;
    for (let row = 0; row < ids.length; row++) {
      present[count] = ids[row];
      count += levels[row] = +(ids[row] !== NONE);
    }
    const { page, bounds } = this.dictionary;
    const out = PAGE;
    out.length = 4;
    writeRuns(levels, 1, out);
    out.view.setInt32(0, out.length - 4, true);
    if (width !== undefined) {
      out.byte(width);
      writeRuns(present.subarray(0, count), width, out);
    } else if (this.storage.physical === 'boolean') {
      writeBits(
        present.subarray(0, count).map((id) => page.bytes[id]),
        1,
        out,
        Math.ceil(count / 8),
      );
    } else for (let nth = 0; nth < count; nth++) out.copy(page, bounds[present[nth]], bounds[present[nth] + 1]);
    return out.written();
  }
}

/** Snappy shrinks values that repeat but not their ids, so a dictionary must save this much before compression. */
const DICTIONARY_SHARE = 0.7;
const PAGE = new ByteBuffer();

/** Returns its size without compression. */
function writePage(type: number, header: Struct, content: Uint8Array, out: ByteBuffer): number {
  const compressed = (compress ??= snappyCompressor())(content);
  const start = out.length;
  writeStruct({ 1: type, 2: content.length, 3: compressed.length, ...header }, out);
  const headerBytes = out.length - start;
  out.append(compressed);
  return headerBytes + content.length;
}
