// Gives each distinct value of a column chunk a number, and keeps them all as a dictionary page has them.
import { copy, intAt, setInt } from './memory';

// eslint-disable-next-line no-loss-of-precision -- AssemblyScript keeps all 64 bits.
const MIXER: u64 = 0x9e3779b97f4a7c15;
/** A value that finds no place in so many tries is kept twice, so that values made to collide cost little. */
const MOST_TRIES = 200;

export class Dictionary {
  static page: usize = 0;
  /** Where each entry starts in the page, and then where the last ends. */
  static bounds: usize = 0;
  /** Open addressing. A slot is 0, or an id plus one. */
  static slots: usize = 0;
  static slotBits: i32 = 0;
}

export let distinct = 0;
export let distinctBytes = 0;
/** The rows that are not NULL, and the bytes of their values. */
export let held = 0;
export let plainBytes: f64 = 0;

export function startChunk(page: usize, bounds: usize, slots: usize, slotBits: i32): void {
  Dictionary.page = page;
  Dictionary.bounds = bounds;
  Dictionary.slots = slots;
  Dictionary.slotBits = slotBits;
  memory.fill(slots, 0, 4 << slotBits);
  setInt(bounds, 0, 0);
  distinct = distinctBytes = held = 0;
  plainBytes = 0;
}

/** `known` has for each packed value its id plus one, or 0 until it has one. */
export function addRows(index: usize, rows: i32, packed: usize, bounds: usize, known: usize, ids: usize): void {
  let present = 0;
  let bytes: i64 = 0;
  for (let row = 0; row < rows; row++) {
    const nth = intAt(index, row);
    let id = -1;
    if (nth >= 0) {
      const start = intAt(bounds, nth);
      const length = intAt(bounds, nth + 1) - start;
      if (intAt(known, nth) === 0) setInt(known, nth, idOf(packed + start, length) + 1);
      id = intAt(known, nth) - 1;
      present++;
      bytes += length;
    }
    setInt(ids, row, id);
  }
  held += present;
  plainBytes += f64(bytes);
}

/** Eight bytes, with zeros past the `left` that belong to the value. */
function wordAt(at: usize, left: i32): u64 {
  return load<u64>(at) & (u64(-1) >> (u64(max(8 - left, 0)) << 3));
}

function idOf(value: usize, length: i32): i32 {
  let hash: u64 = 0;
  for (let at = 0; at < length; at += 8) hash = (hash ^ (hash >> 29) ^ wordAt(value + at, length - at)) * MIXER;
  const mask = (1 << Dictionary.slotBits) - 1;
  let slot = i32(((hash ^ (hash >> 32)) * MIXER) >> (64 - Dictionary.slotBits));
  for (let tries = 0; tries < MOST_TRIES; tries++, slot = (slot + 1) & mask) {
    const id = intAt(Dictionary.slots, slot) - 1;
    if (id < 0) break;
    if (holds(id, value, length)) return id;
  }
  distinctBytes = i32(copy(Dictionary.page + distinctBytes, value, length) - Dictionary.page);
  setInt(Dictionary.slots, slot, ++distinct);
  setInt(Dictionary.bounds, distinct, distinctBytes);
  return distinct - 1;
}

/** No length is compared, since a value either has its column's or starts with its own. */
function holds(id: i32, value: usize, length: i32): bool {
  const entry = Dictionary.page + intAt(Dictionary.bounds, id);
  for (let at = 0; at < length; at += 8)
    if (wordAt(value + at, length - at) !== wordAt(entry + at, length - at)) return false;
  return true;
}
