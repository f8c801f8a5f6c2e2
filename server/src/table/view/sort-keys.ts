import { isNumeric, type DataType } from '../../common/data-type';
import { UsageError } from '../../common/errors';
import { exactNumber } from '../../common/exact-number';
import { formatMebibytes } from '../../common/wording';
import type { Cell } from '../rows';
import { timeParts } from '../../common/calendar';
import { GrowingNumbers } from './growing';
import { isTemporal } from '../order';

const MAX_BYTES = 1024 * 1024 * 1024;
/** The most that a key adds to three bytes for each character of its cell. */
const SPARE_BYTES = 16;
const ZERO = '0'.charCodeAt(0);

/** A key's first byte. Descending order inverts the bytes of every key but NULL's, which so stays last. */
const MARKS = { minusInfinity: 1, negative: 2, zero: 3, positive: 4, infinity: 5, nan: 6, text: 7, null: 255 };
const WORDS = new Map([
  ['-Infinity', MARKS.minusInfinity],
  ['Infinity', MARKS.infinity],
  ['NaN', MARKS.nan],
]);
const encoder = new TextEncoder();

export interface Keys {
  bytes: Uint8Array;
  /** Where each row's key starts, and then where the last one ends. */
  starts: Uint32Array;
}

/**
 * Writes each row's sort cells as bytes that order as `compareOf` does, and of which none is a prefix of another.
 * That takes a fraction of the memory that the cells would.
 */
export class SortKeys {
  private bytes = new Uint8Array(64 * 1024);
  private end = 0;
  private readonly starts = new GrowingNumbers();

  startRow(): void {
    this.starts.push(this.end);
  }

  add(cell: Cell, type: DataType, descending: boolean): void {
    this.reserve((cell?.length ?? 0) * 3 + SPARE_BYTES);
    const start = this.end;
    if (cell === null) this.bytes[this.end++] = MARKS.null;
    else if (isNumeric(type)) this.addNumber(cell);
    else if (isTemporal(type)) this.addTime(cell);
    else this.addText(cell);
    if (descending && cell !== null) this.invertFrom(start);
  }

  finish(): Keys {
    this.startRow();
    return { bytes: this.bytes, starts: this.starts.finish() };
  }

  private addNumber(cell: string): void {
    const word = cell.charCodeAt(cell.length - 1) > ZERO + 9 ? WORDS.get(cell) : undefined;
    const { negative, digits, point } = exactNumber(word ? '0' : cell);
    this.bytes[this.end++] = word ?? (digits === '' ? MARKS.zero : negative ? MARKS.negative : MARKS.positive);
    if (digits === '') return;
    const start = this.end;
    this.addUnsigned(point + 0x8000, 2);
    this.addDigits(digits);
    if (negative) this.invertFrom(start);
  }

  private addTime(cell: string): void {
    const { days, seconds, fraction } = timeParts(cell);
    this.bytes[this.end++] = MARKS.text;
    this.addUnsigned(days + 2 ** 39, 5);
    this.addUnsigned(seconds, 3);
    this.addDigits(fraction);
  }

  private addText(cell: string): void {
    const { bytes } = this;
    bytes[this.end++] = MARKS.text;
    const end = this.end + encoder.encodeInto(cell, bytes.subarray(this.end)).written;
    // UTF-8 leaves the top values free, so shifting it up by one frees 0 to end the text.
    for (; this.end < end; this.end++) bytes[this.end]++;
    bytes[this.end++] = 0;
  }

  private addUnsigned(value: number, width: number): void {
    for (let at = width - 1, rest = value; at >= 0; at--, rest = Math.floor(rest / 256))
      this.bytes[this.end + at] = rest % 256;
    this.end += width;
  }

  /** Two to a byte, and then a 0. */
  private addDigits(digits: string): void {
    for (let at = 0; at < digits.length; at += 2) {
      const second = at + 1 < digits.length ? digits.charCodeAt(at + 1) - ZERO : 0;
      this.bytes[this.end++] = 1 + (digits.charCodeAt(at) - ZERO) * 10 + second;
    }
    this.bytes[this.end++] = 0;
  }

  private invertFrom(start: number): void {
    for (let at = start; at < this.end; at++) this.bytes[at] ^= 0xff;
  }

  private reserve(length: number): void {
    const needed = this.end + length;
    if (needed <= this.bytes.length) return;
    if (needed > MAX_BYTES) {
      throw new UsageError(
        `There is more than ${formatMebibytes(MAX_BYTES)} to sort. Filter the rows first, or sort by a shorter column.`,
      );
    }
    const larger = new Uint8Array(Math.min(MAX_BYTES, Math.ceil(needed * 1.5)));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
