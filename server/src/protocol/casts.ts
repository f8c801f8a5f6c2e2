import { parseTimePattern, typeOfPattern } from '../common/time-pattern';

/** The cast that reads a time pattern. A broken pattern gives one that the server refuses with the reason. */
export function patternCast(pattern: string): string {
  try {
    return `${typeOfPattern(parseTimePattern(pattern)).kind}(${pattern})`;
  } catch {
    return `date(${pattern})`;
  }
}
