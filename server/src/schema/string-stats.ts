import type { Tape } from '../read/json/tape';
import { END, START, SURPLUS_SHIFT, TAG } from '../read/json/tokens';
import { addNumber, mergeNumberStats, newNumberStats, type NumberStats } from './number-stats';
import { ANY_FORM, formOf, NUMBER_FORM } from './string-forms';
import { NO_PATTERNS, patternsFitting } from './time-patterns';

export interface StringStats {
  /** In UTF-16 units. */
  shortest: number;
  longest: number;
  /** As written, escapes included. */
  longestBytes: number;
  /** The `_FORM` that every string has, 0 for none, or `ANY_FORM` before the first. */
  form: number;
  /** Kept while every string is a number. */
  numbers: NumberStats | undefined;
  /** For those numbers' fractions of up to three digits: bit N for one of N digits, and bit N + 4 if it ended in 0. */
  fractions: number;
  /** The known time patterns that every string fits. Absent before the first string. */
  timePatterns: readonly string[] | undefined;
  /** Filled on request: how many are the Base64 of UTF-8 text. */
  decodable: number;
}

const LONGEST_VERSION_PART = 3;
const ENDS_IN_ZERO = 4;

export function newStringStats(): StringStats {
  return {
    shortest: 0x3fffffff,
    longest: 0,
    longestBytes: 0,
    form: ANY_FORM,
    numbers: undefined,
    fractions: 0,
    timePatterns: undefined,
    decodable: 0,
  };
}

export function addString(stats: StringStats, tape: Tape, token: number): void {
  const { tokens } = tape;
  const start = tokens[token + START] + 1;
  const end = tokens[token + END] - 1;
  const length = end - start - (tokens[token + TAG] >> SURPLUS_SHIFT);
  if (length < stats.shortest) stats.shortest = length;
  if (length > stats.longest) stats.longest = length;
  if (end - start > stats.longestBytes) stats.longestBytes = end - start;
  if (stats.form !== 0) addForm(stats, tape, start, end);
  if (stats.timePatterns !== NO_PATTERNS) stats.timePatterns = patternsFitting(stats, tape, token, length);
}

function addForm(stats: StringStats, tape: Tape, start: number, end: number): void {
  stats.form &= formOf(tape.bytes, start, end);
  if (stats.form === NUMBER_FORM) {
    addNumber((stats.numbers ??= newNumberStats()), tape, start, end);
    if (stats.numbers.scale > 0) stats.fractions |= fractionBits(tape.bytes, start, end);
  } else {
    stats.numbers = undefined;
    stats.fractions = 0;
  }
}

function fractionBits(bytes: Uint8Array, start: number, end: number): number {
  for (let digits = 1; digits <= LONGEST_VERSION_PART && end - digits > start; digits++) {
    if (bytes[end - digits - 1] !== 0x2e /* . */) continue;
    return (1 << digits) | (bytes[end - 1] === 0x30 /* 0 */ ? 1 << (digits + ENDS_IN_ZERO) : 0);
  }
  return 0;
}

/**
 * Whether a final zero tells numbers apart, as in "1.10" beside "1.1" or "1.9". A program that prints amounts pads
 * either all of them or none.
 */
export function hasTellingZeros({ fractions, numbers }: StringStats): boolean {
  const isPaddedBesideShorter = (digits: number): boolean =>
    (fractions & (1 << (digits + ENDS_IN_ZERO))) !== 0 && (fractions & ((1 << digits) - 1)) !== 0;
  return numbers !== undefined && numbers.scale <= LONGEST_VERSION_PART && [2, 3].some(isPaddedBesideShorter);
}

export function mergeStringStats(into: StringStats, from: StringStats): void {
  into.shortest = Math.min(into.shortest, from.shortest);
  into.longest = Math.max(into.longest, from.longest);
  into.longestBytes = Math.max(into.longestBytes, from.longestBytes);
  into.form &= from.form;
  into.fractions = into.form === NUMBER_FORM ? into.fractions | from.fractions : 0;
  into.decodable += from.decodable;
  const [own, other] = [into.timePatterns, from.timePatterns];
  into.timePatterns = own && other ? own.filter((pattern) => other.includes(pattern)) : (own ?? other);
  if (into.form !== NUMBER_FORM) into.numbers = undefined;
  else if (from.numbers) mergeNumberStats((into.numbers ??= newNumberStats()), from.numbers);
}
