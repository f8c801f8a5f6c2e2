import type { ByteBuffer } from '../../../read/values/byte-buffer';

/** Numbers are packed in groups of this many. */
const GROUP = 8;

/** Writes Parquet's mix of repeated and bit-packed runs, for numbers of up to 24 bits. */
export function writeRuns(numbers: Int32Array, width: number, out: ByteBuffer): void {
  const { length } = numbers;
  // A repeated run costs its own header and that of the packed run after it.
  const shortest = Math.max(GROUP, Math.ceil(32 / width));
  let packedFrom = 0;
  for (let at = 0; at + shortest <= length;) {
    const value = numbers[at];
    let end = at + 1;
    if (numbers[at + shortest - 1] === value) while (end < length && numbers[end] === value) end++;
    if (end - at < shortest) {
      at += GROUP;
      continue;
    }
    writePacked(numbers.subarray(packedFrom, at), width, out);
    out.varint((end - at) * 2);
    for (let bits = 0; bits < width; bits += 8) out.byte(value >> bits);
    at = packedFrom = end;
  }
  writePacked(numbers.subarray(packedFrom), width, out);
}

function writePacked(numbers: Int32Array, width: number, out: ByteBuffer): void {
  if (numbers.length === 0) return;
  const groups = Math.ceil(numbers.length / GROUP);
  out.varint(groups * 2 + 1);
  writeBits(numbers, width, out, groups * width);
}

/** Lowest bits first, with zeros up to `size` bytes. */
export function writeBits(numbers: Int32Array, width: number, out: ByteBuffer, size: number): void {
  out.reserve(size + 4);
  const { view } = out;
  let at = out.length;
  for (let nth = 0, pending = 0, bits = 0; nth < numbers.length; nth++) {
    pending |= numbers[nth] << bits;
    bits += width;
    view.setInt32(at, pending, true);
    at += bits >> 3;
    pending >>>= bits & ~7;
    bits &= 7;
  }
  out.length += size;
  out.bytes.fill(0, at + 1, out.length);
}
