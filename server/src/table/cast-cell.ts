import type { DataType } from '../common/data-type';
import { compareExact, exactNumber, fitsInt64, survivesDouble } from '../common/exact-number';
import { CAST_PATTERNS } from '../plan/columns/casts';
import { isRealDate } from '../schema/string-forms';
import type { Cell } from './rows';

const FRACTION_DIGITS = 6;

/** Converts text by the rules in `plan/columns/casts.ts`. */
export function cellCaster(to: DataType): (text: string) => Cell {
  const source = CAST_PATTERNS[to.kind];
  if (!source) return (text) => text;
  const pattern = new RegExp(source);
  const convert = converterFor(to);
  return (text) => (pattern.test(text) ? convert(text) : null);
}

/** Whether a cast that succeeded dropped digits. */
export function wasRounded(text: string, cell: string, to: DataType): boolean {
  if (to.kind === 'double' || to.kind === 'decimal') return compareExact(exactNumber(text), exactNumber(cell)) !== 0;
  return (to.kind === 'timestamp' || to.kind === 'instant') && /\.\d{6}0*[1-9]/.test(text);
}

function converterFor(to: DataType): (text: string) => Cell {
  switch (to.kind) {
    case 'boolean':
      return (text) => text.toLowerCase();
    case 'integer':
      return (text) => (fitsInt64(text) ? withoutLeadingZeros(text) : null);
    case 'double':
      return toDouble;
    case 'decimal':
      return (text) => toDecimal(text, to.precision, to.scale);
    case 'date':
      return (text) => (startsWithRealDate(text) ? text : null);
    default:
      return toTimestamp;
  }
}

function withoutLeadingZeros(text: string): string {
  return text.replace(/^(-?)0+(?=\d)/, '$1');
}

function toDouble(text: string): Cell {
  if (survivesDouble(text)) return withoutLeadingZeros(text);
  const value = Number(text);
  return Number.isFinite(value) ? String(value) : null;
}

function toDecimal(text: string, precision: number, scale: number): Cell {
  const sign = text[0] === '-' ? '-' : '';
  const [whole, fraction = ''] = withoutLeadingZeros(text.slice(sign.length)).split('.');
  if (whole !== '0' && whole.length > precision - scale) return null;
  if (fraction.length <= scale) return withoutLeadingZeros(text);

  const units = BigInt(whole + fraction.slice(0, scale)) + (fraction[scale] >= '5' ? 1n : 0n);
  if (units >= 10n ** BigInt(precision)) return null;
  const digits = String(units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return (units === 0n ? '' : sign) + digits.slice(0, point) + (scale > 0 ? `.${digits.slice(point)}` : '');
}

function startsWithRealDate(text: string): boolean {
  return isRealDate(Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8, 10)));
}

function toTimestamp(text: string): Cell {
  if (!startsWithRealDate(text)) return null;
  const [, digits = '', zone] = /^.{19}(?:\.(\d+))?(.*)$/.exec(text)!;
  const fraction = `.${digits.slice(0, FRACTION_DIGITS)}`.replace(/\.?0*$/, '');
  const local = `${text.slice(0, 10)}T${text.slice(11, 19)}`;
  if (zone === '' || zone === 'Z') return local + fraction + zone;
  return instantFromMillis(Date.parse(local + zone))?.replace('Z', `${fraction}Z`) ?? null;
}

function instantFromMillis(millis: number): Cell {
  const date = new Date(millis);
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999 ? date.toISOString().replace(/\.?0*Z$/, 'Z') : null;
}
