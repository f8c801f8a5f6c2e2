// Spark 2, and later versions on request, count the days before October 1582 in the Julian calendar. Spark reads such
// a value as the date and time that it had there, and so does Flatwise.
import { DAY_SECONDS } from '../../common/calendar';
import { InputError } from '../../common/errors';

export interface LegacyCalendar {
  /** For dates and for instants of 64 bits. */
  dates?: boolean;
  int96?: boolean;
  /** The writer's time zone. */
  zone?: string;
}

const FIRST_GREGORIAN_DAY = -141_427;
/** The first of March of the year 0, in days since 1970 and in each calendar. */
const [JULIAN_ORIGIN, GREGORIAN_ORIGIN] = [-719_470, -719_468];
const START_OF_1900 = -2_208_988_800;
const zones = new Map<string, (seconds: number) => number>();

export function legacyCalendarOf(metadata: Map<string, string | undefined>): LegacyCalendar {
  const version = metadata.get('org.apache.spark.version');
  if (version === undefined) return {};
  return {
    dates: version < '3.0.0' || metadata.has('org.apache.spark.legacyDateTime'),
    int96: version < '3.1.0' || metadata.has('org.apache.spark.legacyINT96'),
    zone: metadata.get('org.apache.spark.timeZone') || 'UTC',
  };
}

export function gregorianDays(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  // Years that start in March end in their leap day, so the calendars differ only in which centuries have one.
  const century = Math.floor((days - JULIAN_ORIGIN) / 36_525);
  return days - JULIAN_ORIGIN + GREGORIAN_ORIGIN - century + Math.floor(century / 4);
}

/** Before 1900 the old Java classes took a zone's standard offset of today, where the later ones take its history. */
export function gregorianSeconds(seconds: number, zone: string): number {
  if (seconds >= START_OF_1900) return seconds;
  const offsetAt = zones.get(zone) ?? zones.set(zone, offsetsOf(zone)).get(zone)!;
  const year = new Date().getUTCFullYear();
  const local = seconds + Math.min(offsetAt(Date.UTC(year, 0) / 1000), offsetAt(Date.UTC(year, 6) / 1000));
  const days = Math.floor(local / DAY_SECONDS);
  const rebased = local + (gregorianDays(days) - days) * DAY_SECONDS;
  return rebased - offsetAt(rebased - offsetAt(rebased));
}

function offsetsOf(timeZone: string): (seconds: number) => number {
  const secondsIn = (name: string): number => {
    const [, sign = '+', hours = 0, minutes = 0, seconds = 0] = /([-+])(\d\d?):?(\d\d)?:?(\d\d)?$/.exec(name) ?? [];
    return (sign === '-' ? -1 : 1) * (+hours * 3600 + +minutes * 60 + +seconds);
  };
  if (/^(UTC?|GMT|Z)?([-+][\d:]+)?$/.test(timeZone)) return () => secondsIn(timeZone);
  if (!isKnown(timeZone))
    throw new InputError(`Spark wrote these old instants in the time zone ${timeZone}, which is not known here.`);
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return (seconds) => secondsIn(format.format(Math.max(seconds, -8e12) * 1000));
}

function isKnown(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en-US', { timeZone }));
  } catch {
    return false;
  }
}
