import type { DataType } from './data-type';
import { UsageError } from './errors';

export const TIME_UNITS = ['seconds', 'milliseconds', 'microseconds', 'nanoseconds'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

/** The digits that each unit has beyond seconds. */
export const UNIT_PLACES: Record<TimeUnit, number> = { seconds: 0, milliseconds: 3, microseconds: 6, nanoseconds: 9 };

/** Whether a count since 1970 lies in the years 1 to 9999, which every engine can hold. */
export function isInCalendar(count: number, unit: TimeUnit): boolean {
  const seconds = count / 10 ** UNIT_PLACES[unit];
  return seconds >= -62_135_596_800 && seconds < 253_402_300_800;
}

/** The fields of a time pattern, by Java's letters, and the text that each takes. Names are in English. */
export const TIME_FIELDS = {
  yyyy: '[0-9]{4}',
  MMM: '(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)',
  MM: '(0[1-9]|1[0-2])',
  M: '(0?[1-9]|1[0-2])',
  dd: '(0[1-9]|[12][0-9]|3[01])',
  d: '(0?[1-9]|[12][0-9]|3[01])',
  /** Not compared with the date. */
  EEE: '(Mon|Tue|Wed|Thu|Fri|Sat|Sun)',
  HH: '([01][0-9]|2[0-3])',
  H: '([01]?[0-9]|2[0-3])',
  hh: '(0[1-9]|1[0-2])',
  h: '(0?[1-9]|1[0-2])',
  mm: '[0-5][0-9]',
  ss: '[0-5][0-9]',
  SSS: '[0-9]{3}',
  SSSSSS: '[0-9]{6}',
  a: '([AP]M)',
  /** UTC, by name. */
  z: '(GMT|UTC)',
  Z: '[-+](0[0-9]|1[0-3])[0-5][0-9]',
  XXX: '[-+](0[0-9]|1[0-3]):[0-5][0-9]',
};

export type TimeField = keyof typeof TIME_FIELDS;

/** Has a year, a month and a day, and no field twice. Its `text` is ASCII letters, spaces and `,./:_-`. */
export type TimePattern = ({ field: TimeField } | { text: string })[];

export function typeOfPattern(pattern: TimePattern): DataType {
  const has = (fields: RegExp): boolean => pattern.some((each) => 'field' in each && fields.test(each.field));
  return { kind: has(/[zZX]/) ? 'instant' : has(/[hH]/) ? 'timestamp' : 'date' };
}

/** The text that a pattern takes, as every regular-expression engine reads it alike. The day may still not exist. */
export function regexOfPattern(pattern: TimePattern): string {
  return `^${pattern.map((each) => ('field' in each ? TIME_FIELDS[each.field] : each.text.replaceAll('.', '[.]'))).join('')}$`;
}

const PATTERN_TOKEN = /'([^']*)'|([A-Za-z])\2*|[^]/g;
const PLAIN_TEXT = /^[A-Za-z ,./:_-]+$/;
/** Each first field means nothing without the second. */
const NEEDS: [RegExp, RegExp, string][] = [
  [/h/, /a/, 'h counts to 12, so it needs a for AM or PM; H counts to 23'],
  [/a/, /h/, 'a goes with h or hh'],
  [/[mzZX]/, /[hH]/, 'minutes and zones need an hour; a month is M'],
  [/s/, /m/, 'seconds need minutes'],
  [/S/, /s/, 'a fraction needs seconds'],
];

/** Reads a pattern such as `M/d/yyyy h:mm:ss a`. Letters that stand for themselves are in single quotes, but for `T`. */
export function parseTimePattern(source: string): TimePattern {
  const refuse = (reason: string): never => {
    throw new UsageError(`Cannot read the time pattern "${source}": ${reason}.`);
  };
  const pattern: TimePattern = [];
  const fields: string[] = [];
  for (const [token, quoted, letter] of source.matchAll(PATTERN_TOKEN)) {
    const last = pattern.at(-1);
    if (letter && token !== 'T') {
      if (!Object.hasOwn(TIME_FIELDS, token)) refuse(`${token} is none of ${Object.keys(TIME_FIELDS).join(', ')}`);
      const isAdjacent = last && 'field' in last && [last.field, token].some((field) => /^[MdHh]$/.test(field));
      if (isAdjacent && token !== 'a') refuse(`nothing shows where ${last.field} ends and ${token} starts`);
      pattern.push({ field: token as TimeField });
      fields.push(token);
      continue;
    }
    const text = quoted ?? token;
    if (!PLAIN_TEXT.test(text)) refuse('between fields it takes spaces, quoted letters and , . / : _ -');
    if (last && 'text' in last) last.text += text;
    else pattern.push({ text });
  }
  const letters = fields.map((field) => field[0]).join('');
  if (![...'yMd'].every((letter) => letters.includes(letter))) refuse('it needs a year, a month and a day');
  if (/(.).*\1/.test(letters.replace(/h/g, 'H').replace(/[zX]/g, 'Z'))) refuse('it has a field twice');
  for (const [field, other, reason] of NEEDS) if (field.test(letters) && !other.test(letters)) refuse(reason);
  return pattern;
}
