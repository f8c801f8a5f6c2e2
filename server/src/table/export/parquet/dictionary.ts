import { ByteBuffer, type Viewed } from '../../../read/values/byte-buffer';

const FIRST_SLOTS = 64;
const MIXER = 0x9e3779b1 | 0;

/** Gives each distinct value a number, and keeps them all as a dictionary page has them. */
export class Dictionary {
  readonly page = new ByteBuffer();
  count = 0;
  /** Where each entry starts in the page, and then where the last ends. */
  bounds = new Int32Array(FIRST_SLOTS);
  /** Open addressing, at most half full. A slot is a hash, and an id plus one. */
  private slots = new Int32Array(FIRST_SLOTS * 2);
  private shift = 32 - Math.log2(FIRST_SLOTS);

  /** `prefix` is 4 when each value follows its length, and otherwise 0. */
  constructor(readonly prefix: number) {}

  idOf(from: Viewed, start: number, end: number): number {
    const hash = hashOf(from, start, end);
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = (hash >>> this.shift) * 2; ; slot = (slot + 2) & mask) {
      const id = slots[slot + 1] - 1;
      if (id < 0) return this.add(slot, hash, from, start, end);
      if (slots[slot] === hash && this.holds(id, from, start, end)) return id;
    }
  }

  private holds(id: number, { view, bytes }: Viewed, start: number, end: number): boolean {
    const { page, bounds } = this;
    let own = bounds[id] + this.prefix;
    if (bounds[id + 1] - own !== end - start) return false;
    let at = start;
    for (; at + 4 <= end; at += 4, own += 4)
      if (view.getInt32(at, true) !== page.view.getInt32(own, true)) return false;
    for (; at < end; at++, own++) if (bytes[at] !== page.bytes[own]) return false;
    return true;
  }

  private add(slot: number, hash: number, from: Viewed, start: number, end: number): number {
    const { page } = this;
    if (this.prefix > 0) page.int32(end - start);
    page.copy(from, start, end);
    this.slots[slot] = hash;
    this.slots[slot + 1] = ++this.count;
    this.bounds[this.count] = page.length;
    if (this.count * 4 >= this.slots.length) this.grow();
    return this.count - 1;
  }

  private grow(): void {
    const { slots: old, bounds } = this;
    const slots = (this.slots = new Int32Array(old.length * 4));
    const shift = (this.shift -= 2);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] >>> shift) * 2;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.bounds = new Int32Array(slots.length / 4 + 1);
    this.bounds.set(bounds);
  }
}

function hashOf({ view, bytes }: Viewed, start: number, end: number): number {
  let hash = end - start;
  let at = start;
  for (; at + 4 <= end; at += 4) hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(at, true), MIXER);
  for (; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ bytes[at], MIXER);
  return Math.imul(hash ^ (hash >>> 15), MIXER);
}
