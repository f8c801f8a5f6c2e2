import { isTextual, type DataType } from '../../common/data-type';
import { LONG_TEXT, typeName } from './syntax';

/** A typed value as text. */
export function asText(value: string, type: DataType, hasForJson = true): string {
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
      if (!hasForJson) return `CAST(BASE64_ENCODE(${value}) AS ${LONG_TEXT})`;
      // Elsewhere only FOR JSON writes Base64.
      return `(SELECT encoded.v FROM OPENJSON((SELECT ${value} AS v FOR JSON PATH)) WITH (v ${LONG_TEXT}) AS encoded)`;
    default:
      return `CAST(${value} AS ${LONG_TEXT})`;
  }
}

/** The text of a float, with no exponent when it is a whole number. */
export function wholeFloatAsText(value: string, type: DataType): string {
  return [
    'CASE',
    `  WHEN ${value} = FLOOR(${value}) AND ABS(${value}) < 9e18 THEN CAST(CAST(${value} AS bigint) AS ${LONG_TEXT})`,
    `  ELSE ${asText(value, type)}`,
    'END',
  ].join('\n');
}

export function hasExponent(text: string): string {
  return `${text} LIKE '%[0-9][Ee]%[0-9]'`;
}

/** A decimal that may be written with an exponent, which only float reads. */
export function decimalOrFloat(text: string, type: DataType, cast = 'CAST'): string {
  const decimal = typeName(type);
  return [
    'CASE',
    `  WHEN ${hasExponent(text)} THEN ${cast}(${cast}(${text} AS float) AS ${decimal})`,
    `  ELSE ${cast}(${text} AS ${decimal})`,
    'END',
  ].join('\n');
}
