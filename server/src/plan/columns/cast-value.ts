// A cast, as the plan's operations.
import { INTEGER, isTextual, typeName, type DataType } from '../../common/data-type';
import { isInCalendar, type TimeUnit } from '../../common/time-pattern';
import { kindsOf, type SchemaNode } from '../../schema/node';
import { DATE_WRAPPER_FORM } from '../../schema/string-forms';
import type { Value } from '../plan';
import type { Cast } from './casts';
import { allFit, allFitRespelled, allHaveForm, numbersIn } from './certainty';
import type { Respelling } from './respellings';

export interface TypedValue {
  value: Value;
  type: DataType;
}

const FRACTIONAL_SECONDS: DataType = { kind: 'decimal', precision: 18, scale: 6 };

/** What each cast also takes, and the types that can be written so. */
const ALSO_TAKES: Partial<Record<DataType['kind'], [Respelling, DataType['kind'][]]>> = {
  integer: ['whole-number', ['text', 'mixed', 'double', 'decimal']],
  date: ['date-alone', ['text', 'mixed', 'timestamp', 'instant']],
  instant: ['offset-colon', ['text', 'mixed']],
};

/** `stats` are those of the values of `source`, where they are known. They can show that the cast is certain. */
export function castValue(source: TypedValue, cast: Cast, stats?: SchemaNode): TypedValue {
  const type = cast.to;
  switch (cast.kind) {
    case 'plain':
      return { type, value: toType(source, type, stats) };
    case 'epoch':
      return { type, value: fromEpoch(source, cast.unit, stats) };
    case 'duration':
      return { type, value: { kind: 'shift', value: toInteger(source, stats), places: cast.places } };
    case 'pattern': {
      const isKnown = stats && !stats.isDeclared && kindsOf(stats).join() === 'string';
      const certain = Boolean(isKnown && stats.strings.timePatterns?.includes(cast.source));
      return { type, value: { kind: 'parse-time', value: asWritten(source, stats), pattern: cast.pattern, certain } };
    }
  }
}

/** For a caller who knows that every value fits. */
export function certainCast({ value, type }: TypedValue, to: DataType): Value {
  return typeName(type) === typeName(to) ? value : { kind: 'cast', value, to, certain: true };
}

function toType(source: TypedValue, to: DataType, stats?: SchemaNode): Value {
  if (typeName(source.type) === typeName(to)) return source.value;
  const value = asWritten(source, stats);
  if (isTextual(to) || (stats && allFit(stats, to))) return { kind: 'cast', value, to, certain: true };
  const [rule, kinds] = ALSO_TAKES[to.kind] ?? [];
  if (!rule || !kinds?.includes(source.type.kind)) return { kind: 'cast', value, to, certain: false };
  const certain = stats !== undefined && allFitRespelled(stats, to);
  return { kind: 'cast', value: { kind: 'respell', value, rule }, to, certain };
}

/** A cast reads a number of JSON as it is written, not as some engine would print it again. */
function asWritten({ value, type }: TypedValue, stats?: SchemaNode): Value {
  const isFractional = value.kind === 'read' && (type.kind === 'double' || type.kind === 'decimal');
  return isFractional && stats && !stats.isDeclared ? { ...value, type: { kind: 'mixed', nested: false } } : value;
}

function toInteger(source: TypedValue, stats?: SchemaNode): Value {
  return source.type.kind === 'integer' ? source.value : toType(source, INTEGER, stats);
}

function fromEpoch(source: TypedValue, unit: TimeUnit, stats?: SchemaNode): Value {
  const numbers = stats && numbersIn(stats.seen ?? stats);
  if (unit === 'milliseconds' && isTextual(source.type) && !numbers) {
    const certain = stats !== undefined && allHaveForm(stats, DATE_WRAPPER_FORM);
    const digits: Value = { kind: 'respell', value: source.value, rule: 'date-wrapper' };
    return { kind: 'epoch', value: { kind: 'cast', value: digits, to: INTEGER, certain }, unit, certain };
  }
  const isWhole = source.type.kind === 'integer' || (stats !== undefined && allFit(stats, INTEGER));
  const count = unit === 'seconds' && !isWhole ? FRACTIONAL_SECONDS : INTEGER;
  const isInRange = numbers !== undefined && [numbers.low, numbers.high].every((end) => isInCalendar(end, unit));
  // Only the rows can show whether nanoseconds are dropped.
  const isExact = isInRange && unit !== 'nanoseconds';
  const certain = stats !== undefined && (kindsOf(stats).length === 0 || (isExact && allFit(stats, count)));
  const value = count === INTEGER ? toInteger(source, stats) : toType(source, count, stats);
  return { kind: 'epoch', value, unit, certain };
}
