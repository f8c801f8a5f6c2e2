// How JSON is read when a value that no longer fits must give NULL.
import { isNumeric, isTextual, type DataType } from '../../common/data-type';
import type { Column, Shape, Value } from '../../plan/plan';
import { lenientCast } from '../casts';
import type { Expression } from '../expression';
import type { CastHabits } from '../profile';

const ANYTHING: DataType = { kind: 'mixed', nested: true };
/** A double holds every integer of this many digits. */
const DOUBLE_DIGITS = 15;

/** The same shape, with every JSON value held as text until a column reads it. */
export function loosened(shape: Shape, isJson: boolean): Shape {
  const inner = (each: Shape): Shape => loosened(each, isJson);
  switch (shape.kind) {
    case 'leaf':
      return isJson && shape.type.kind !== 'json' ? { kind: 'leaf', type: ANYTHING } : shape;
    case 'object':
      return { ...shape, fields: shape.fields.map((field) => ({ ...field, shape: inner(field.shape) })) };
    case 'array':
      return { ...shape, element: inner(shape.element) };
    case 'map':
      return { ...shape, value: inner(shape.value) };
    case 'encoded':
      return { ...shape, inner: loosened(shape.inner, true) };
    case 'either':
      return { ...shape, object: shape.object && inner(shape.object), scalar: shape.scalar && inner(shape.scalar) };
    case 'tuple':
      return { ...shape, items: shape.items.map((item) => ({ ...item, shape: inner(item.shape) })) };
    case 'lookup':
      return { ...shape, entries: shape.entries.map((entry) => ({ ...entry, shape: inner(entry.shape) })) };
  }
}

/** The text of a JSON value; NULL for an array or object where a scalar belongs. */
export function looseText({ ref, type }: Value & { kind: 'read' }, isParsed = false): Expression {
  const text: Expression = { kind: 'read-text', ref, type: ANYTHING };
  if (isParsed || type.kind === 'json' || (type.kind === 'mixed' && type.nested)) return text;
  const isScalar: Expression = { kind: 'not', test: { kind: 'misshapen', refs: [ref], form: 'scalar' } };
  return { kind: 'guarded', tests: [isScalar], value: text, type: { kind: 'text' } };
}

/** `column` is what the sample showed of the value, where it is a column. */
export function looseRead(read: Value & { kind: 'read' }, column: Column | undefined, habits: CastHabits): Expression {
  const { ref, type } = read;
  if (type.kind === 'json' || type.kind === 'binary' || type.kind === 'time') return read;
  if (isTextual(type)) return looseText(read);
  const text: Expression = { kind: 'read-text', ref, type: ANYTHING };
  const forms = column?.numbers ?? [];
  if (forms.includes('non-finite')) return { kind: 'try-cast', text, to: type };
  // Rounding is a misfit too, unless the sample has such numbers already.
  const isShort = (column?.longest ?? Infinity) <= DOUBLE_DIGITS && !forms.includes('exponent');
  const exact = type.kind === 'double' ? isShort : isNumeric(type) || type.kind === 'boolean';
  return lenientCast(text, type, type, habits, exact);
}
