import { viewOf } from '../values/byte-buffer';

/**
 * Reads Parquet's mix of repeated and bit-packed runs, some numbers at a time. hyparquet's decoder trusts each run's
 * length, so one damaged byte there costs minutes or the whole process.
 */
export class RunReader {
  private readonly view: DataView;
  /** Where the next run starts. */
  private next = 0;
  private left = 0;
  private isPacked = false;
  private repeated = 0;
  /** Where the next packed number starts, as a byte and a bit within it. */
  private at = 0;
  private bit = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly width: number,
  ) {
    if (width > 31) throw new Error('its values are wider than 31 bits');
    this.view = viewOf(bytes);
  }

  read(count: number): Int32Array {
    const into = new Int32Array(count);
    if (this.width > 0) this.pass(count, into);
    return into;
  }

  skip(count: number): void {
    if (this.width > 0) this.pass(count, undefined);
  }

  private pass(count: number, into: Int32Array | undefined): void {
    for (let done = 0; done < count;) {
      if (this.left === 0) this.startRun();
      const end = Math.min(count, done + this.left);
      this.left -= end - done;
      if (this.isPacked) this.unpack(into, done, end);
      else if (into && end - done > 32) into.fill(this.repeated, done, end);
      else if (into) for (let nth = done; nth < end; nth++) into[nth] = this.repeated;
      done = end;
    }
  }

  private startRun(): void {
    let header = 0;
    for (let byte = 0x80, shift = 0; byte & 0x80 && shift < 35; shift += 7)
      header |= ((byte = this.byte()) & 0x7f) << shift;
    const length = header >>> 1;
    this.isPacked = (header & 1) === 1;
    this.left = this.isPacked ? length * 8 : length;
    if (this.isPacked) {
      this.at = this.next;
      this.bit = 0;
      this.next += length * this.width;
    } else {
      this.repeated = 0;
      for (let have = 0; have < this.width; have += 8) this.repeated |= this.byte() << have;
    }
  }

  private byte(): number {
    if (this.next >= this.bytes.length) throw new Error('a page ends too soon');
    return this.bytes[this.next++];
  }

  private unpack(into: Int32Array | undefined, from: number, to: number): void {
    const { view, bytes, width, at: base } = this;
    let { bit } = this;
    const endBit = bit + (to - from) * width;
    if (base + Math.ceil(endBit / 8) > bytes.length) throw new Error('a page ends too soon');
    this.at += Math.floor(endBit / 8);
    this.bit = endBit % 8;
    if (!into) return;
    const mask = -1 >>> (32 - width);
    // One load takes a number of up to 25 bits, wherever in its first byte it starts.
    const lastLoad = width <= 25 ? bytes.length - 4 : -1;
    for (let nth = from; nth < to; nth++, bit += width) {
      const at = base + (bit >>> 3);
      into[nth] = (at <= lastLoad ? view.getInt32(at, true) >> (bit & 7) : bitsAt(bytes, at, bit & 7)) & mask;
    }
  }
}

function bitsAt(bytes: Uint8Array, at: number, bit: number): number {
  let value = bytes[at] >> bit;
  for (let have = 8 - bit, next = at + 1; have < 32 && next < bytes.length; have += 8) value |= bytes[next++] << have;
  return value;
}
