import * as K from '../kernel-codes';
import { Dictionary } from './dictionary';
import { copy, intAt, setInt } from './memory';

/** Numbers are packed in groups of this many. */
const GROUP = 8;

/**
 * Writes which rows are NULL, and then the others' ids in `width` bits or, when that is 0, their values. Returns where
 * the page ends. It overwrites `ids`, and needs as much room at `levels`.
 */
export function writePage(ids: usize, rows: i32, levels: usize, type: i32, width: i32, out: usize): usize {
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const id = intAt(ids, row);
    setInt(levels, row, i32(id >= 0));
    setInt(ids, count, id);
    count += i32(id >= 0);
  }
  let to = writeRuns(levels, rows, 1, out + 4);
  store<i32>(out, i32(to - out) - 4);
  if (width > 0) {
    store<u8>(to, width);
    return writeRuns(ids, count, width, to + 1);
  }
  const page = Dictionary.page;
  const bounds = Dictionary.bounds;
  if (type === K.BOOLEAN) {
    for (let nth = 0; nth < count; nth++) setInt(ids, nth, load<u8>(page + intAt(ids, nth)));
    return writeBits(ids, count, 1, to);
  }
  for (let nth = 0; nth < count; nth++) {
    const start = intAt(bounds, intAt(ids, nth));
    to = copy(to, page + start, intAt(bounds, intAt(ids, nth) + 1) - start);
  }
  return to;
}

/** Parquet's mix of repeated and bit-packed runs. */
function writeRuns(numbers: usize, count: i32, width: i32, out: usize): usize {
  // A repeated run costs its own header and that of the packed run after it.
  const shortest = max(GROUP, 32 / width);
  let to = out;
  let packedFrom = 0;
  for (let at = 0; at + shortest <= count;) {
    const value = intAt(numbers, at);
    let end = at + 1;
    if (intAt(numbers, at + shortest - 1) === value) while (end < count && intAt(numbers, end) === value) end++;
    if (end - at < shortest) {
      at += GROUP;
      continue;
    }
    to = writeVarint((end - at) * 2, writePacked(numbers + packedFrom * 4, at - packedFrom, width, to));
    store<i32>(to, value);
    to += (width + 7) >> 3;
    at = packedFrom = end;
  }
  return writePacked(numbers + packedFrom * 4, count - packedFrom, width, to);
}

function writePacked(numbers: usize, count: i32, width: i32, out: usize): usize {
  if (count === 0) return out;
  return writeBits(numbers, count, width, writeVarint(((count + GROUP - 1) / GROUP) * 2 + 1, out));
}

/** Lowest bits first, with zeros to fill the last group. */
function writeBits(numbers: usize, count: i32, width: i32, out: usize): usize {
  let to = out;
  let pending: u64 = 0;
  let bits = 0;
  for (let nth = 0; nth < ((count + GROUP - 1) & -GROUP); nth++) {
    pending |= u64(nth < count ? intAt(numbers, nth) : 0) << bits;
    bits += width;
    if (bits < 32) continue;
    store<u32>(to, u32(pending));
    to += 4;
    pending >>= 32;
    bits -= 32;
  }
  store<u32>(to, u32(pending));
  return to + (bits >> 3);
}

function writeVarint(value: u32, out: usize): usize {
  let to = out;
  let rest = value;
  for (; rest >= 0x80; rest >>= 7) store<u8>(to++, rest | 0x80);
  store<u8>(to, rest);
  return to + 1;
}
