import type { DataType } from './data-type';

export const TIME_UNITS = ['seconds', 'milliseconds', 'microseconds', 'nanoseconds'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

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
