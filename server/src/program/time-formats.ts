import { TIME_FIELDS, type TimeField, type TimePattern } from '../common/time-pattern';

/** The fields that say nothing of the time, and that not every engine reads. */
type NamedField = 'EEE' | 'z';

/** An engine's own letters for each field. */
export type TimeLetters = Record<Exclude<TimeField, NamedField>, string>;

export interface TimeFormat {
  format: string;
  /** A regular expression for what to remove from the text first: the weekday and the name of UTC. */
  noise?: string;
  /** The format reads an offset. Without one, an instant is in UTC. */
  hasOffset: boolean;
}

/** A pattern in an engine's letters. `quote` writes text that has letters. */
export function timeFormat(pattern: TimePattern, letters: TimeLetters, quote: (text: string) => string): TimeFormat {
  const fieldAt = (index: number): TimeField | undefined => {
    const token = pattern[index];
    return token && 'field' in token ? token.field : undefined;
  };
  const noise: string[] = [];
  const tokens = pattern.map((token, index) => {
    if ('text' in token) {
      const regex = token.text.replaceAll('.', '[.]');
      if (fieldAt(index - 1) === 'EEE') noise[noise.length - 1] += regex;
      else if (fieldAt(index + 1) === 'z') noise.push(regex + TIME_FIELDS.z);
      else return token.text.replace(/[A-Za-z_]+/g, quote);
    } else if (token.field === 'EEE') noise.push(TIME_FIELDS.EEE);
    else if (token.field !== 'z') return letters[token.field];
    else if (fieldAt(index - 1) || index === 0) noise.push(TIME_FIELDS.z);
    return '';
  });
  const hasOffset = pattern.some((_, index) => ['Z', 'XXX'].includes(fieldAt(index)!));
  return { format: tokens.join(''), noise: noise.join('|') || undefined, hasOffset };
}

/** The letters of C's `strptime`. */
export const STRPTIME: TimeLetters = {
  ...{ yyyy: '%Y', MMM: '%b', MM: '%m', M: '%m', dd: '%d', d: '%d', HH: '%H', H: '%H', hh: '%I', h: '%I' },
  ...{ mm: '%M', ss: '%S', SSS: '%g', SSSSSS: '%f', a: '%p', Z: '%z', XXX: '%z' },
};

/** The letters of Java, which are the pattern's own. */
export const JAVA_TIME = Object.fromEntries(Object.keys(TIME_FIELDS).map((field) => [field, field])) as TimeLetters;

/** The letters of the SQL standard's templates. */
export const SQL_TIME: TimeLetters = {
  ...{ yyyy: 'YYYY', MMM: 'MON', MM: 'MM', M: 'MM', dd: 'DD', d: 'DD', HH: 'HH24', H: 'HH24', hh: 'HH12', h: 'HH12' },
  ...{ mm: 'MI', ss: 'SS', SSS: 'FF3', SSSSSS: 'FF6', a: 'AM', Z: 'TZHTZM', XXX: 'TZH:TZM' },
};
