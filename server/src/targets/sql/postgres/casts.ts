import type { DataType } from '../../../common/data-type';
import { typeOfPattern } from '../../../common/time-pattern';
import { FIRST_INSTANT, LAST_INSTANT } from '../../../plan/columns/casts';
import { SQL_TIME, timeFormat } from '../../../program/time-formats';
import { call, operand, parenthesized } from '../../text/layout';
import type { Functions } from '../dialect';
import { caseOf } from '../expressions';
import { syntax } from './syntax';

const { string, typeName } = syntax;

export function convert(sql: string, to: DataType): string {
  return to.kind === 'binary' ? `decode(${sql}, 'base64')` : `${operand(sql)}::${typeName(to)}`;
}

export const functions: Functions = {
  convert,
  // There is no cast that gives NULL before version 16, so each way to fail is ruled out in turn.
  tryCast(text, to) {
    const checks = rangeChecks(to);
    if (!checks.length) return convert(text, to);
    return parenthesized([
      `SELECT ${caseOf([...checks, `ELSE ${convert('raw', to)}`])}`,
      `FROM (SELECT ${text} AS raw) AS cell`,
    ]);
  },
  timeText: (value, isInstant) =>
    isInstant ? `(to_json(${operand(value)} AT TIME ZONE 'UTC') #>> '{}') || 'Z'` : `to_json(${value}) #>> '{}'`,
  matches: (text, pattern) => `${operand(text)} ~ ${string(pattern)}`,
  replace: (text, pattern, groups) => call('regexp_replace', [text, string(pattern), string(groups), "'g'"]),
  // Plain SQL cannot raise an error, but a failed cast quotes its text.
  fail: (message, type) => convert(message, type),
  // The planner would fail on a cast of a constant even where no row needs it, but leaves concat() for later.
  refuse: (message) => `concat(${message})::boolean`,
  strictCast: (text, { pattern, to }) =>
    convert(call('regexp_replace', [text, string(`^(?!${pattern.slice(1)})`), string(`Not ${to.kind}: `)], 200), to),
  isFinite: (value) => `abs(${value}) < 'Infinity'`,
  epoch(count, unit) {
    if (unit === 'seconds') return `to_timestamp(${count})`;
    // An interval is multiplied as a double, which would round a large count.
    const each = unit === 'milliseconds' ? 1000 : 1_000_000;
    return `to_timestamp(${operand(count)} / ${each}) + ${operand(count)} % ${each} * interval '1 ${unit.slice(0, -1)}'`;
  },
  divide: (dividend, divisor) => `floor(${dividend} * ${1 / divisor})::bigint`,
  // Unlike to_timestamp, a path's datetime() takes no time zone from the session, and can give NULL.
  parseTime(text, { pattern, strict }) {
    const { format, noise, hasOffset } = timeFormat(pattern, SQL_TIME, (word) => `"${word}"`);
    const type = typeOfPattern(pattern);
    const value = `to_jsonb(${noise ? functions.replace(text, noise, '') : text})`;
    const args = [value, string(`$.datetime(${JSON.stringify(format)})`), ...(strict ? [] : ['silent => true'])];
    const iso = `${call('jsonb_path_query_first', args)} #>> '{}'`;
    return type.kind === 'instant' && !hasOffset
      ? `${convert(iso, { kind: 'timestamp' })} AT TIME ZONE 'UTC'`
      : convert(iso, type);
  },
  decode: (binary) => `convert_from(${binary}, 'UTF8')`,
  exactly: ' COLLATE "C"',
};

function rangeChecks(to: DataType): string[] {
  switch (to.kind) {
    case 'boolean':
      return [];
    case 'integer':
      return ['WHEN raw::numeric NOT BETWEEN -9223372036854775808 AND 9223372036854775807 THEN NULL'];
    case 'double':
      return [
        "WHEN raw ~* 'e[-+]?0*[1-9][0-9]{4}' THEN CASE WHEN raw ~* 'e-' THEN 0 END",
        'WHEN abs(raw::numeric) > 1.7976931348623158e308 THEN NULL',
        'WHEN abs(raw::numeric) < 2.5e-324 THEN 0',
      ];
    case 'decimal':
      return [`WHEN abs(round(raw::numeric, ${to.scale})) >= 1e${to.precision - to.scale} THEN NULL`];
    default:
      return [
        "WHEN raw !~ '^(?!0000)....-(0[1-9]|1[0-2])-(?!00)' THEN NULL",
        "WHEN substr(raw, 9, 2)::int > extract(day FROM (left(raw, 8) || '01')::date + interval '1 month -1 day') THEN NULL",
        ...(to.kind === 'instant'
          ? [`WHEN ${convert('raw', to)} NOT BETWEEN '${FIRST_INSTANT}' AND '${LAST_INSTANT}' THEN NULL`]
          : []),
      ];
  }
}
