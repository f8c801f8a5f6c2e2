// Patterns as tests with LIKE, since T-SQL has no regular expressions before SQL Server 2025.
import type { DataType } from '../../common/data-type';
import type { NodeOf } from '../../program/expression';
import { literal } from './syntax';

/** Computes an expression once, and returns a column that holds it. */
export type Bind = (expression: string, role: string) => string;

export const digits = (count: number): string => '[0-9]'.repeat(count);

const DATE = `${digits(4)}-${digits(2)}-${digits(2)}`;
const TIME = `[T ]${digits(2)}:${digits(2)}:${digits(2)}`;
const OFFSET = `[-+]${digits(2)}:${digits(2)}`;
/** Characters up to the sixth digit of the fraction. A cast would round the rest. */
const TO_MICROSECONDS = 26;

/** Rules out what TRY_CAST takes and the cast patterns do not. TRY_CAST rejects the rest. `text` has a binary collation. */
export function castTests(text: string, to: DataType, bind: Bind): string[] {
  const number = (signs: string): string[] => [
    `${text} NOT LIKE '%[^${signs}0-9]%'`,
    `(${text} LIKE '[0-9]%' OR ${text} LIKE '-[0-9]%')`,
  ];
  const fraction = [`${text} LIKE '%[0-9]'`, `${text} NOT LIKE '%.[^0-9]%'`];
  const clock = (value: string): string[] => [
    `(${value} LIKE '${DATE}${TIME}'\n    OR ${value} LIKE '${DATE}${TIME}.[0-9]%')`,
    `SUBSTRING(${value}, 21, 10) NOT LIKE '%[^0-9]%'`,
    `LEN(${value} + '.') <= 30`,
  ];
  switch (to.kind) {
    case 'boolean':
      return [`${text} LIKE '[TtFf]%[Ee]'`];
    case 'integer':
      return number('-');
    case 'decimal':
      return [...number('-.'), ...fraction];
    case 'double':
      return [...number('-+.Ee'), ...fraction];
    case 'date':
      return [`${text} LIKE '${DATE}'`];
    case 'timestamp':
      return clock(text);
    default: {
      const zone = bind(`RIGHT(${text}, CASE WHEN ${text} LIKE '%Z' THEN 1 ELSE 6 END)`, 'zone');
      const length = `LEN(${text}) - LEN(${zone})`;
      const local = bind(`LEFT(${text}, CASE WHEN ${length} > 0 THEN ${length} ELSE 0 END)`, 'clock');
      return [...clock(local), `(${zone} = 'Z' OR ${zone} LIKE '${OFFSET}')`];
    }
  }
}

/** Tests, of which any is true when a cast would drop a leading zero or round a digit away. */
export function lossTests(text: string, to: DataType): string[] {
  const like = (pattern: string): string => `${text} LIKE '${pattern}'`;
  const leadingZero = [like('0[0-9]%'), like('-0[0-9]%')];
  const pastPlace = (places: number): string => `%.${'_'.repeat(places)}%[1-9]%`;
  switch (to.kind) {
    case 'integer':
    case 'double':
      return leadingZero;
    case 'decimal':
      return [...leadingZero, like(pastPlace(to.scale))];
    case 'timestamp':
      return [like(pastPlace(6))];
    case 'instant':
      return [like(`${pastPlace(6)}[-+Z]%`)];
    default:
      return [];
  }
}

/** Tests, of which any is true when CAST would give a value for text that has none: 0 for '', or a day for 04/01/24. */
export function misreadTests(text: string, to: DataType): string[] {
  const unlike = (pattern: string): string => `${text} NOT LIKE '${pattern}'`;
  const moment = '____-__-__[T ]__:__:__%';
  switch (to.kind) {
    case 'boolean':
      return [unlike('[TtFf]%[Ee]')];
    case 'date':
      return [unlike('____-__-__')];
    case 'timestamp':
      return [unlike(moment), `${text} LIKE '%:%[^0-9:.]%'`];
    case 'instant':
      return [`${unlike(`${moment}Z`)} AND ${unlike(`${moment}[-+]__:__`)}`];
    default:
      return [unlike('%[0-9]'), unlike('[-0-9]%')];
  }
}

/** A double holds every whole number of 15 digits. */
export function isShortNumber(text: string): string {
  return `PATINDEX('%[.Ee]%', REPLACE(${text}, '-', '') + '.') <= 16`;
}

/** Whether the text has one character of each string in turn. `text` has a binary collation. */
export function containsTest(text: string, characters: string[]): string {
  let folded = text;
  const oneOf = (cases: string): string => {
    const [first, ...others] = cases;
    if (first.length === 1) return /^[^%_[]$/s.test(cases) ? cases : `[${cases}]`;
    // Brackets match one half of a surrogate pair.
    for (const other of others) folded = `REPLACE(${folded}, ${literal(other)}, ${literal(first)})`;
    return first;
  };
  const pattern = literal(`%${characters.map(oneOf).join('')}%`);
  return `${folded} LIKE ${pattern}`;
}

function rewrite(text: string, tests: string[], rewritten: string): string {
  const test = tests.map((each) => `${text} ${each}`).join(' AND ');
  return `CASE\n  WHEN ${test}\n  THEN ${rewritten}\n  ELSE ${text}\nEND`;
}

export const RESPELLINGS: Record<NodeOf<'respell'>['rule'], (text: string) => string> = {
  microseconds(text) {
    const zone = `RIGHT(${text}, CASE WHEN ${text} LIKE '%Z' THEN 1 WHEN ${text} LIKE '%${OFFSET}' THEN 6 ELSE 0 END)`;
    return rewrite(text, [`LIKE '%.${digits(7)}%'`], `LEFT(${text}, ${TO_MICROSECONDS}) + ${zone}`);
  },
  'whole-number': (text) =>
    rewrite(text, ["LIKE '%[0-9].0%'", "NOT LIKE '%.%[^0]%'"], `LEFT(${text}, CHARINDEX('.', ${text}) - 1)`),
  'date-alone': (text) =>
    rewrite(text, [`LIKE '${DATE}[T ]${digits(2)}:${digits(2)}%'`, "NOT LIKE '%:%[^-+:.0-9Z]%'"], `LEFT(${text}, 10)`),
  'offset-colon': (text) => rewrite(text, [`LIKE '%:%[-+]${digits(4)}'`], `STUFF(${text}, LEN(${text}) - 1, 0, ':')`),
  'date-wrapper': (text) =>
    rewrite(
      text,
      ["LIKE '/Date(%[0-9])/'"],
      `SUBSTRING(${text}, 7, LEN(${text}) - CASE WHEN ${text} LIKE '%[0-9][-+]${digits(4)})/' THEN 13 ELSE 8 END)`,
    ),
};
