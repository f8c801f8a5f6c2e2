// Thrift's compact protocol, as far as Parquet's page headers and footer use it.
import type { ByteBuffer } from '../../../read/values/byte-buffer';

/** By field id. A number is an `i32`, and a bigint an `i64`. */
export interface Struct {
  [id: number]: Item | Item[] | boolean | undefined;
}

type Item = number | bigint | string | Uint8Array | Struct;

const TYPES = { true: 1, false: 2, i32: 5, i64: 6, binary: 8, list: 9, struct: 12 };
const LONG_LIST = 15;
const encoder = new TextEncoder();

/** No field's id may be more than 15 above the one before. */
export function writeStruct(struct: Struct, out: ByteBuffer): void {
  let last = 0;
  for (const [id, value] of Object.entries(struct) as [string, Struct[number]][]) {
    if (value === undefined) continue;
    const type = typeof value === 'boolean' ? TYPES[`${value}`] : Array.isArray(value) ? TYPES.list : typeOf(value);
    out.byte(((Number(id) - last) << 4) | type);
    last = Number(id);
    if (Array.isArray(value)) writeList(value, out);
    else if (typeof value !== 'boolean') writeItem(value, out);
  }
  out.byte(0);
}

function typeOf(item: Item): number {
  if (typeof item === 'number') return TYPES.i32;
  if (typeof item === 'bigint') return TYPES.i64;
  return typeof item === 'string' || item instanceof Uint8Array ? TYPES.binary : TYPES.struct;
}

function writeList(items: Item[], out: ByteBuffer): void {
  out.byte((Math.min(items.length, LONG_LIST) << 4) | typeOf(items[0] ?? {}));
  if (items.length >= LONG_LIST) out.varint(items.length);
  for (const item of items) writeItem(item, out);
}

/** Every number here is a size, a count or a code, and so never negative. */
function writeItem(item: Item, out: ByteBuffer): void {
  if (typeof item === 'number' || typeof item === 'bigint') return out.varint(Number(item) * 2);
  if (typeof item !== 'string' && !(item instanceof Uint8Array)) return writeStruct(item, out);
  const bytes = typeof item === 'string' ? encoder.encode(item) : item;
  out.varint(bytes.length);
  out.append(bytes);
}
