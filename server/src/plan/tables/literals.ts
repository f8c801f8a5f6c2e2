import { MAX_DECIMAL_DIGITS, type DataType } from '../../common/data-type';
import { exactNumber } from '../../common/exact-number';
import { isRealDate } from '../../schema/string-forms';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const CLOCK = String.raw`((?:[01]\d|2[0-3]):[0-5]\d)(?:(:[0-5]\d)(\.\d{1,6})?)?`;
const TIME = new RegExp(`^${CLOCK}$`);
const MOMENT = new RegExp(String.raw`^(\d{4}-\d\d-\d\d)(?:[T ]${CLOCK}(Z|[-+](?:0\d|1[0-4]):[0-5]\d)?)?$`);

/** What a user typed, as a cell of a type; nothing if it is no value of that type. A number keeps all its digits. */
export function literalOf(typed: string, { kind }: DataType): string | undefined {
  const text = typed.trim();
  switch (kind) {
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.toLowerCase() : undefined;
    case 'integer':
    case 'decimal':
      return NUMBER.test(text) ? plainDigits(text) : undefined;
    case 'double':
      return NUMBER.test(text) && Number.isFinite(Number(text)) ? String(Number(text)) : undefined;
    case 'date':
    case 'timestamp':
    case 'instant':
      return momentOf(text, kind);
    case 'time': {
      const [, clock, seconds, fraction] = TIME.exec(text) ?? [];
      return clock && timeOf(clock, seconds, fraction);
    }
    case 'text':
    case 'mixed':
    case 'json':
    case 'binary':
      return typed;
  }
}

/** What `literalOf` takes for a type, in words. */
export function wantedFor({ kind }: DataType): string {
  const examples: Partial<Record<DataType['kind'], string>> = {
    boolean: 'true or false',
    double: 'a finite number',
    date: "a date such as '2025-03-04'",
    timestamp: "a time with no zone, such as '2025-03-04 09:30'",
    instant: "a time such as '2025-03-04 09:30' in UTC, or '2025-03-04T09:30:00+01:00'",
    time: "a time such as '09:30:00'",
  };
  return examples[kind] ?? `a number of up to ${MAX_DECIMAL_DIGITS} digits`;
}

function plainDigits(text: string): string | undefined {
  const { negative, digits, point } = exactNumber(text.replace(/^\+/, ''));
  if (Math.max(point, 0) + Math.max(digits.length - point, 0) > MAX_DECIMAL_DIGITS) return undefined;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  return (negative ? '-' : '') + whole + (fraction && `.${fraction}`);
}

function momentOf(text: string, kind: 'date' | 'timestamp' | 'instant'): string | undefined {
  const [, date, clock, seconds = ':00', fraction, zone] = MOMENT.exec(text) ?? [];
  const [year, month, day] = (date ?? '').split('-').map(Number);
  if (!isRealDate(year, month, day)) return undefined;
  if (kind === 'date') return clock ? undefined : date;
  if (kind === 'timestamp') return zone ? undefined : `${date}T${timeOf(clock, seconds, fraction)}`;
  const utc = new Date(`${date}T${timeOf(clock, seconds)}${zone ?? 'Z'}`).toISOString();
  return /^(?!0000)\d/.test(utc) ? `${utc.slice(0, 11)}${timeOf(utc.slice(11, 16), seconds, fraction)}Z` : undefined;
}

function timeOf(clock = '00:00', seconds = ':00', fraction = ''): string {
  return clock + seconds + fraction.replace(/\.?0*$/, '');
}
