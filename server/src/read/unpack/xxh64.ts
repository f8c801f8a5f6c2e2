const [P1, P2, P3, P4, P5] = [
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
];
const STRIPE = 32;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, by: bigint): bigint => wrap(wrap(value) << by) | (wrap(value) >> (64n - by));

function round(lane: bigint, input: bigint): bigint {
  // Spelled so that the engine keeps every step in 64 bits.
  const sum = BigInt.asUintN(64, lane + BigInt.asUintN(64, input * 0xc2b2ae3d27d4eb4fn));
  return BigInt.asUintN(64, (BigInt.asUintN(64, sum << 31n) | (sum >> 33n)) * 0x9e3779b185ebca87n);
}

/** Zstandard's checksum, which its decoder does not verify. */
export class Xxh64 {
  private readonly lanes = BigUint64Array.of(P1 + P2, P2, 0n, -P1);
  private rest = new Uint8Array(0);
  private length = 0;

  add(bytes: Uint8Array): void {
    const all = new Uint8Array(this.rest.length + bytes.length);
    all.set(this.rest);
    all.set(bytes, this.rest.length);
    const whole = all.length - (all.length % STRIPE);
    const words = new BigUint64Array(all.buffer, 0, whole / 8);
    const { lanes } = this;
    for (let at = 0; at < words.length; at++) lanes[at & 3] = round(lanes[at & 3], words[at]);
    this.rest = all.slice(whole);
    this.length += bytes.length;
  }

  /** The low 32 bits, which are all that a frame stores. */
  finish(): number {
    const { lanes, rest, length } = this;
    let hash = P5;
    if (length >= STRIPE) {
      hash = [1n, 7n, 12n, 18n].reduce((sum, by, nth) => wrap(sum + rotate(lanes[nth], by)), 0n);
      for (const lane of lanes) hash = wrap((hash ^ round(0n, lane)) * P1 + P4);
    }
    hash = wrap(hash + BigInt(length));
    const view = new DataView(rest.buffer);
    let at = 0;
    for (; at + 8 <= rest.length; at += 8)
      hash = wrap(rotate(hash ^ round(0n, view.getBigUint64(at, true)), 27n) * P1 + P4);
    for (; at + 4 <= rest.length; at += 4)
      hash = wrap(rotate(hash ^ (BigInt(view.getUint32(at, true)) * P1), 23n) * P2 + P3);
    for (; at < rest.length; at++) hash = wrap(rotate(hash ^ (BigInt(rest[at]) * P5), 11n) * P1);
    hash = wrap((hash ^ (hash >> 33n)) * P2);
    hash = wrap((hash ^ (hash >> 29n)) * P3);
    return Number(BigInt.asUintN(32, hash ^ (hash >> 32n)));
  }
}
