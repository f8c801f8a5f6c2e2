// The spellings of times, other than ISO 8601's, that inference looks out for.
import { parseTimePattern, regexOfPattern, TIME_FIELDS } from '../common/time-pattern';
import type { Tape } from '../read/json/tape';
import { isRealDate, NUMBER_FORM } from './string-forms';

const DATES = [
  ...['M/d/yyyy', 'd/M/yyyy', 'M-d-yyyy', 'd-M-yyyy', 'd.M.yyyy', 'yyyy/M/d'],
  ...['d-MMM-yyyy', 'd MMM yyyy', 'MMM d, yyyy'],
];
const TIMES = ['', ' H:mm', ' H:mm:ss', ' H:mm:ss.SSS', ' h:mm a', ' h:mm:ss a', ', H:mm:ss', ', h:mm:ss a'];

const KNOWN_PATTERNS: readonly string[] = [
  ...DATES.flatMap((date) => TIMES.map((time) => date + time)),
  ...['z', 'Z'].flatMap((zone) => [
    `EEE, d MMM yyyy HH:mm:ss ${zone}`,
    `EEE MMM dd HH:mm:ss ${zone} yyyy`,
    ...['', '.SSS', '.SSSSSS'].map((fraction) => `yyyy-MM-dd HH:mm:ss${fraction} ${zone}`),
  ]),
  'dd/MMM/yyyy:HH:mm:ss Z',
  'yyyy-MM-dd HH:mm:ss XXX',
  'yyyy-MM-dd HH:mm:ss,SSS',
  'yyyy-MM-dd HH:mm',
  "yyyy-MM-dd'T'HH:mm",
  'yyyyMMdd',
];

const [SHORTEST, LONGEST] = [8, 36];
/** Other years are more likely part of a code, but for those that programs write for "never". */
const LIKELY_YEAR = /^(1[7-9]..|2[01]..|0001|9999)$/;
/** One list, so that inference can tell at a glance that there is nothing to test. */
export const NO_PATTERNS: readonly string[] = [];
const regexes = new Map<string, RegExp>();

/** The patterns that a string fits, of those that all before it did. `length` is the string's. */
export function patternsFitting(
  { form, timePatterns }: { form: number; timePatterns: readonly string[] | undefined },
  tape: Tape,
  token: number,
  length: number,
): readonly string[] {
  if (length < SHORTEST || length > LONGEST || (form !== 0 && form !== NUMBER_FORM)) return NO_PATTERNS;
  const text = tape.string(token);
  if (timePatterns?.length && timePatterns.every((pattern) => fits(pattern, text))) return timePatterns;
  const fitting = /\d{4}/.test(text) ? (timePatterns ?? KNOWN_PATTERNS).filter((pattern) => fits(pattern, text)) : [];
  return fitting.length > 0 ? fitting : NO_PATTERNS;
}

function fits(pattern: string, text: string): boolean {
  const groups = regexOf(pattern).exec(text)?.groups;
  if (!groups || !LIKELY_YEAR.test(groups.y)) return false;
  // An offset can carry the first or last year out of the range of engines.
  if (/^(0001|9999)$/.test(groups.y) && /[ZX]/.test(pattern)) return false;
  const month = Number(groups.M) || (TIME_FIELDS.MMM.indexOf(groups.M) + 3) / 4;
  return isRealDate(Number(groups.y), month, Number(groups.d));
}

/** With a group for the year, the month and the day, each named by its letter. */
function regexOf(source: string): RegExp {
  let regex = regexes.get(source);
  if (!regex) {
    const parts = parseTimePattern(source).map((each) => {
      const part = regexOfPattern([each]).slice(1, -1);
      return 'field' in each && 'yMd'.includes(each.field[0]) ? `(?<${each.field[0]}>${part})` : part;
    });
    regexes.set(source, (regex = new RegExp(`^${parts.join('')}$`)));
  }
  return regex;
}
