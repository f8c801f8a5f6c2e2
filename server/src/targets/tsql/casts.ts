import { isTextual, type DataType } from '../../common/data-type';
import { indent } from '../text/layout';
import { EXACTLY, LONG_TEXT, typeName } from './syntax';

const digits = (count: number): string => '[0-9]'.repeat(count);
const DATE = `${digits(4)}-${digits(2)}-${digits(2)}`;
const TIME = `[T ]${digits(2)}:${digits(2)}:${digits(2)}`;
/** Characters up to the sixth digit of the fraction. TRY_CAST would round the rest. */
const TO_MICROSECONDS = 26;

/** For text that is known to fit. TRY_CAST alone would turn an empty string into 0 or the year 1900. */
export function trustingCast(text: string, to: DataType): string {
  return `TRY_CAST(NULLIF(${text}, '') AS ${typeName(to)})`;
}

/** Rules out by LIKE what TRY_CAST takes and the cast patterns do not. TRY_CAST rejects the rest. */
export function checkedCast(source: string, to: DataType, bind: (expression: string, role: string) => string): string {
  const text = bind(`${source} ${EXACTLY}`, 'text');
  const when = (conditions: string[], value = text): string =>
    `CASE\n${indent(`WHEN ${conditions.join('\n  AND ')}\nTHEN TRY_CAST(${value} AS ${typeName(to)})`)}\nEND`;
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
      return when([`${text} LIKE '[TtFf]%[Ee]'`]);
    case 'integer':
      return when(number('-'));
    case 'decimal':
      return when([...number('-.'), ...fraction]);
    case 'double':
      return when([...number('-+.Ee'), ...fraction]);
    case 'date':
      return when([`${text} LIKE '${DATE}'`]);
    case 'timestamp':
      return when(clock(text), `LEFT(${text}, ${TO_MICROSECONDS})`);
    default: {
      const zone = bind(`RIGHT(${text}, CASE WHEN ${text} LIKE '%Z' THEN 1 ELSE 6 END)`, 'zone');
      const local = bind(`LEFT(${text}, LEN(${text}) - LEN(${zone}))`, 'clock');
      const zoned = `(${zone} = 'Z' OR ${zone} LIKE '[-+]${digits(2)}:${digits(2)}')`;
      return when([...clock(local), zoned], `LEFT(${local}, ${TO_MICROSECONDS}) + ${zone}`);
    }
  }
}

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

/** DATEADD takes 32 bits, so days and milliseconds are added apart. It fails outside the years 1 to 9999. */
export function fromEpochMillis(millis: string): string {
  const day = `DATEADD(day, ${millis} / 86400000, CAST('1970-01-01' AS datetimeoffset))`;
  return [
    'CASE',
    `  WHEN ${millis} BETWEEN -62135596800000 AND 253402300799999`,
    `  THEN DATEADD(millisecond, ${millis} % 86400000, ${day})`,
    'END',
  ].join('\n');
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
