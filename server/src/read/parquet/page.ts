import type { ColumnMetaData, Encoding, PageHeader, SchemaElement } from 'hyparquet';
import { viewOf } from '../values/byte-buffer';
import { fixedSpans, spansIn, type Spans } from '../values/spans';
import { decodeValues, decompress } from './library';
import { RunReader } from './runs';
import { widthOf } from './scalars';
import type { Leaf } from './tree';

/** Entries of a column that follow each other. */
export interface Entries {
  count: number;
  /** Absent when every entry holds a value. */
  definitions?: Int32Array;
  /** Absent when every entry is a row. */
  repetitions?: Uint16Array;
  /** Those of the entries that hold one, or their positions in the dictionary. */
  values: Spans | Int32Array;
}

interface ValueReader<T = Entries['values']> {
  read(count: number): T;
  skip?(count: number): void;
}

/** So that decoding needs little memory beside the page, however large that is. */
const ENTRIES_AT_ONCE = 1 << 14;

/** A data page, which is decoded as far as it is read. */
export class DataPage {
  readonly count: number;
  readonly repetitions: Uint16Array | undefined;
  /** How many entries have been passed. */
  position = 0;
  private readonly definitions: RunReader | undefined;
  private readonly openValues: () => ValueReader;
  private values: ValueReader | undefined;

  /** The first version compresses its levels with its values, and the second stores them ahead. */
  constructor(
    private readonly leaf: Leaf,
    chunk: ColumnMetaData,
    { data_page_header: first, data_page_header_v2: second, uncompressed_page_size: size }: PageHeader,
    stored: Uint8Array,
  ) {
    const { num_values: count, encoding } = first ?? second!;
    const page = first ? decompress(stored, size, chunk) : stored;
    let at = 0;
    const levels = (highest: number, stated?: number): (() => RunReader) | undefined => {
      const start = at + (highest > 0 && stated === undefined ? 4 : 0);
      at = start + (stated ?? (highest > 0 ? viewOf(page).getUint32(at, true) : 0));
      const bytes = page.subarray(start, at);
      return highest > 0 ? () => new RunReader(bytes, 32 - Math.clz32(highest)) : undefined;
    };
    const repetitions = levels(leaf.depth, second?.repetition_levels_byte_length);
    const definitions = levels(leaf.definition, second?.definition_levels_byte_length);
    this.count = count;
    this.repetitions = repetitions && readAll(repetitions(), count);
    this.definitions = definitions?.();
    this.openValues = () => {
      const bytes = second?.is_compressed ? decompress(page.subarray(at), size - at, chunk) : page.subarray(at);
      return valueReader(bytes, encoding, leaf.element, () => this.valuesAmong(definitions?.().read(count), count));
    };
  }

  read(count: number): Entries {
    const repetitions = this.repetitions?.subarray(this.position, this.position + count);
    const definitions = this.definitions?.read(count);
    const held = this.valuesAmong(definitions, count);
    this.position += count;
    const values = held > 0 ? (this.values ??= this.openValues()).read(held) : new Int32Array(0);
    return { count, definitions, repetitions, values };
  }

  skip(count: number): void {
    for (let left = count; left > 0; left -= ENTRIES_AT_ONCE) {
      const some = Math.min(left, ENTRIES_AT_ONCE);
      const held = this.valuesAmong(this.definitions?.read(some), some);
      const values = held > 0 ? (this.values ??= this.openValues()) : undefined;
      if (values?.skip) values.skip(held);
      else values?.read(held);
    }
    this.position += count;
  }

  private valuesAmong(definitions: Int32Array | undefined, count: number): number {
    if (!definitions) return count;
    const { definition } = this.leaf;
    let held = 0;
    for (let nth = 0; nth < count; nth++) held += +(definitions[nth] === definition);
    return held;
  }
}

function readAll(runs: RunReader, count: number): Uint16Array {
  const levels = new Uint16Array(count);
  for (let at = 0; at < count; at += ENTRIES_AT_ONCE) levels.set(runs.read(Math.min(ENTRIES_AT_ONCE, count - at)), at);
  return levels;
}

function valueReader(bytes: Uint8Array, encoding: Encoding, element: SchemaElement, total: () => number): ValueReader {
  if (encoding.endsWith('_DICTIONARY')) return new RunReader(bytes.subarray(1), bytes[0] ?? 0);
  if (encoding === 'PLAIN') return plainReader(bytes, element);
  if (encoding === 'RLE' && element.type === 'BOOLEAN') {
    const runs = new RunReader(bytes.subarray(4), 1);
    return { read: (count) => fixedSpans(new Uint8Array(runs.read(count)), 1, count) };
  }
  const all = decodeValues(bytes, encoding, total(), element);
  let done = 0;
  return {
    read: (count) =>
      spansIn(all.bytes, all.starts.subarray(done, done + count), all.ends.subarray(done, (done += count))),
  };
}

export function plainReader(bytes: Uint8Array, element: SchemaElement): ValueReader<Spans> {
  const width = widthOf(element);
  const isPacked = element.type === 'BOOLEAN';
  let position = 0;
  /** Returns where it stood before. */
  const pass = (length: number): number => {
    if (position + length > bytes.length * (isPacked ? 8 : 1)) throw new Error('a page ends too soon');
    return (position += length) - length;
  };
  if (width === undefined) {
    return {
      read(count) {
        const spans = prefixedSpans(bytes, position, count);
        position = spans.ends[count - 1] ?? position;
        return spans;
      },
    };
  }
  return {
    skip: (count) => void pass(count * width),
    read(count) {
      const start = pass(count * width);
      if (!isPacked) return fixedSpans(bytes.subarray(start), width, count);
      const bits = new Uint8Array(count).map((_, nth) => (bytes[(start + nth) >> 3] >> ((start + nth) & 7)) & 1);
      return fixedSpans(bits, 1, count);
    },
  };
}

/** Values that each follow their length. */
function prefixedSpans(bytes: Uint8Array, from: number, count: number): Spans {
  const spans = spansIn(bytes, new Int32Array(count), new Int32Array(count));
  const { view, starts, ends } = spans;
  for (let nth = 0, at = from; nth < count; nth++) {
    const length = at + 4 <= bytes.length ? view.getInt32(at, true) : -1;
    if (length < 0 || length > bytes.length - at - 4) throw new Error('a page ends too soon');
    starts[nth] = at + 4;
    ends[nth] = at += 4 + length;
  }
  return spans;
}
