// Stored numbers and times as the text of their cells. The usual values make no string and no bigint.
import { dateText, DAY_SECONDS, timeText } from '../../common/calendar';
import { decimalText } from '../scalar-text';
import type { ByteBuffer } from './byte-buffer';

const [MINUS, POINT, ZERO, COLON, LETTER_T] = [0x2d, 0x2e, 0x30, 0x3a, 0x54];
const POWERS = Array.from({ length: 16 }, (_, power) => 10 ** power);
const DATES_KEPT = 100_000;
const dates = new Map<number, string>();

/** A number where that is exact. */
export function int64At(view: DataView, at: number): number | bigint {
  const high = view.getInt32(at + 4, true);
  return Math.abs(high) < 2 ** 21 ? high * 2 ** 32 + view.getUint32(at, true) : view.getBigInt64(at, true);
}

/** Exactly `width` digits of a number below a billion. */
function writeDigits(value: number, width: number, out: ByteBuffer): void {
  out.reserve(width);
  const { bytes, length } = out;
  for (let at = length + width - 1, rest = value | 0; at >= length; at--) {
    const next = (rest / 10) | 0;
    bytes[at] = ZERO + rest - next * 10;
    rest = next;
  }
  out.length = length + width;
}

function writeUnsigned(value: number, out: ByteBuffer): void {
  if (value >= 1e9) {
    const billions = Math.floor(value / 1e9);
    writeUnsigned(billions, out);
    return writeDigits(value - billions * 1e9, 9, out);
  }
  let width = value < 1e4 ? 1 : 5;
  while (value >= POWERS[width]) width++;
  writeDigits(value, width, out);
}

/** A point and up to nine digits without their trailing zeros, or nothing. */
function writeFraction(value: number, width: number, out: ByteBuffer): void {
  if (value === 0) return;
  out.byte(POINT);
  writeDigits(value, width, out);
  while (out.bytes[out.length - 1] === ZERO) out.length--;
}

export function writeInteger(value: number | bigint, out: ByteBuffer): void {
  if (typeof value === 'bigint') return out.text(String(value));
  if (value < 0) out.byte(MINUS);
  writeUnsigned(Math.abs(value), out);
}

export function writeDecimal(unscaled: number | bigint, scale: number, out: ByteBuffer): void {
  if (scale === 0) return writeInteger(unscaled, out);
  if (typeof unscaled === 'bigint' || scale > 9) return out.text(decimalText(unscaled, scale));
  if (unscaled < 0) out.byte(MINUS);
  const fraction = Math.abs(unscaled) % POWERS[scale];
  writeUnsigned((Math.abs(unscaled) - fraction) / POWERS[scale], out);
  out.byte(POINT);
  writeDigits(fraction, scale, out);
}

/** As JavaScript prints it, but for `-0`. */
export function writeDouble(value: number, out: ByteBuffer): void {
  const size = Math.abs(value);
  const millionths = Math.round(size * 1e6);
  // No two decimals of up to 15 digits share a double, so one that gives this double is its shortest form.
  if (!(size < 1e9 && millionths / 1e6 === size)) return out.text(String(value));
  if (value < 0 || Object.is(value, -0)) out.byte(MINUS);
  const whole = Math.floor(size);
  writeUnsigned(whole, out);
  writeFraction(millionths - whole * 1e6, 6, out);
}

/** From days since 1970. */
export function writeDate(days: number, out: ByteBuffer): void {
  let text = dates.get(days);
  if (text === undefined) {
    if (dates.size >= DATES_KEPT) dates.clear();
    dates.set(days, (text = dateText(days)));
  }
  out.text(text);
}

/** Whole seconds, and the ticks beyond them, of a count with 10 ** `digits` ticks in a second. */
export function splitTicks(ticks: number | bigint, digits: number): [seconds: number, fraction: number] {
  const unit = POWERS[digits];
  const rest = typeof ticks === 'number' ? ticks % unit : Number(ticks % BigInt(unit));
  const seconds = typeof ticks === 'number' ? (ticks - rest) / unit : Number(ticks / BigInt(unit));
  return rest < 0 ? [seconds - 1, rest + unit] : [seconds, rest];
}

/** From seconds since midnight. */
export function writeTime(seconds: number, fraction: number, digits: number, out: ByteBuffer): void {
  if (!(seconds >= 0 && seconds <= DAY_SECONDS)) return out.text(timeText(seconds * POWERS[digits] + fraction, digits));
  writeDigits(seconds / 3600, 2, out);
  out.byte(COLON);
  writeDigits(((seconds / 60) | 0) % 60, 2, out);
  out.byte(COLON);
  writeDigits((seconds | 0) % 60, 2, out);
  writeFraction(fraction, digits, out);
}

/** From seconds since 1970. */
export function writeTimestamp(seconds: number, fraction: number, digits: number, out: ByteBuffer): void {
  const days = Math.floor(seconds / DAY_SECONDS);
  writeDate(days, out);
  out.byte(LETTER_T);
  writeTime(Math.max(0, seconds - days * DAY_SECONDS), fraction, digits, out);
}
