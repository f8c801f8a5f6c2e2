import { hashOf, hashOfBytes } from '../../common/hashes';
import type { Tape } from './tape';
import { END, ESCAPED, NEXT, START, STRIDE, TAG } from './tokens';

/** The hash of each key among an object's members, which lie between two tokens. */
export function keyHashes(tape: Tape, from: number, to: number): number[] {
  const { bytes, tokens } = tape;
  const hashes: number[] = [];
  for (let key = from; key < to; key = tokens[key + STRIDE + NEXT]) {
    const isEscaped = tokens[key + TAG] & ESCAPED;
    hashes.push(
      isEscaped ? hashOf(tape.string(key)) : hashOfBytes(bytes, tokens[key + START] + 1, tokens[key + END] - 1),
    );
  }
  return hashes;
}

/** Yields each hash that equals an earlier one. */
export function* repeatsAmong(hashes: ArrayLike<number>): Generator<number> {
  // Open addressing, at most half full. A slot is a position plus one.
  const slots = new Int32Array(2 ** (33 - Math.clz32(hashes.length)));
  for (let nth = 0; (nth = nextRepeat(hashes, slots, nth)) < hashes.length; nth++) yield hashes[nth];
}

function nextRepeat(hashes: ArrayLike<number>, slots: Int32Array, from: number): number {
  const mask = slots.length - 1;
  for (let nth = from; nth < hashes.length; nth++) {
    const hash = hashes[nth];
    let slot = Math.imul(hash, 0x9e3779b1) >>> Math.clz32(mask);
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) if (hashes[slots[slot] - 1] === hash) return nth;
    slots[slot] = nth + 1;
  }
  return hashes.length;
}
