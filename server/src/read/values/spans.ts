import { ByteBuffer, viewOf, type Viewed } from './byte-buffer';

/** Many short runs of bytes within one buffer. */
export interface Spans extends Viewed {
  starts: Int32Array;
  ends: Int32Array;
  /** Set when they follow each other from the buffer's start: each one's start, and then the last one's end. */
  bounds: Int32Array | undefined;
}

export function spansIn(bytes: Uint8Array, starts: Int32Array, ends: Int32Array): Spans {
  return { bytes, view: viewOf(bytes), starts, ends, bounds: undefined };
}

function adjoining(bytes: Uint8Array, bounds: Int32Array): Spans {
  return { bytes, view: viewOf(bytes), starts: bounds.subarray(0, -1), ends: bounds.subarray(1), bounds };
}

/** By width, its multiples. They are shared, since every block has the same. */
const multiples = new Map<number, Int32Array>();
const MULTIPLES_KEPT = 1 << 16;

export function fixedSpans(bytes: Uint8Array, width: number, count: number): Spans {
  let bounds = multiples.get(width);
  if (!bounds || bounds.length <= count) {
    bounds = new Int32Array(count * 2 + 1);
    for (let nth = 1; nth < bounds.length; nth++) bounds[nth] = nth * width;
    if (count <= MULTIPLES_KEPT) multiples.set(width, bounds);
  }
  return adjoining(bytes.subarray(0, count * width), bounds.subarray(0, count + 1));
}

/** Makes `count` spans, each of what `write` adds for it. */
export function writeSpans(count: number, capacity: number, write: (nth: number, out: ByteBuffer) => void): Spans {
  const out = new ByteBuffer(capacity);
  const bounds = new Int32Array(count + 1);
  for (let nth = 0; nth < count; nth++) {
    write(nth, out);
    bounds[nth + 1] = out.length;
  }
  return adjoining(out.bytes, bounds);
}

export function totalLength({ starts, ends, bounds }: Spans): number {
  if (bounds) return bounds[starts.length];
  let total = 0;
  for (let nth = 0; nth < starts.length; nth++) total += ends[nth] - starts[nth];
  return total;
}
