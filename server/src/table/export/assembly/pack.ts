// Puts values one after another as Parquet's PLAIN encoding has them. `bounds` gets each one's start, and the last end.
import * as K from '../kernel-codes';
import { copy, intAt, setInt } from './memory';

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** So many digits fit 63 bits, and a power of ten up to this one is an exact double. */
const MOST_DIGITS = 18;
const LARGEST_EXACT: i64 = 1 << 53;

export function packBytes(
  text: usize,
  starts: usize,
  ends: usize,
  count: i32,
  type: i32,
  out: usize,
  bounds: usize,
): void {
  const prefix: usize = type === K.BYTE_ARRAY ? 4 : 0;
  let to = out;
  for (let nth = 0; nth < count; nth++) {
    const length = intAt(ends, nth) - intAt(starts, nth);
    setInt(bounds, nth, i32(to - out));
    store<i32>(to, length);
    to = copy(to + prefix, text + intAt(starts, nth), length);
  }
  setInt(bounds, count, i32(to - out));
}

/** Reads numbers of few digits and no exponent. Returns how many others there are, whose places it lists in `others`. */
export function packNumbers(
  text: usize,
  starts: usize,
  ends: usize,
  count: i32,
  type: i32,
  scale: i32,
  out: usize,
  bounds: usize,
  others: usize,
): i32 {
  const width = type === K.INT32 || type === K.FLOAT ? 4 : 8;
  let missed = 0;
  for (let nth = 0; nth < count; nth++) {
    setInt(bounds, nth, nth * width);
    const isPacked = packNumber(text + intAt(starts, nth), text + intAt(ends, nth), type, scale, out + nth * width);
    if (!isPacked) setInt(others, missed++, nth);
  }
  setInt(bounds, count, count * width);
  return missed;
}

function packNumber(start: usize, end: usize, type: i32, scale: i32, to: usize): bool {
  const isNegative = load<u8>(start) === MINUS;
  let at = start + usize(isNegative);
  const length = i32(end - at);
  if (length > MOST_DIGITS) return false;
  let digits: i64 = 0;
  let places = 0;
  for (; at < end; at++) {
    const digit = u32(load<u8>(at)) - ZERO;
    if (digit < 10) digits = digits * 10 + digit;
    else if (load<u8>(at) === POINT) places = i32(end - at) - 1;
    else return false;
  }

  if (type === K.DOUBLE || type === K.FLOAT) {
    // Dividing two exact doubles rounds once, and so gives the double nearest to the text.
    const size = f64(digits) / f64(powerOfTen(places));
    if (type === K.DOUBLE) store<f64>(to, isNegative ? -size : size);
    else store<f32>(to, f32(isNegative ? -size : size));
    return digits <= LARGEST_EXACT;
  }
  if (places > scale || length + scale - places > MOST_DIGITS) return false;
  const unscaled = (isNegative ? -digits : digits) * powerOfTen(scale - places);
  if (type === K.INT32) store<i32>(to, i32(unscaled));
  else store<i64>(to, unscaled);
  return true;
}

function powerOfTen(exponent: i32): i64 {
  let power: i64 = 1;
  for (let left = exponent; left > 0; left--) power *= 10;
  return power;
}
