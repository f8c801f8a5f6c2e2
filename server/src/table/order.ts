import { isNumeric, type DataType } from '../common/data-type';
import { compareExact, exactNumber } from '../common/exact-number';
import { DAY_SECONDS, timeParts } from '../common/calendar';

export type Compare = (a: string, b: string) => number;

export function isTemporal({ kind }: DataType): boolean {
  return kind === 'date' || kind === 'time' || kind === 'timestamp' || kind === 'instant';
}

/** The order of DuckDB and Spark: numbers by exact value with NaN last, times by time, text by code point. */
export function compareOf(type: DataType): Compare {
  if (isNumeric(type)) return compareNumbers;
  return isTemporal(type) ? compareTimes : compareText;
}

export function wholeSeconds(cell: string): number {
  const { days, seconds } = timeParts(cell);
  return days * DAY_SECONDS + seconds;
}

function compareNumbers(a: string, b: string): number {
  if (a === b) return 0;
  if (a === 'NaN' || b === 'NaN') return a === 'NaN' ? 1 : -1;
  // Doubles settle all but the closest pairs.
  return Number(a) - Number(b) || compareExact(exactNumber(a), exactNumber(b));
}

function compareTimes(a: string, b: string): number {
  return wholeSeconds(a) - wholeSeconds(b) || compareText(timeParts(a).fraction, timeParts(b).fraction);
}

function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
