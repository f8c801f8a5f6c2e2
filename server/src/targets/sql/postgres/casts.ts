import type { DataType } from '../../../common/data-type';
import { CAST_PATTERNS, FIRST_INSTANT, LAST_INSTANT } from '../../../plan/columns/casts';
import { indent, operand } from '../../text/layout';
import { syntax } from './syntax';

const { string, typeName } = syntax;

export function convert(sql: string, to: DataType): string {
  return to.kind === 'binary' ? `decode(${sql}, 'base64')` : `${operand(sql)}::${typeName(to)}`;
}

/** PostgreSQL has no cast that gives NULL before version 16, so each way to fail is ruled out in turn. */
export function cast(text: string, to: DataType, certain: boolean): string {
  if (certain) return convert(text, to);
  const hasTime = to.kind === 'timestamp' || to.kind === 'instant';
  // PostgreSQL would round a seventh digit.
  const exact = hasTime ? `regexp_replace(raw, '(?<=[.][0-9]{6})[0-9]+', '')` : 'raw';
  const value = convert(exact, to);
  const branches = [
    `WHEN raw !~ ${string(CAST_PATTERNS[to.kind]!)} THEN NULL`,
    ...rangeChecks(to),
    ...(to.kind === 'instant'
      ? [`WHEN ${value}\n  NOT BETWEEN '${FIRST_INSTANT}' AND '${LAST_INSTANT}' THEN NULL`]
      : []),
    `ELSE ${value}`,
  ];
  const query = `SELECT CASE\n${indent(branches.join('\n'))}\nEND\nFROM (SELECT ${text} AS raw) AS cell`;
  return `(\n${indent(query)}\n)`;
}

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
      ];
  }
}
