import type { TimeField, TimePattern } from '../../common/time-pattern';
import { typeOfPattern } from '../../common/time-pattern';
import type { EpochUnit } from '../../plan/plan';
import { digits, type Bind } from './patterns';
import { literal } from './syntax';

const SECONDS_PER_DAY = 86_400;
const PER_SECOND = { seconds: 1, milliseconds: 1e3, microseconds: 1e6, nanoseconds: 1e9 };

/** DATEADD takes 32 bits, so days, seconds and their fractions are added apart. */
export function fromEpoch(count: string, unit: EpochUnit): string {
  const perSecond = PER_SECOND[unit];
  const add = (word: string, amount: string, to: string): string => `DATEADD(${word}, ${amount}, ${to})`;
  const start = "CAST('1970-01-01' AS datetimeoffset)";
  // A larger literal would be a decimal, whose division keeps the fraction.
  const perDay = SECONDS_PER_DAY * perSecond;
  if (perDay < 2 ** 31)
    return add(unit.slice(0, -1), `${count} % ${perDay}`, add('day', `${count} / ${perDay}`, start));

  const [seconds, rest] = [`${count} / ${perSecond}`, `${count} % ${perSecond}`];
  const second = add('second', `${seconds} % ${SECONDS_PER_DAY}`, add('day', `${seconds} / ${SECONDS_PER_DAY}`, start));
  // Division rounds towards zero, and a time before 1970 must be rounded down.
  return add('microsecond', unit === 'nanoseconds' ? `(${rest} + 1000000000) / 1000 - 1000000` : rest, `\n  ${second}`);
}

const TWO = digits(2);
const NAME = '[A-Z][a-z][a-z]';

// prettier-ignore
const FIELD_PATTERNS: Record<TimeField, string> = {
  yyyy: digits(4), MMM: NAME, MM: TWO, M: TWO, dd: TWO, d: TWO, EEE: NAME,
  HH: TWO, H: TWO, hh: TWO, h: TWO, mm: TWO, ss: TWO, SSS: digits(3), SSSSSS: digits(6), a: '[AP]M',
  z: '[GU][MT][TC]', Z: `[-+]${digits(4)}`, XXX: `[-+]${TWO}:${TWO}`,
};

/** What a cast of the ISO text would not refuse. */
const FIELD_TESTS: Partial<Record<TimeField, string>> = {
  EEE: "IN ('Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun')",
  hh: "BETWEEN '01' AND '12'",
  h: "BETWEEN '01' AND '12'",
  z: "IN ('GMT', 'UTC')",
  Z: "NOT LIKE '_14%'",
  XXX: "NOT LIKE '_14%'",
};

export interface ParsedTime {
  /** Whether the text has the pattern. */
  tests: string[];
  /** The same time in ISO 8601, for a cast to check and read. */
  iso: string;
}

/**
 * Reads each field at its position, since PARSE and CONVERT guess at text that has another pattern. `written` has a
 * binary collation.
 */
export function parseTime(written: string, pattern: TimePattern, bind: Bind): ParsedTime {
  const starts = new Map<TimeField, number>();
  let [text, like, position] = [written, '', 1];
  for (const token of pattern) {
    const part = 'field' in token ? FIELD_PATTERNS[token.field] : token.text.replaceAll('_', '[_]');
    if ('field' in token) starts.set(token.field, position);
    if ('field' in token && /^[MdHh]$/.test(token.field)) text = bind(withTwoDigits(text, position), 'padded');
    like += part;
    position += widthOf(part);
  }
  const at = (field: TimeField): string =>
    `SUBSTRING(${text}, ${starts.get(field)}, ${widthOf(FIELD_PATTERNS[field])})`;
  const first = (...fields: TimeField[]): string | undefined => {
    const found = fields.find((field) => starts.has(field));
    return found && at(found);
  };

  const month =
    first('MM', 'M') ??
    `SUBSTRING('01 02 03 04 05 06 07 08 09 10 11 12', CHARINDEX(${at('MMM')}, 'JanFebMarAprMayJunJulAugSepOctNovDec'), 2)`;
  const parts = [at('yyyy'), `'-' + ${month}`, `'-' + ${first('dd', 'd')}`];
  const { kind } = typeOfPattern(pattern);
  if (kind !== 'date') {
    const hour = first('HH', 'H') ?? hourOfDay(first('hh', 'h')!, at('a'));
    const fraction = first('SSS', 'SSSSSS');
    parts.push(`'T' + ${hour}`, ...[first('mm'), first('ss')].map((part) => (part ? `':' + ${part}` : "':00'")));
    if (fraction) parts.push(`'.' + ${fraction}`);
  }
  if (kind === 'instant') parts.push(starts.has('Z') ? `STUFF(${at('Z')}, 4, 0, ':')` : (first('XXX') ?? "'Z'"));
  const ranges = [...starts.keys()].flatMap((field) =>
    FIELD_TESTS[field] ? `${at(field)} ${FIELD_TESTS[field]}` : [],
  );
  return { tests: [`${text} LIKE ${literal(like)}`, ...ranges], iso: parts.join('\n  + ') };
}

function widthOf(like: string): number {
  return like.replace(/\[[^\]]+\]/g, '_').length;
}

function withTwoDigits(text: string, position: number): string {
  const isShort = `SUBSTRING(${text} + '.', ${position}, 2) LIKE '[0-9][^0-9]'`;
  return `CASE WHEN ${isShort} THEN STUFF(${text}, ${position}, 0, '0') ELSE ${text} END`;
}

function hourOfDay(hour: string, half: string): string {
  const counted = `TRY_CAST(${hour} AS int) % 12 + CASE ${half} WHEN 'PM' THEN 12 ELSE 0 END`;
  return `RIGHT(CAST(100 + ${counted} AS varchar(3)), 2)`;
}
