import type { SchemaElement } from 'hyparquet';
import { DAY_SECONDS } from '../../common/calendar';
import { INTEGER, MAX_DECIMAL_DIGITS, TEXT, type DataType } from '../../common/data-type';
import { base64Text, floatText, intervalText, uuidText } from '../scalar-text';
import * as spellers from '../values/spellers';
import type { Scalar, Speller } from '../values/values';
import { gregorianDays, gregorianSeconds, type LegacyCalendar } from './legacy-calendar';

const { int64At, splitTicks, writeDate, writeDecimal, writeDouble, writeInteger } = spellers;

const UNIT_DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_DAY_OF_1970 = 2_440_588;
const TEXTUAL = ['STRING', 'UTF8', 'ENUM', 'JSON'];
const WIDTHS = { BOOLEAN: 1, INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8, BYTE_ARRAY: undefined };
const LETTER_Z = 0x5a;

type Annotated = Omit<SchemaElement, 'name'>;
type Reader = (view: DataView, start: number, end: number) => number | bigint;

const int32At: Reader = (view, at) => view.getInt32(at, true);

/** The bytes of each value, unless they vary. A boolean is unpacked to one. */
export function widthOf({ type, type_length: length }: Annotated): number | undefined {
  return type === 'FIXED_LEN_BYTE_ARRAY' ? (length ?? 0) : WIDTHS[type!];
}

export function scalarOf(element: Annotated, calendar: LegacyCalendar = {}): Scalar {
  const { type: physical, logical_type: logical, converted_type: converted } = element;
  const name: string = logical?.type ?? converted ?? '';
  const digits = logical && 'unit' in logical ? UNIT_DIGITS[logical.unit] : name.endsWith('MILLIS') ? 3 : 6;
  const ofWidth = (width: number, scalar: Scalar): Scalar => {
    if (widthOf(element) !== width) throw new Error(`a column of ${name} has values of the wrong size`);
    return scalar;
  };

  if (name === 'DECIMAL') return decimal(physical, logical?.type === 'DECIMAL' ? logical : element);
  if (name === 'DATE') return ofWidth(4, date(calendar.dates));
  if (name.startsWith('TIMESTAMP')) {
    const isInstant = logical?.type !== 'TIMESTAMP' || logical.isAdjustedToUTC;
    return ofWidth(8, timestamp(digits, isInstant, isInstant && calendar.dates ? calendar.zone : undefined));
  }
  if (name.startsWith('TIME')) return ofWidth(digits === 3 ? 4 : 8, time(digits));
  if (name === 'UUID') return ofWidth(16, { type: TEXT, spell: spelledBy(uuidText) });
  if (name === 'INTERVAL') return ofWidth(12, { type: TEXT, spell: spelledBy(intervalText) });
  if (name === 'FLOAT16') return ofWidth(2, { type: { kind: 'double', bits: 32 }, spell: spellFloat16 });

  switch (physical!) {
    case 'BOOLEAN':
      return standard({ kind: 'boolean' }, (view, at, _, out) => out.text(view.getUint8(at) ? 'true' : 'false'));
    case 'INT32':
    case 'INT64':
      return integer(element);
    case 'INT96':
      return int96(calendar.int96 ? calendar.zone : undefined);
    case 'FLOAT':
      return standard({ kind: 'double', bits: 32 }, (view, at, _, out) =>
        out.text(floatText(view.getFloat32(at, true))),
      );
    case 'DOUBLE':
      return standard({ kind: 'double' }, (view, at, _, out) => writeDouble(view.getFloat64(at, true), out));
    case 'BYTE_ARRAY':
    case 'FIXED_LEN_BYTE_ARRAY':
      return TEXTUAL.includes(name) ? { type: TEXT } : standard({ kind: 'binary' }, spelledBy(base64Text));
  }
}

const standard = (type: DataType, spell: Speller): Scalar => ({ type, spell, isStandard: true });

/** Unsigned integers take the next wider type, as they do in Spark. */
function integer({ type: physical, logical_type: logical, converted_type: converted }: Annotated): Scalar {
  const stated = logical?.type === 'INTEGER' ? logical : undefined;
  const unsigned = stated ? !stated.isSigned : converted?.startsWith('UINT');
  if (physical === 'INT64') {
    if (!unsigned) return standard(INTEGER, (view, at, _, out) => writeInteger(int64At(view, at), out));
    const spell: Speller = (view, at, _, out) => writeInteger(view.getBigUint64(at, true), out);
    return { type: { kind: 'decimal', precision: 20, scale: 0 }, spell };
  }
  const bits = (stated?.bitWidth ?? Number(/INT_(\d+)/.exec(converted ?? '')?.[1] ?? 32)) * (unsigned ? 2 : 1);
  const type: DataType = bits === 8 || bits === 16 || bits === 32 ? { kind: 'integer', bits } : INTEGER;
  if (unsigned) return { type, spell: (view, at, _, out) => writeInteger(view.getUint32(at, true), out) };
  return { type, spell: (view, at, _, out) => writeInteger(view.getInt32(at, true), out), isStandard: bits <= 32 };
}

function decimal(physical: Annotated['type'], stated: { precision?: number; scale?: number }): Scalar {
  const { precision = MAX_DECIMAL_DIGITS, scale = 0 } = stated;
  if (!(scale >= 0 && scale <= precision)) throw new Error("a decimal's scale is out of range");
  const read = physical === 'INT32' ? int32At : physical === 'INT64' ? int64At : bigEndianAt;
  return {
    type: precision > MAX_DECIMAL_DIGITS ? TEXT : { kind: 'decimal', precision, scale },
    spell: (view, start, end, out) => writeDecimal(read(view, start, end), scale, out),
    isStandard: physical === 'INT64' && precision <= 18,
  };
}

function bigEndianAt(view: DataView, start: number, end: number): number | bigint {
  let value = start < end ? view.getInt8(start) : 0;
  let at = start + 1;
  for (; at < end && Math.abs(value) < 2 ** 44; at++) value = value * 256 + view.getUint8(at);
  if (at >= end) return value;
  let large = BigInt(value);
  for (; at < end; at++) large = (large << 8n) | BigInt(view.getUint8(at));
  return large;
}

function date(isLegacy = false): Scalar {
  const spell: Speller = (view, at, _, out) => {
    const days = view.getInt32(at, true);
    writeDate(isLegacy ? gregorianDays(days) : days, out);
  };
  return { type: { kind: 'date' }, spell, isStandard: !isLegacy };
}

function time(digits: number): Scalar {
  const read = digits === 3 ? int32At : int64At;
  const spell: Speller = (view, start, end, out) =>
    spellers.writeTime(...splitTicks(read(view, start, end), digits), digits, out);
  return { type: { kind: 'time' }, spell, isStandard: digits === 6 };
}

/** `legacyZone` is set for instants in the legacy calendar. */
function timestamp(digits: number, isInstant: boolean, legacyZone?: string): Scalar {
  const spell: Speller = (view, at, _, out) => {
    const [seconds, fraction] = splitTicks(int64At(view, at), digits);
    spellers.writeTimestamp(legacyZone ? gregorianSeconds(seconds, legacyZone) : seconds, fraction, digits, out);
    if (isInstant) out.byte(LETTER_Z);
  };
  return { type: { kind: isInstant ? 'instant' : 'timestamp' }, spell, isStandard: digits === 6 && !legacyZone };
}

/** Nanoseconds since midnight, and then a Julian day. */
function int96(legacyZone?: string): Scalar {
  const spell: Speller = (view, at, _, out) => {
    const [time, fraction] = splitTicks(int64At(view, at), 9);
    const seconds = (view.getInt32(at + 8, true) - JULIAN_DAY_OF_1970) * DAY_SECONDS + time;
    spellers.writeTimestamp(legacyZone ? gregorianSeconds(seconds, legacyZone) : seconds, fraction, 9, out);
    out.byte(LETTER_Z);
  };
  return { type: { kind: 'instant' }, spell };
}

const spellFloat16: Speller = (view, at, _, out) => {
  const bits = view.getUint16(at, true);
  const [exponent, fraction] = [(bits >> 10) & 0x1f, bits & 0x3ff];
  const finite = (exponent > 0 ? 0x400 + fraction : fraction) * 2 ** (Math.max(exponent, 1) - 25);
  const size = exponent < 0x1f ? finite : fraction > 0 ? NaN : Infinity;
  out.text(floatText(bits >> 15 ? -size : size));
};

function spelledBy(text: (bytes: Uint8Array) => string): Speller {
  return (view, start, end, out) => out.text(text(new Uint8Array(view.buffer, view.byteOffset + start, end - start)));
}
