/** Up to here a loop beats a call into the runtime. */
const SHORT = 96;
/** `copy` moves eight bytes at a time, and so may write past its end. */
const SLACK = 8;
const encoder = new TextEncoder();

/** Bytes with a view of exactly the same range. */
export interface Viewed {
  bytes: Uint8Array;
  view: DataView;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Collects bytes. For text, that is several times as fast as joining strings and encoding them. */
export class ByteBuffer implements Viewed {
  bytes: Uint8Array;
  view: DataView;
  length = 0;

  constructor(capacity = 256) {
    this.bytes = new Uint8Array(capacity + SLACK);
    this.view = viewOf(this.bytes);
  }

  /** Makes room, which may replace `bytes` and `view`. */
  reserve(more: number): void {
    if (this.length + more + SLACK > this.bytes.length) this.grow(more);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  /** In little-endian order. */
  int32(value: number): void {
    this.reserve(4);
    this.view.setInt32(this.length, value, true);
    this.length += 4;
  }

  /** Seven bits to a byte, lowest first. */
  varint(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte((rest % 0x80) | 0x80);
    this.byte(rest);
  }

  text(text: string): void {
    this.reserve(text.length * 3);
    const { bytes, length } = this;
    let done = 0;
    if (text.length <= SHORT) {
      for (; done < text.length && text.charCodeAt(done) < 0x80; done++) bytes[length + done] = text.charCodeAt(done);
    }
    this.length += done === text.length ? done : encoder.encodeInto(text, bytes.subarray(length)).written;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  copy(from: Viewed, start: number, end: number): void {
    this.reserve(end - start);
    this.length = copyBytes(from, start, end, this, this.length);
  }

  /** What was written, without a copy. */
  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  private grow(more: number): void {
    const larger = new Uint8Array(Math.max(this.length + more + SLACK, this.bytes.length * 2));
    larger.set(this.written());
    this.bytes = larger;
    this.view = viewOf(larger);
  }
}

function copyBytes(from: Viewed, start: number, end: number, into: Viewed, to: number): number {
  if (end - start > SHORT || end + SLACK > from.bytes.length) into.bytes.set(from.bytes.subarray(start, end), to);
  else {
    const source = from.view;
    const target = into.view;
    for (let at = start, next = to; at < end; at += 8, next += 8) {
      target.setInt32(next, source.getInt32(at, true), true);
      target.setInt32(next + 4, source.getInt32(at + 4, true), true);
    }
  }
  return to + end - start;
}
