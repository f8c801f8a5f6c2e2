// How each type is stored. The numbers are those of parquet-format's parquet.thrift.
import { DAY_SECONDS, timeParts } from '../../../common/calendar';
import type { DataType } from '../../../common/data-type';
import { exactNumber } from '../../../common/exact-number';
import { base64Bytes } from '../../../read/base64';
import type { ByteBuffer } from '../../../read/values/byte-buffer';
import * as K from '../kernel-codes';
import type { Struct } from './thrift';

/** Adds the stored form of a cell. Returns true if that cut digits off. */
type Store = (cell: string, out: ByteBuffer) => boolean | void;

export interface Storage {
  /** From `kernel-codes.ts`. */
  physical: number;
  /** The fields of a `SchemaElement` that say what the bytes mean. */
  annotation?: Struct;
  /** Absent for text, which is stored as it is. */
  store?: Store;
  /** Set for a number of up to 64 bits, which a kernel can read: the digits after its point, for a decimal. */
  scale?: number;
}

const CONVERTED = { utf8: 0, decimal: 5, date: 6, 8: 15, 16: 16, 32: 17 };
const LOGICAL = { string: 1, decimal: 5, date: 6, time: 7, timestamp: 8 };
const MICROSECOND_DIGITS = 6;

export function storageOf(type: DataType): Storage {
  switch (type.kind) {
    case 'boolean':
      return { physical: K.BOOLEAN, store: (cell, out) => out.byte(+(cell === 'true')) };
    case 'integer':
      if (!type.bits) return { physical: K.INT64, scale: 0, store: (cell, out) => int64(unscaled(cell, 0), out) };
      return {
        physical: K.INT32,
        annotation: { 6: CONVERTED[type.bits] },
        scale: 0,
        store: (cell, out) => out.int32(Number(cell)),
      };
    case 'double':
      if (type.bits)
        return {
          physical: K.FLOAT,
          scale: 0,
          store: (cell, out) => put(4, out, (view, at) => view.setFloat32(at, Number(cell), true)),
        };
      return {
        physical: K.DOUBLE,
        scale: 0,
        store: (cell, out) => put(8, out, (view, at) => view.setFloat64(at, Number(cell), true)),
      };
    case 'decimal': {
      const { precision, scale } = type;
      const annotation = {
        6: CONVERTED.decimal,
        7: scale,
        8: precision,
        10: { [LOGICAL.decimal]: { 1: scale, 2: precision } },
      };
      if (precision <= 18)
        return { physical: K.INT64, annotation, scale, store: (cell, out) => int64(unscaled(cell, scale), out) };
      return {
        physical: K.INT128,
        annotation: { 2: 16, ...annotation },
        store: (cell, out) => int128(unscaled(cell, scale), out),
      };
    }
    case 'date':
      return {
        physical: K.INT32,
        annotation: { 6: CONVERTED.date, 10: { [LOGICAL.date]: {} } },
        store: (cell, out) => out.int32(timeParts(cell).days),
      };
    case 'time':
    case 'timestamp':
    case 'instant': {
      const inMicroseconds = { 1: type.kind === 'instant', 2: { 2: {} } };
      const logical = { [type.kind === 'time' ? LOGICAL.time : LOGICAL.timestamp]: inMicroseconds };
      return { physical: K.INT64, annotation: { 10: logical }, store: storeMicroseconds };
    }
    case 'binary':
      return { physical: K.BYTE_ARRAY, store: (cell, out) => out.append(base64Bytes(cell)!) };
    case 'text':
    case 'json':
    case 'mixed':
      return { physical: K.BYTE_ARRAY, annotation: { 6: CONVERTED.utf8, 10: { [LOGICAL.string]: {} } } };
  }
}

/** The plan chose the scale to hold every digit. */
function unscaled(cell: string, scale: number): bigint {
  const { negative, digits, point } = exactNumber(cell);
  const magnitude = BigInt(digits.padEnd(point + scale, '0'));
  return negative ? -magnitude : magnitude;
}

const storeMicroseconds: Store = (cell, out) => {
  const { days, seconds, fraction } = timeParts(cell);
  const part = Number(fraction.slice(0, MICROSECOND_DIGITS).padEnd(MICROSECOND_DIGITS, '0'));
  int64(BigInt(days * DAY_SECONDS + seconds) * 1_000_000n + BigInt(part), out);
  return fraction.length > MICROSECOND_DIGITS;
};

function put(width: number, out: ByteBuffer, set: (view: DataView, at: number) => void): void {
  out.reserve(width);
  set(out.view, out.length);
  out.length += width;
}

function int64(value: bigint, out: ByteBuffer): void {
  put(8, out, (view, at) => view.setBigInt64(at, value, true));
}

/** With the highest byte first. */
function int128(value: bigint, out: ByteBuffer): void {
  for (const half of [value >> 64n, value]) put(8, out, (view, at) => view.setBigInt64(at, half));
}
