// The binary form of a VARIANT, as parquet-format's VariantEncoding.md gives it.
import type { SchemaElement } from 'hyparquet';
import { isNumeric } from '../../common/data-type';
import { MAX_DEPTH } from '../../common/limits';
import { viewOf, type ByteBuffer } from '../values/byte-buffer';
import { writeJsonString } from '../values/json-string';
import { spansIn } from '../values/spans';
import { writeDecimal, writeInteger } from '../values/spellers';
import { allAreUtf8 } from '../values/utf8';
import type { Scalar } from '../values/values';
import { scalarOf, widthOf } from './scalars';

const [PRIMITIVE, SHORT_STRING, OBJECT] = [0, 1, 2];
const [BINARY, STRING] = [15, 16];
const WORDS = ['null', 'true', 'false'];
const INTEGER_WIDTHS: Partial<Record<number, number>> = { 3: 1, 4: 2, 5: 4, 6: 8 };
const DECIMAL_WIDTHS: Partial<Record<number, number>> = { 8: 4, 9: 8, 10: 16 };
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

const stored = (element: Omit<SchemaElement, 'name'>): Scalar & { width?: number } => ({
  ...scalarOf(element),
  width: widthOf(element),
});
const ticks = (type: 'TIME' | 'TIMESTAMP', isAdjustedToUTC: boolean, unit: 'MICROS' | 'NANOS'): Scalar =>
  stored({ type: 'INT64', logical_type: { type, isAdjustedToUTC, unit } });

/** The primitives that are stored as a Parquet column's values are. */
const AS_IN_COLUMNS: Partial<Record<number, ReturnType<typeof stored>>> = {
  7: stored({ type: 'DOUBLE' }),
  11: stored({ type: 'INT32', converted_type: 'DATE' }),
  12: ticks('TIMESTAMP', true, 'MICROS'),
  13: ticks('TIMESTAMP', false, 'MICROS'),
  14: stored({ type: 'FLOAT' }),
  [BINARY]: stored({ type: 'BYTE_ARRAY' }),
  17: ticks('TIME', false, 'MICROS'),
  18: ticks('TIMESTAMP', true, 'NANOS'),
  19: ticks('TIMESTAMP', false, 'NANOS'),
  20: stored({ type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, logical_type: { type: 'UUID' } }),
};

/** An object's key, and a way to write its value. */
export type Member = [key: string, write: (out: ByteBuffer) => void];

function cutShort(): never {
  throw new Error('a VARIANT is cut short');
}

function unsignedAt(bytes: Uint8Array, at: number, width: number): number {
  if (at + width > bytes.length) cutShort();
  let value = 0;
  for (let nth = width - 1; nth >= 0; nth--) value = value * 256 + bytes[at + nth];
  return value;
}

/** The keys that a VARIANT's objects name by number. */
export function variantKeys(metadata: Uint8Array): string[] {
  if ((metadata[0] & 0x0f) !== 1) throw new Error('a VARIANT has an unknown version');
  const width = (metadata[0] >> 6) + 1;
  const count = unsignedAt(metadata, 1, width);
  const first = 1 + (count + 2) * width;
  const bound = (nth: number): number => first + unsignedAt(metadata, 1 + (nth + 1) * width, width);
  if (bound(count) > metadata.length) cutShort();
  return Array.from({ length: count }, (_, nth) => decoder.decode(metadata.subarray(bound(nth), bound(nth + 1))));
}

export function writeObject(members: Member[], out: ByteBuffer): void {
  out.text('{');
  for (const [nth, [key, write]] of members.entries()) {
    out.text(`${nth > 0 ? ',' : ''}${JSON.stringify(key)}:`);
    write(out);
  }
  out.text('}');
}

/** One value's bytes. */
export class VariantValue {
  private readonly view: DataView;
  /** Offsets could lead to one value again and again, though each takes a byte at least. */
  private valuesLeft: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly keys: string[],
  ) {
    this.view = viewOf(bytes);
    this.valuesLeft = bytes.length;
  }

  write(out: ByteBuffer, at = 0, depth = 0): void {
    if (depth > MAX_DEPTH || this.valuesLeft-- <= 0) throw new Error('a VARIANT is nested too deeply');
    const header = unsignedAt(this.bytes, at, 1);
    const [kind, detail] = [header & 3, header >> 2];
    if (kind === PRIMITIVE) return this.writePrimitive(detail, at + 1, out);
    if (kind === SHORT_STRING) return this.writeString(at + 1, at + 1 + detail, out);
    if (kind === OBJECT) return writeObject(this.members(at, depth), out);
    const [countWidth, width] = [detail & 4 ? 4 : 1, (detail & 3) + 1];
    const count = unsignedAt(this.bytes, at + 1, countWidth);
    const offsets = at + 1 + countWidth;
    out.text('[');
    for (let nth = 0; nth < count; nth++) {
      if (nth > 0) out.text(',');
      this.write(out, offsets + (count + 1) * width + unsignedAt(this.bytes, offsets + nth * width, width), depth + 1);
    }
    out.text(']');
  }

  members(at = 0, depth = 0): Member[] {
    const { bytes } = this;
    if ((bytes[at] & 3) !== OBJECT) throw new Error('a VARIANT has fields but is no object');
    const detail = bytes[at] >> 2;
    const [countWidth, idWidth, width] = [detail & 16 ? 4 : 1, ((detail >> 2) & 3) + 1, (detail & 3) + 1];
    const count = unsignedAt(bytes, at + 1, countWidth);
    const ids = at + 1 + countWidth;
    const offsets = ids + count * idWidth;
    if (offsets > bytes.length) cutShort();
    return Array.from({ length: count }, (_, nth): Member => {
      const start = offsets + (count + 1) * width + unsignedAt(bytes, offsets + nth * width, width);
      const key = this.keys[unsignedAt(bytes, ids + nth * idWidth, idWidth)] ?? cutShort();
      return [key, (out) => this.write(out, start, depth + 1)];
    });
  }

  private writePrimitive(type: number, at: number, out: ByteBuffer): void {
    const [integer, decimal, scalar] = [INTEGER_WIDTHS[type], DECIMAL_WIDTHS[type], AS_IN_COLUMNS[type]];
    if (type < WORDS.length) return out.text(WORDS[type]);
    if (integer) return writeInteger(this.signedAt(at, integer), out);
    if (decimal) return writeDecimal(this.signedAt(at + 1, decimal), this.bytes[at], out);
    if (!scalar && type !== STRING) throw new Error(`a VARIANT has the unknown type ${type}`);
    const start = scalar?.width ? at : at + 4;
    const end = start + (scalar?.width ?? unsignedAt(this.bytes, at, 4));
    if (!scalar) return this.writeString(start, end, out);
    if (end > this.bytes.length) cutShort();
    const quote = isNumeric(scalar.type) ? '' : '"';
    out.text(quote);
    scalar.spell!(this.view, start, end, out);
    out.text(quote);
  }

  private writeString(start: number, end: number, out: ByteBuffer): void {
    if (end > this.bytes.length) cutShort();
    const spans = spansIn(this.bytes, Int32Array.of(start), Int32Array.of(end));
    if (!allAreUtf8(spans)) throw new Error('a string is not valid UTF-8');
    writeJsonString(spans, start, end, out);
  }

  private signedAt(at: number, width: number): number | bigint {
    const { view } = this;
    if (width === 16) return (view.getBigInt64(at + 8, true) << 64n) | view.getBigUint64(at, true);
    if (width === 8) return view.getBigInt64(at, true);
    const unused = 32 - width * 8;
    return (unsignedAt(this.bytes, at, width) << unused) >> unused;
  }
}
