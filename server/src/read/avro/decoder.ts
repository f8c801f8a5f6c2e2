const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
/** Nulls and empty records take no bytes, so the data's length alone does not bound their count. */
const MOST_EMPTY_ITEMS = 1_000_000;

/** The bytes are not what the schema says. */
export class Malformed extends Error {}

/**
 * Avro's binary encoding. The libraries for it round longs, lose a map's `__proto__` and trust a damaged count for
 * billions of turns, so every read here is exact and checked.
 */
export class Decoder {
  at = 0;
  /** How many records are open, which only a recursive schema can make many. */
  depth = 0;
  private readonly view: DataView;
  private spareItems = MOST_EMPTY_ITEMS;

  constructor(private readonly source: Uint8Array) {
    this.view = new DataView(source.buffer, source.byteOffset, source.byteLength);
    this.spareItems += source.length;
  }

  get isDone(): boolean {
    return this.at === this.source.length;
  }

  long(): bigint {
    let zigzag = 0n;
    for (let shift = 0n; shift < 70n; shift += 7n) {
      const byte = this.source[this.advance(1)];
      zigzag |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) return (zigzag >> 1n) ^ -(zigzag & 1n);
    }
    throw new Malformed();
  }

  /** For ints, lengths and counts, which a double holds. */
  int(): number {
    let zigzag = 0;
    for (let weight = 1; weight < 2 ** 53; weight *= 128) {
      const byte = this.source[this.advance(1)];
      zigzag += (byte & 0x7f) * weight;
      if (byte < 0x80) return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
    }
    throw new Malformed();
  }

  float(): number {
    return this.view.getFloat32(this.advance(4), true);
  }

  double(): number {
    return this.view.getFloat64(this.advance(8), true);
  }

  bytes(length = this.int()): Uint8Array {
    return this.source.subarray(this.advance(length), this.at);
  }

  string(): string {
    const bytes = this.bytes();
    try {
      return utf8.decode(bytes);
    } catch {
      throw new Malformed();
    }
  }

  /** One of several, by its position. */
  choice<T>(choices: T[]): T {
    const chosen = choices[this.int()];
    if (chosen === undefined) throw new Malformed();
    return chosen;
  }

  /** The items of an array or map, which come in counted blocks. */
  items<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let count = this.int(); count !== 0; count = this.int()) {
      // A negative count is followed by the block's size.
      if (count < 0) this.int();
      for (const item of this.times(Math.abs(count), read)) items.push(item);
    }
    return items;
  }

  times<T>(count: number, read: () => T): T[] {
    if (count < 0 || (this.spareItems -= count) < 0) throw new Malformed();
    return Array.from({ length: count }, read);
  }

  private advance(length: number): number {
    if (length < 0 || this.at + length > this.source.length) throw new Malformed();
    return (this.at += length) - length;
  }
}
