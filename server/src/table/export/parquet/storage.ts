// How each type is stored. The numbers are those of parquet-format's parquet.thrift.
import { DAY_SECONDS, timeParts } from '../../../common/calendar';
import type { DataType } from '../../../common/data-type';
import { exactNumber } from '../../../common/exact-number';
import { base64Bytes } from '../../../read/base64';
import type { ByteBuffer } from '../../../read/values/byte-buffer';
import type { Values } from '../../../read/values/values';
import type { Struct } from './thrift';

export const PHYSICAL = { boolean: 0, int32: 1, int64: 2, float: 4, double: 5, bytes: 6, int128: 7 };
export type Physical = keyof typeof PHYSICAL;

/** Adds the stored form of one of the values. Returns true if that cut digits off. */
type Store = (values: Values, nth: number, out: ByteBuffer) => boolean | void;

export interface Storage {
  physical: Physical;
  /** The fields of a `SchemaElement` that say what the bytes mean. */
  annotation?: Struct;
  /** Absent for text, which is stored as it is. */
  store?: Store;
}

const CONVERTED = { utf8: 0, decimal: 5, date: 6, 8: 15, 16: 16, 32: 17 };
const LOGICAL = { string: 1, decimal: 5, date: 6, time: 7, timestamp: 8 };
const MICROSECOND_DIGITS = 6;
/** Up to this many digits make an exact double, and so does each of these powers. */
const EXACT_DIGITS = 15;
const POWERS = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => 10 ** power);
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];

export function storageOf(type: DataType): Storage {
  switch (type.kind) {
    case 'boolean':
      return { physical: 'boolean', store: (values, nth, out) => out.byte(+(values.cell(nth) === 'true')) };
    case 'integer':
      if (!type.bits) return { physical: 'int64', store: (values, nth, out) => int64(unscaled(values, nth, 0), out) };
      return {
        physical: 'int32',
        annotation: { 6: CONVERTED[type.bits] },
        store: (values, nth, out) => out.int32(Number(unscaled(values, nth, 0))),
      };
    case 'double':
      return type.bits ? { physical: 'float', store: storeFloat } : { physical: 'double', store: storeDouble };
    case 'decimal': {
      const { precision, scale } = type;
      const annotation = {
        6: CONVERTED.decimal,
        7: scale,
        8: precision,
        10: { [LOGICAL.decimal]: { 1: scale, 2: precision } },
      };
      const write = precision <= 18 ? int64 : int128;
      const store: Store = (values, nth, out) => write(unscaled(values, nth, scale), out);
      return precision <= 18
        ? { physical: 'int64', annotation, store }
        : { physical: 'int128', annotation: { 2: 16, ...annotation }, store };
    }
    case 'date':
      return {
        physical: 'int32',
        annotation: { 6: CONVERTED.date, 10: { [LOGICAL.date]: {} } },
        store: (values, nth, out) => out.int32(timeParts(values.cell(nth)).days),
      };
    case 'time':
    case 'timestamp':
    case 'instant': {
      const inMicroseconds = { 1: type.kind === 'instant', 2: { 2: {} } };
      const logical = { [type.kind === 'time' ? LOGICAL.time : LOGICAL.timestamp]: inMicroseconds };
      return { physical: 'int64', annotation: { 10: logical }, store: storeMicroseconds };
    }
    case 'binary':
      return { physical: 'bytes', store: (values, nth, out) => out.append(base64Bytes(values.cell(nth))!) };
    case 'text':
    case 'json':
    case 'mixed':
      return { physical: 'bytes', annotation: { 6: CONVERTED.utf8, 10: { [LOGICAL.string]: {} } } };
  }
}

/** The digits after the point of the number that `shortDigits` read last. */
let places = 0;

/** A number's digits as one integer, read straight from its bytes. NaN if it has an exponent or too many digits. */
function shortDigits(values: Values, nth: number): number {
  const { bytes, starts, ends } = values.texts();
  const end = ends[nth];
  const isNegative = bytes[starts[nth]] === MINUS;
  let at = starts[nth] + +isNegative;
  if (end - at > EXACT_DIGITS) return NaN;
  let digits = 0;
  for (places = 0; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === POINT) places = end - at - 1;
    else return NaN;
  }
  return isNegative ? -digits : digits;
}

/** The plan chose the scale to hold every digit. */
function unscaled(values: Values, nth: number, scale: number): number | bigint {
  const short = shortDigits(values, nth) * (POWERS[scale - places] ?? NaN);
  if (Math.abs(short) <= Number.MAX_SAFE_INTEGER) return short;
  const { negative, digits, point } = exactNumber(values.cell(nth));
  const magnitude = BigInt(digits.padEnd(point + scale, '0'));
  return negative ? -magnitude : magnitude;
}

/** Dividing two exact doubles rounds once, and so gives the double nearest to the text. */
function doubleOf(values: Values, nth: number): number {
  const short = shortDigits(values, nth) / POWERS[places];
  return Number.isNaN(short) ? Number(values.cell(nth)) : short;
}

const storeDouble: Store = (values, nth, out) => {
  out.reserve(8);
  out.view.setFloat64(out.length, doubleOf(values, nth), true);
  out.length += 8;
};

const storeFloat: Store = (values, nth, out) => {
  out.reserve(4);
  out.view.setFloat32(out.length, doubleOf(values, nth), true);
  out.length += 4;
};

const storeMicroseconds: Store = (values, nth, out) => {
  const { days, seconds, fraction } = timeParts(values.cell(nth));
  const whole = days * DAY_SECONDS + seconds;
  const part = Number(fraction.slice(0, MICROSECOND_DIGITS).padEnd(MICROSECOND_DIGITS, '0'));
  int64(Math.abs(whole) < 9e9 ? whole * 1e6 + part : BigInt(whole) * 1_000_000n + BigInt(part), out);
  return fraction.length > MICROSECOND_DIGITS;
};

function int64(value: number | bigint, out: ByteBuffer): void {
  out.reserve(8);
  if (typeof value === 'bigint') out.view.setBigInt64(out.length, value, true);
  else {
    out.view.setInt32(out.length, value, true);
    out.view.setInt32(out.length + 4, Math.floor(value / 2 ** 32), true);
  }
  out.length += 8;
}

/** With the highest byte first. */
function int128(value: number | bigint, out: ByteBuffer): void {
  out.reserve(16);
  out.view.setBigInt64(out.length, BigInt(value) >> 64n);
  out.view.setBigInt64(out.length + 8, BigInt(value));
  out.length += 16;
}
