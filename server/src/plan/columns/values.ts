import { JSON_TEXT, TEXT, type DataType } from '../../common/data-type';
import type { Field, Source } from '../../schema/field';
import { presence, type SchemaNode } from '../../schema/node';
import type { Ref } from '../plan';
import { castValue, type TypedValue } from './cast-value';
import type { Cast } from './casts';

const FROM_MILLISECONDS: Cast = { kind: 'epoch', unit: 'milliseconds', to: { kind: 'instant' } };

/** How a field at `ref` becomes one column, cast to `cast` if given. A container becomes JSON text. */
export function valueOf(field: Field, ref: Ref, cast?: Cast): TypedValue {
  if (field.kind === 'value' && field.wrapped) {
    const wanted = cast ?? { kind: 'plain', to: field.type };
    const values = field.wrapped.map((source) => sourceValue(source, ref, wanted).value);
    return { value: values.length === 1 ? values[0] : { kind: 'coalesce', values }, type: wanted.to };
  }
  const whole = wholeValue(field, ref);
  return cast ? castValue(whole, cast, field.stats) : whole;
}

function wholeValue(field: Field, ref: Ref): TypedValue {
  if (field.kind === 'value' && field.joined) return { value: { kind: 'join', ref, ...field.joined }, type: TEXT };
  const last = ref.steps.at(-1);
  // JSON in a string that is not taken apart needs no parsing.
  if (last?.kind === 'parse' && !last.encoding) return read({ ...ref, steps: ref.steps.slice(0, -1) }, TEXT);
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

function sourceValue({ steps, stats, type, holds }: Source, ref: Ref, cast: Cast): TypedValue {
  const written = read({ ...ref, steps: [...ref.steps, ...steps] }, type);
  switch (holds) {
    case undefined:
      return castValue(written, cast, stats);
    case 'epoch-milliseconds':
      return castValue(castValue(written, FROM_MILLISECONDS, stats), cast);
    case 'utf8':
      return castValue({ value: { kind: 'decode', value: written.value }, type: TEXT }, cast);
  }
}
