import { isNumeric, type DataType } from '../../common/data-type';
import { dateText, timeParts, timestampText, timeText } from '../../common/calendar';
import { wholeSeconds } from '../order';

/** The values from `from` up to, but not including, `to`. */
export interface Bin {
  from: string;
  to: string;
  count: number;
}

const MAX_BINS = 20;
const MAX_SLOTS = 2000;
const FINEST_EXPONENT = -20;
/** Past this, a double no longer tells a slot's number from the next. */
const MAX_SLOT_NUMBER = 1e14;

/** Counts values in slots a power of ten wide, and widens the slots whenever the values spread over too many. */
export class Histogram {
  private slots = new Map<number, number>();
  private exponent: number;
  private lowest = Infinity;
  private highest = -Infinity;

  constructor(private readonly type: DataType) {
    this.exponent = type.kind === 'double' || type.kind === 'decimal' ? FINEST_EXPONENT : 0;
  }

  /** Returns the cell's place on the axis. */
  add(cell: string): number {
    const value = this.positionOf(cell);
    if (!Number.isFinite(value)) return value;
    let slot = this.slotOf(value);
    while (Math.abs(slot) > MAX_SLOT_NUMBER || Math.max(this.highest, slot) - Math.min(this.lowest, slot) > MAX_SLOTS) {
      this.widen();
      slot = this.slotOf(value);
    }
    this.lowest = Math.min(this.lowest, slot);
    this.highest = Math.max(this.highest, slot);
    this.slots.set(slot, (this.slots.get(slot) ?? 0) + 1);
    return value;
  }

  /** Bins of equal, round width. */
  bins(): Bin[] {
    if (this.slots.size === 0) return [];
    const lengthAt = (step: number): number => Math.floor(this.highest / step) - Math.floor(this.lowest / step) + 1;
    const step = [1, 2, 5, 10, 20, 50, 100, 200].find((candidate) => lengthAt(candidate) <= MAX_BINS)!;
    const first = Math.floor(this.lowest / step);
    const bins = Array.from({ length: lengthAt(step) }, (_, index) => ({
      from: this.edge((first + index) * step),
      to: this.edge((first + index + 1) * step),
      count: 0,
    }));
    for (const [slot, count] of this.slots) bins[Math.floor(slot / step) - first].count += count;
    return bins;
  }

  private positionOf(cell: string): number {
    if (isNumeric(this.type)) return Number(cell);
    return this.type.kind === 'date' ? timeParts(cell).days : wholeSeconds(cell);
  }

  private slotOf(value: number): number {
    const scale = 10 ** Math.abs(this.exponent);
    if (this.exponent >= 0) return Math.floor(value / scale);
    // 0.29 * 100 is just under 29, so round and then check.
    const nearest = Math.round(value * scale);
    return nearest / scale > value ? nearest - 1 : nearest;
  }

  private widen(): void {
    const wider = new Map<number, number>();
    for (const [slot, count] of this.slots)
      wider.set(Math.floor(slot / 10), (wider.get(Math.floor(slot / 10)) ?? 0) + count);
    this.slots = wider;
    this.lowest = Math.floor(this.lowest / 10);
    this.highest = Math.floor(this.highest / 10);
    this.exponent++;
  }

  private edge(slot: number): string {
    const value = Number(`${slot}e${this.exponent}`);
    if (isNumeric(this.type)) return String(value);
    if (this.type.kind === 'date') return dateText(value);
    if (this.type.kind === 'time') return timeText(value, 0);
    return timestampText(BigInt(value), 0) + (this.type.kind === 'instant' ? 'Z' : '');
  }
}
