import { timestampText } from '../common/calendar';
import { exactNumber } from '../common/exact-number';
import { RESPELLINGS, type Respelling } from '../plan/columns/respellings';
import type { EpochUnit, Value } from '../plan/plan';
import { base64Bytes } from '../read/base64';
import { cellCaster, wasRounded } from './cast-cell';
import { timeParser } from './parse-time';
import type { Cell } from './rows';

/** A value that is made from the text of one other. */
export type Converted = Extract<Value, { value: Value }>;

export interface Conversion {
  /** Gives NULL for text that does not fit. */
  convert(text: string): Cell;
  /** Whether making `cell` of `text` dropped digits. */
  rounded?(text: string, cell: string): boolean;
}

/** The power of ten that turns a count into microseconds. */
const TO_MICROSECONDS: Record<EpochUnit, number> = { seconds: 6, milliseconds: 3, microseconds: 0, nanoseconds: -3 };
const [FIRST_MICROSECOND, LAST_MICROSECOND] = [-62_135_596_800_000_000n, 253_402_300_799_999_999n];
const LONGEST_COUNT = 18;
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function conversionOf(value: Converted): Conversion {
  switch (value.kind) {
    case 'cast':
      return { convert: cellCaster(value.to), rounded: (text, cell) => wasRounded(text, cell, value.to) };
    case 'respell':
      return { convert: respeller(value.rule) };
    case 'epoch':
      return epoch(TO_MICROSECONDS[value.unit]);
    case 'parse-time':
      return { convert: timeParser(value.pattern) };
    case 'shift':
      return { convert: (text) => shifted(text, value.places) };
    case 'decode':
      return { convert: decoded };
  }
}

/** Takes all conversions off a value. `outcome` says what they together do to a cell of what is left. */
export function unconverted(value: Value): { source: Value; outcome(text: string): 'exact' | 'rounded' | 'failed' } {
  const conversions: Conversion[] = [];
  let source = value;
  for (; 'value' in source; source = source.value) conversions.unshift(conversionOf(source));
  return {
    source,
    outcome(original) {
      let text = original;
      let rounded = false;
      for (const conversion of conversions) {
        const cell = conversion.convert(text);
        if (cell === null) return 'failed';
        rounded ||= conversion.rounded?.(text, cell) ?? false;
        text = cell;
      }
      return rounded ? 'rounded' : 'exact';
    },
  };
}

function respeller(rule: Respelling): (text: string) => string {
  const pattern = new RegExp(RESPELLINGS[rule].pattern);
  const replacement: (number | string)[] = RESPELLINGS[rule].replacement;
  return (text) => {
    const groups = pattern.exec(text);
    return groups ? replacement.map((each) => (typeof each === 'number' ? groups[each] : each)).join('') : text;
  };
}

function epoch(power: number): Conversion {
  return {
    convert(text) {
      const { negative, digits, point } = exactNumber(text);
      const length = Math.max(0, point + power);
      if (!(length <= LONGEST_COUNT)) return null;
      const whole = BigInt(digits.slice(0, length).padEnd(length, '0'));
      const microseconds = negative ? -whole - BigInt(digits.length > length) : whole;
      if (microseconds < FIRST_MICROSECOND || microseconds > LAST_MICROSECOND) return null;
      return `${timestampText(microseconds, 6)}Z`;
    },
    rounded(text) {
      const { digits, point } = exactNumber(text);
      return digits.length > Math.max(0, point + power);
    },
  };
}

function shifted(integer: string, places: number): string {
  const { negative, digits, point } = exactNumber(integer);
  const padded = digits.padEnd(point, '0').padStart(places + 1, '0');
  return (negative ? '-' : '') + (places > 0 ? `${padded.slice(0, -places)}.${padded.slice(-places)}` : padded);
}

function decoded(base64: string): Cell {
  const bytes = base64Bytes(base64);
  try {
    return bytes ? utf8.decode(bytes) : null;
  } catch {
    return null;
  }
}
