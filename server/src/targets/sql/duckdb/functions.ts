import { typeOfPattern } from '../../../common/time-pattern';
import { STRPTIME, timeFormat } from '../../../program/time-formats';
import { call, operand } from '../../text/layout';
import type { Functions } from '../dialect';
import { convert } from './handles';
import { cellText } from './parquet';
import { syntax } from './syntax';

const { string, typeName } = syntax;
const MICROSECONDS = { seconds: ' * 1000000', milliseconds: ' * 1000', microseconds: '' };

export const functions: Functions = {
  convert,
  tryCast: (text, to) => `TRY_CAST(${text} AS ${typeName(to)})`,
  timeText: (value, isInstant) => cellText(operand(value), { kind: isInstant ? 'instant' : 'timestamp' })!,
  matches: (text, pattern) => call('regexp_matches', [text, string(pattern)], 140),
  replace: (text, pattern, groups) => call('regexp_replace', [text, string(pattern), string(groups), "'g'"]),
  fail: (message) => `error(${message})`,
  refuse: (message) => `error(${message})`,
  strictCast: (text, { pattern, to }) => convert(call('regexp_extract', [text, string(pattern)], 200), to),
  isFinite: (value) => `isfinite(${value})`,
  epoch: (count, unit) => `make_timestamptz(${operand(count)}${MICROSECONDS[unit]})`,
  divide: (dividend, divisor) => `floor(${dividend}::DECIMAL(19,0) * ${1 / divisor})::BIGINT`,
  parseTime(text, { pattern, strict }) {
    const { format, noise, hasOffset } = timeFormat(pattern, STRPTIME, String);
    const { kind } = typeOfPattern(pattern);
    const value = call(strict ? 'strptime' : 'try_strptime', [
      noise ? functions.replace(text, noise, '') : text,
      string(format),
    ]);
    return kind === 'date'
      ? `${value}::DATE`
      : kind === 'instant' && !hasOffset
        ? `${value} AT TIME ZONE 'UTC'`
        : value;
  },
  decode: (binary) => `decode(${binary})`,
};
