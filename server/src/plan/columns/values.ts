import { INTEGER, isTextual, JSON_TEXT, TEXT, typeName, type DataType } from '../../common/data-type';
import type { Field, ValueField } from '../../schema/field';
import { kindsOf, presence, type SchemaNode } from '../../schema/node';
import { EXCEEDS_DOUBLE, HAS_EXPONENT, HAS_NON_FINITE, numberType } from '../../schema/number-stats';
import { BOOLEAN_FORM, DATE_FORM, INSTANT_FORM, TIMESTAMP_FORM } from '../../schema/string-forms';
import type { Ref, Value } from '../plan';

export interface TypedValue {
  value: Value;
  type: DataType;
}

const FORMS: Partial<Record<DataType['kind'], number>> = {
  boolean: BOOLEAN_FORM,
  date: DATE_FORM,
  timestamp: TIMESTAMP_FORM,
  instant: INSTANT_FORM,
};

/** How a field at `ref` becomes one column, cast to `cast` if given. A container becomes JSON text. */
export function valueOf(field: Field, ref: Ref, cast?: DataType): TypedValue {
  if (field.kind === 'value' && field.wrapped) return wrappedValue(field, ref, cast ?? field.type);
  const whole = wholeValue(field, ref);
  if (!cast || typeName(cast) === typeName(whole.type)) return whole;
  const { stats } = field;
  // A cast reads a number as it is written, not as some engine would print it again.
  const isFractional = !stats.declared && (whole.type.kind === 'double' || whole.type.kind === 'decimal');
  const value: Value = isFractional ? { kind: 'read', ref, type: { kind: 'mixed', nested: false } } : whole.value;
  return { value: { kind: 'cast', value, to: cast, certain: allFit(stats, cast) }, type: cast };
}

function wholeValue(field: Field, ref: Ref): TypedValue {
  // JSON in a string that is not taken apart needs no parsing.
  if (ref.steps.at(-1)?.kind === 'parse') return read({ ...ref, steps: ref.steps.slice(0, -1) }, TEXT);
  if (field.kind === 'value') return read(ref, field.type);
  const key = field.kind === 'array' && !field.oneOrMany ? wrappedStringKey(field.element, field.stats) : undefined;
  return key === undefined ? read(ref, JSON_TEXT) : { value: { kind: 'pluck', ref, key }, type: JSON_TEXT };
}

/** The key under which every element of an array wraps a string, if there is one. */
function wrappedStringKey(element: Field, array: SchemaNode): string | undefined {
  const [step, ...more] = element.steps;
  const isString = element.kind === 'value' && !element.wrapped && element.type.kind === 'text';
  if (!isString || step?.kind !== 'key' || more.length > 0) return undefined;
  return element.stats.counts.string === presence(array.element!) ? step.key : undefined;
}

function read(ref: Ref, type: DataType): TypedValue {
  return { value: { kind: 'read', ref, type }, type };
}

function wrappedValue(field: ValueField, ref: Ref, type: DataType): TypedValue {
  const values = field.wrapped!.map(({ steps, stats, epochMillis }): Value => {
    const kind = kindsOf(stats)[0];
    const own: DataType = kind === 'boolean' ? { kind } : kind === 'number' ? INTEGER : TEXT;
    const source = read({ ...ref, steps: [...ref.steps, ...steps] }, own);
    if (!epochMillis) return convert(source, type, allFit(stats, type));
    const instant: Value = {
      kind: 'epoch',
      value: convert(source, INTEGER, true),
      unit: 'milliseconds',
      certain: true,
    };
    return convert({ value: instant, type: { kind: 'instant' } }, type, false);
  });
  return { value: values.length === 1 ? values[0] : { kind: 'coalesce', values }, type };
}

export function convert({ value, type }: TypedValue, to: DataType, certain: boolean): Value {
  return typeName(type) === typeName(to) ? value : { kind: 'cast', value, to, certain: certain || isTextual(to) };
}

/** Whether the statistics prove that a cast neither fails nor rounds. */
function allFit(stats: SchemaNode, to: DataType): boolean {
  if (isTextual(to)) return true;
  const kinds = kindsOf(stats).join();
  if (stats.declared || (kinds !== 'string' && kinds !== 'number')) return kinds === '';
  if (FORMS[to.kind]) return kinds === 'string' && stats.strings.form === FORMS[to.kind];

  const numbers = kinds === 'string' ? stats.strings.numbers : stats.numbers;
  const plainest = numbers && numberType(numbers);
  if (!plainest || numbers.flags & HAS_NON_FINITE) return false;
  if (to.kind === 'integer') return plainest.kind === 'integer';
  if (to.kind !== 'decimal') return !(numbers.flags & EXCEEDS_DOUBLE);
  return !(numbers.flags & HAS_EXPONENT) && numbers.scale <= to.scale && numbers.wholeDigits <= to.precision - to.scale;
}
