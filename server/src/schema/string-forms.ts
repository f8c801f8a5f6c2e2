// What a string could be read as without losing anything. Works on bytes, since it runs on every candidate value.
import { isInCalendar } from '../common/time-pattern';
import { base64Bytes } from '../read/base64';

export const BOOLEAN_FORM = 1;
export const NUMBER_FORM = 2;
export const DATE_FORM = 4;
export const TIMESTAMP_FORM = 8;
/** An instant whose offset may lack its colon. Every instant has this form too. */
export const LOOSE_INSTANT_FORM = 16;
export const INSTANT_FORM = 32 | LOOSE_INSTANT_FORM;
/** `/Date(1770000000000)/`. */
export const DATE_WRAPPER_FORM = 64;
/** Of these two, only the ends are checked; reading them is the proof. */
export const JSON_FORM = 128;
export const BASE64_JSON_FORM = 256;
export const ANY_FORM = 511;

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const ZERO = 48;
const COLON = 58;
const BACKSLASH = 92;
const LOWER_CASE = 32;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function formOf(bytes: Uint8Array, start: number, end: number): number {
  if (start === end) return 0;
  const first = bytes[start];
  if (isDigit(first) || first === MINUS) {
    return end - start >= 10 && bytes[start + 4] === MINUS && bytes[start + 7] === MINUS
      ? timeForm(bytes, start, end)
      : numberForm(bytes, start, end);
  }
  if (spells(bytes, start, end, 'true') || spells(bytes, start, end, 'false')) return BOOLEAN_FORM;
  if (first === SLASH || first === BACKSLASH) return dateWrapperForm(bytes, start, end);
  if (first === 0x65 /* e */ || first === 0x57 /* W */) return base64JsonForm(bytes, start, end);
  return jsonForm(bytes, start, end);
}

export function isRealDate(year: number, month: number, day: number): boolean {
  const leapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  return year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= DAYS_IN_MONTH[month - 1] + leapDay;
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function spells(bytes: Uint8Array, start: number, end: number, word: string): boolean {
  if (end - start !== word.length) return false;
  for (let at = 0; at < word.length; at++) if ((bytes[start + at] | LOWER_CASE) !== word.charCodeAt(at)) return false;
  return true;
}

/** The closing quote ends every run of digits, so no bound is needed. */
function skipDigits(bytes: Uint8Array, from: number): number {
  let at = from;
  while (isDigit(bytes[at])) at++;
  return at;
}

function numberForm(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let at = skipDigits(bytes, first);
  if (at === first || (bytes[first] === ZERO && at > first + 1)) return 0;
  if (bytes[at] === POINT && isDigit(bytes[at + 1])) at = skipDigits(bytes, at + 1);
  if ((bytes[at] | LOWER_CASE) === 0x65 /* e */) {
    const digits = bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1;
    if (isDigit(bytes[digits])) at = skipDigits(bytes, digits);
  }
  return at === end ? NUMBER_FORM : 0;
}

/** Two digits as a number, or one too large for any part of a date. */
function pair(bytes: Uint8Array, at: number): number {
  return isDigit(bytes[at]) && isDigit(bytes[at + 1]) ? (bytes[at] - ZERO) * 10 + bytes[at + 1] - ZERO : 10000;
}

function timeForm(bytes: Uint8Array, start: number, end: number): number {
  const year = pair(bytes, start) * 100 + pair(bytes, start + 2);
  if (year > 9999 || !isRealDate(year, pair(bytes, start + 5), pair(bytes, start + 8))) return 0;
  if (end - start === 10) return DATE_FORM;

  if (end - start < 19 || (bytes[start + 10] !== 0x54 /* T */ && bytes[start + 10] !== SPACE)) return 0;
  if (bytes[start + 13] !== COLON || bytes[start + 16] !== COLON) return 0;
  if (pair(bytes, start + 11) > 23 || pair(bytes, start + 14) > 59 || pair(bytes, start + 17) > 59) return 0;
  let at = start + 19;
  if (bytes[at] === POINT) {
    const fraction = at + 1;
    at = skipDigits(bytes, fraction);
    if (at === fraction || at - fraction > 9) return 0;
    // Engines keep microseconds, and would drop any digit after them.
    for (let extra = fraction + 6; extra < at; extra++) if (bytes[extra] !== ZERO) return 0;
  }
  if (at === end) return TIMESTAMP_FORM;
  if (bytes[at] === 0x5a /* Z */) return at + 1 === end ? INSTANT_FORM : 0;

  const hasColon = bytes[at + 3] === COLON;
  if (at + (hasColon ? 6 : 5) !== end || (bytes[at] !== PLUS && bytes[at] !== MINUS)) return 0;
  const minutes = pair(bytes, end - 2);
  if (minutes > 59 || pair(bytes, at + 1) * 60 + minutes > 14 * 60) return 0;
  // An offset can carry the first or last year out of the range of engines.
  if (year === 1 || year === 9999) return 0;
  return hasColon ? INSTANT_FORM : LOOSE_INSTANT_FORM;
}

/** A short stretch of ASCII, in which JSON may have escaped each slash. */
function shortText(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode(...bytes.subarray(start, end)).replaceAll('\\/', '/');
}

function dateWrapperForm(bytes: Uint8Array, start: number, end: number): number {
  const count = end - start < 40 && /^\/Date\((-?\d+)([-+]\d{4})?\)\/$/.exec(shortText(bytes, start, end))?.[1];
  return count && isInCalendar(Number(count), 'milliseconds') ? DATE_WRAPPER_FORM : 0;
}

function base64JsonForm(bytes: Uint8Array, start: number, end: number): number {
  if (end - start < 4) return 0;
  const decoded = (text: string): string => String.fromCharCode(...(base64Bytes(text) ?? []));
  const head = decoded(shortText(bytes, start, Math.min(end, start + 8)).slice(0, 4));
  const tail = decoded(shortText(bytes, Math.max(start, end - 16), end).slice(-8));
  return /^(\{["\s}]|\[[-\s\d"{[\]])/.test(head) && /[\]}]\s*$/.test(tail) ? BASE64_JSON_FORM : 0;
}

function jsonForm(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start];
  const last = bytes[end - 2] === BACKSLASH ? bytes[end - 3] : bytes[end - 1];
  if ((first !== 0x7b && first !== 0x5b) /* { [ */ || last !== first + 2) return 0;
  const second = String.fromCharCode(bytes[start + 1]);
  return (first === 0x7b ? '\\ }' : '\\ ]{[-0123456789').includes(second) ? JSON_FORM : 0;
}
