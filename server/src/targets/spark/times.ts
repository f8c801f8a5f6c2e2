import { regexOfPattern, typeOfPattern, type TimePattern } from '../../common/time-pattern';
import type { EpochUnit } from '../../plan/plan';
import { JAVA_TIME, timeFormat } from '../../program/time-formats';
import { binary, call, cast, isNotNull, literal, pattern, when, type Expression } from './expression';
import { shorthand } from './shorthands';
import { BIGINT, sparkType, WHOLE_DECIMAL } from './types';

const EPOCH_FUNCTIONS = {
  seconds: 'timestamp_seconds',
  milliseconds: 'timestamp_millis',
  microseconds: 'timestamp_micros',
};

export function fromEpoch(count: Expression, unit: EpochUnit): Expression {
  if (unit !== 'nanoseconds') return call(EPOCH_FUNCTIONS[unit], count);
  return call('timestamp_micros', cast(call('floor', binary(cast(count, WHOLE_DECIMAL), '/', literal(1000))), BIGINT));
}

const inUtc = (text: Expression, format: Expression): Expression =>
  call('try_to_timestamp', call('concat', text, 'Z'), call('concat', format, 'X'));

const utcTime = shorthand(
  'utc_time',
  'Reads a time in UTC, whatever the zone of the session.',
  ['text', 'format'],
  (args) => inUtc(args.text, args.format),
);

const localTime = shorthand(
  'local_time',
  'Reads a time that has no zone. A day that does not exist gives NULL, also in ANSI mode.',
  ['text', 'format'],
  ({ text, format }) => when(isNotNull(inUtc(text, format)), call('to_timestamp_ntz', text, format)),
);

/** Reads text that matches the pattern. A day that does not exist gives NULL. */
export function parseTime(written: Expression, stated: TimePattern): Expression {
  let [text, tokens] = [written, stated];
  const fraction = tokens.findIndex((token) => 'field' in token && token.field.startsWith('S'));
  if (fraction > 0 && 'field' in tokens[fraction - 1]) {
    // Spark cannot tell where a fraction starts that follows the seconds at once.
    text = call('regexp_replace', text, pattern(regexOfPattern(tokens.slice(0, fraction)).slice(0, -1)), '$0.');
    tokens = tokens.toSpliced(fraction, 0, { text: '.' });
  }
  const { format, noise, hasOffset } = timeFormat(tokens, JAVA_TIME, (word) => `'${word}'`);
  if (noise) text = call('regexp_replace', text, pattern(noise), '');
  const type = typeOfPattern(stated);
  if (type.kind === 'instant')
    return hasOffset ? call('try_to_timestamp', text, format) : utcTime(text, literal(format));
  const time = localTime(text, literal(format));
  return type.kind === 'date' ? cast(time, sparkType(type)) : time;
}
