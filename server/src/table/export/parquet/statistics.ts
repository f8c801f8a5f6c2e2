import type { Dictionary } from './dictionary';
import type { Physical } from './storage';

/** Longer bounds would swell the footer. */
const LONGEST_BOUND = 256;

export interface Bounds {
  min: Uint8Array;
  max: Uint8Array;
}

/** The least and greatest value, as stored. There are none beside NaN, which some engines put above all numbers. */
export function boundsOf(dictionary: Dictionary, physical: Physical): Bounds | undefined {
  const { page, bounds, count, prefix } = dictionary;
  const compare = comparerOf(dictionary, physical);
  let [least, greatest] = [0, 0];
  for (let id = 0; id < count; id++) {
    const order = compare(id, greatest);
    if (order > 0) greatest = id;
    else if (Number.isNaN(order)) return undefined;
    else if (compare(id, least) < 0) least = id;
  }
  const [min, max] = [least, greatest].map((id) => page.bytes.slice(bounds[id] + prefix, bounds[id + 1]));
  if (count === 0 || Math.max(min.length, max.length) > LONGEST_BOUND) return undefined;
  if (physical === 'float' || physical === 'double') {
    // Parquet asks that a bound of zero take in both zeros.
    if (isZero(min)) min[min.length - 1] = 0x80;
    if (isZero(max)) max[max.length - 1] = 0;
  }
  return { min, max };
}

const isZero = (bytes: Uint8Array): boolean =>
  bytes.every((byte, at) => (at < bytes.length - 1 ? byte : byte & 0x7f) === 0);
const orderOf = (a: number, b: number): number => (a === b ? 0 : a - b);

function comparerOf(
  { page: { bytes, view }, bounds, prefix }: Dictionary,
  physical: Physical,
): (a: number, b: number) => number {
  const byBytes = (a: number, b: number): number => {
    const [left, right] = [bounds[a] + prefix, bounds[b] + prefix];
    const length = Math.min(bounds[a + 1] - left, bounds[b + 1] - right);
    for (let at = 0; at < length; at++)
      if (bytes[left + at] !== bytes[right + at]) return bytes[left + at] - bytes[right + at];
    return bounds[a + 1] - left - (bounds[b + 1] - right);
  };
  switch (physical) {
    case 'boolean':
    case 'bytes':
      return byBytes;
    case 'int32':
      return (a, b) => view.getInt32(a * 4, true) - view.getInt32(b * 4, true);
    case 'int64':
      return (a, b) =>
        view.getInt32(a * 8 + 4, true) - view.getInt32(b * 8 + 4, true) ||
        view.getUint32(a * 8, true) - view.getUint32(b * 8, true);
    case 'int128':
      return (a, b) => view.getInt8(a * 16) - view.getInt8(b * 16) || byBytes(a, b);
    case 'float':
      return (a, b) => orderOf(view.getFloat32(a * 4, true), view.getFloat32(b * 4, true));
    case 'double':
      return (a, b) => orderOf(view.getFloat64(a * 8, true), view.getFloat64(b * 8, true));
  }
}
