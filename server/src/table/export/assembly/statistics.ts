import * as K from '../kernel-codes';
import { Dictionary, distinct } from './dictionary';
import { intAt } from './memory';

export let least = 0;
export let greatest = 0;

/** Finds the ids of the dictionary's least and greatest value. Returns false if it holds NaN. */
export function findBounds(type: i32): bool {
  least = greatest = 0;
  for (let id = 0; id < distinct; id++) {
    if (type === K.FLOAT ? isNaN(load<f32>(entryOf(id))) : type === K.DOUBLE && isNaN(load<f64>(entryOf(id))))
      return false;
    if (isBelow(entryOf(id), entryOf(least), type)) least = id;
    else if (isBelow(entryOf(greatest), entryOf(id), type)) greatest = id;
  }
  return true;
}

function entryOf(id: i32): usize {
  return Dictionary.page + intAt(Dictionary.bounds, id);
}

function isBelow(a: usize, b: usize, type: i32): bool {
  if (type === K.INT64) return load<i64>(a) < load<i64>(b);
  if (type === K.DOUBLE) return load<f64>(a) < load<f64>(b);
  if (type === K.INT32) return load<i32>(a) < load<i32>(b);
  if (type === K.FLOAT) return load<f32>(a) < load<f32>(b);
  if (type === K.BOOLEAN) return load<u8>(a) < load<u8>(b);
  if (type === K.BYTE_ARRAY) return areBytesBelow(a + 4, load<i32>(a), b + 4, load<i32>(b));
  // A decimal's highest byte comes first, and has its sign.
  return load<i8>(a) === load<i8>(b) ? areBytesBelow(a, 16, b, 16) : load<i8>(a) < load<i8>(b);
}

function areBytesBelow(a: usize, aLength: i32, b: usize, bLength: i32): bool {
  for (let at = 0; at < min(aLength, bLength); at++) {
    if (load<u8>(a + at) !== load<u8>(b + at)) return load<u8>(a + at) < load<u8>(b + at);
  }
  return aLength < bLength;
}
