import { isTextual, type DataType } from '../../common/data-type';
import type { EpochUnit } from '../../plan/plan';
import type { NodeOf, PatternMeaning } from '../../program/expression';
import { literal, LONG_TEXT, typeName } from './syntax';

const digits = (count: number): string => '[0-9]'.repeat(count);
const DATE = `${digits(4)}-${digits(2)}-${digits(2)}`;
const TIME = `[T ]${digits(2)}:${digits(2)}:${digits(2)}`;
const OFFSET = `[-+]${digits(2)}:${digits(2)}`;
/** Characters up to the sixth digit of the fraction. TRY_CAST would round the rest. */
const TO_MICROSECONDS = 26;

/** For text that is known to fit. TRY_CAST alone would turn an empty string into 0 or the year 1900. */
export function trustingCast(text: string, to: DataType): string {
  return `TRY_CAST(NULLIF(${text}, '') AS ${typeName(to)})`;
}

type Bind = (expression: string, role: string) => string;

/** A pattern as tests with LIKE, since there are no regular expressions. `text` has a binary collation. */
export function likeTests(text: string, meaning: PatternMeaning, bind: Bind): string[] {
  if (meaning.kind === 'cast') return castTests(text, meaning.to, bind);
  if (meaning.kind === 'time') return [`${text} LIKE '%${digits(4)}%'`];
  const oneOf = (characters: string): string => (/^[^%_[]$/su.test(characters) ? characters : `[${characters}]`);
  return [`${text} LIKE ${literal(`%${meaning.characters.map(oneOf).join('')}%`)}`];
}

/** Rules out what TRY_CAST takes and the cast patterns do not. TRY_CAST rejects the rest. */
function castTests(text: string, to: DataType, bind: Bind): string[] {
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
      const local = bind(`LEFT(${text}, LEN(${text}) - LEN(${zone}))`, 'clock');
      return [...clock(local), `(${zone} = 'Z' OR ${zone} LIKE '${OFFSET}')`];
    }
  }
}

function rewrite(text: string, test: string, rewritten: string): string {
  return `CASE WHEN ${text} LIKE ${test} THEN ${rewritten} ELSE ${text} END`;
}

export const RESPELLINGS: Record<NodeOf<'respell'>['rule'], (text: string) => string> = {
  microseconds(text) {
    const zone = `RIGHT(${text}, CASE WHEN ${text} LIKE '%Z' THEN 1 WHEN ${text} LIKE '%${OFFSET}' THEN 6 ELSE 0 END)`;
    return rewrite(text, `'%.${digits(7)}%'`, `LEFT(${text}, ${TO_MICROSECONDS})\n  + ${zone}`);
  },
  'whole-number': (text) =>
    rewrite(text, `'%[0-9].0%' AND ${text} NOT LIKE '%.%[^0]%'`, `LEFT(${text}, CHARINDEX('.', ${text}) - 1)`),
  'date-alone': (text) => rewrite(text, `'${DATE}[T ]${digits(2)}:${digits(2)}%'`, `LEFT(${text}, 10)`),
  'offset-colon': (text) => rewrite(text, `'%:%[-+]${digits(4)}'`, `STUFF(${text}, LEN(${text}) - 1, 0, ':')`),
  'date-wrapper': (text) =>
    rewrite(
      text,
      "'/Date(%)/'",
      `SUBSTRING(${text}, 7, LEN(${text}) - CASE WHEN ${text} LIKE '%[0-9][-+]${digits(4)})/' THEN 13 ELSE 8 END)`,
    ),
};

/** A typed value as text. */
export function asText(value: string, type: DataType): string {
  if (isTextual(type)) return value;
  switch (type.kind) {
    case 'boolean':
      return `CAST(CASE ${value} WHEN 1 THEN 'true' WHEN 0 THEN 'false' END AS ${LONG_TEXT})`;
    case 'double':
      return `CONVERT(${LONG_TEXT}, ${value}, 3)`;
    case 'timestamp':
      return `CONVERT(${LONG_TEXT}, ${value}, 126)`;
    case 'instant':
      return `CONVERT(${LONG_TEXT}, ${value}, 127)`;
    case 'binary':
      // Only FOR JSON writes Base64.
      return `(SELECT encoded.v FROM OPENJSON((SELECT ${value} AS v FOR JSON PATH)) WITH (v ${LONG_TEXT}) AS encoded)`;
    default:
      return `CAST(${value} AS ${LONG_TEXT})`;
  }
}

const PER_SECOND = { seconds: 1, milliseconds: 1e3, microseconds: 1e6, nanoseconds: 1e9 };

/** DATEADD takes 32 bits, so days, seconds and their fractions are added apart. */
export function fromEpoch(count: string, unit: EpochUnit): string {
  const perDay = 86_400 * PER_SECOND[unit];
  const day = `DATEADD(day, ${count} / ${perDay}, CAST('1970-01-01' AS datetimeoffset))`;
  if (perDay < 2 ** 31) return `DATEADD(${unit.slice(0, -1)}, ${count} % ${perDay}, ${day})`;
  const second = `DATEADD(second, ${count} % ${perDay} / ${PER_SECOND[unit]}, ${day})`;
  const rest = `${count} % ${PER_SECOND[unit]}`;
  return `DATEADD(microsecond, ${unit === 'nanoseconds' ? `FLOOR(${rest} / 1000.0)` : rest}, ${second})`;
}

/** A decimal that may be written with an exponent, which only float reads. */
export function decimalOrFloat(text: string, type: DataType): string {
  const decimal = typeName(type);
  return [
    'CASE',
    `  WHEN ${text} LIKE '%[Ee]%' THEN CAST(CAST(${text} AS float) AS ${decimal})`,
    `  ELSE CAST(${text} AS ${decimal})`,
    'END',
  ].join('\n');
}
