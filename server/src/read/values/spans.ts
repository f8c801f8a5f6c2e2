import { ByteBuffer, viewOf, type Viewed } from './byte-buffer';

/** Many short runs of bytes within one buffer. */
export interface Spans extends Viewed {
  starts: Int32Array;
  ends: Int32Array;
}

export function spansIn(bytes: Uint8Array, starts: Int32Array, ends: Int32Array): Spans {
  return { bytes, view: viewOf(bytes), starts, ends };
}

/** Spans that follow each other. `bounds` has each one's start, and then the last one's end. */
export function adjoining(bytes: Uint8Array, bounds: Int32Array): Spans {
  return spansIn(bytes, bounds.subarray(0, -1), bounds.subarray(1));
}

export function fixedSpans(bytes: Uint8Array, width: number, count: number): Spans {
  const bounds = new Int32Array(count + 1);
  for (let nth = 1; nth <= count; nth++) bounds[nth] = nth * width;
  return adjoining(bytes, bounds);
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

export function totalLength({ starts, ends }: Spans): number {
  let total = 0;
  for (let nth = 0; nth < starts.length; nth++) total += ends[nth] - starts[nth];
  return total;
}
