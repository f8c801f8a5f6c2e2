import { isTextual, type DataType } from '../../common/data-type';
import type { Shape, Step } from '../../plan/plan';
import {
  binary,
  call,
  cast,
  ELEMENT,
  EXACT_TIMES,
  field,
  fromJson,
  lambda,
  literal,
  pattern,
  when,
  type Expression,
} from './expression';
import { holdsTimes, parsedType } from './shapes';
import { arrayOf, sparkType, STRING } from './types';

/** How Spark holds a value. */
export type Holding =
  /** As `parsedType` says. */
  | 'parsed'
  /** As `storedType` says. */
  | 'stored'
  /** In the type that Spark infers from JSON. */
  | 'inferred'
  /** As a string: JSON text, except that a string has no quotes. */
  | 'text'
  /** As a CSV row or one of its cells, where arrays and maps are JSON text and binary is hexadecimal. */
  | 'csv';

/** A value on the way from a record to a column. */
export interface Handle {
  /** Absent for a record whose fields are the frame's columns. */
  value?: Expression;
  shape: Shape;
  holding: Holding;
  /** A word for it. */
  label: string;
  /** Whether Spark's parser returned it, or a value around it, as text. That may round its numbers. */
  rewritten?: boolean;
}

/** Gives an expression a column of its own, so that it is worked out once. */
export type Bind = (wish: string, value: Expression) => Expression;

/** The same place as a struct, array or map that Spark can reach into. */
export function opened(handle: Handle, bind: Bind): Handle {
  const { shape, holding, label } = handle;
  if (!handle.value || holding === 'stored') return handle;
  const oneOrMany = shape.kind === 'array' && shape.oneOrMany;
  // Spark infers a struct for a map, and one type for all the items of an array.
  const retyped = holding === 'inferred' && ['map', 'tuple', 'lookup'].includes(shape.kind);
  if (!oneOrMany && !retyped && holding !== 'text' && holding !== 'csv') return handle;

  let text: Expression = retyped ? { kind: 'to-json', value: handle.value, options: {} } : handle.value;
  const type = oneOrMany ? arrayOf(parsedType(shape.element)) : parsedType(shape);
  // Given an array of structs as its schema, from_json takes a lone object as an array of one.
  if (oneOrMany && parsedType(shape.element).kind !== 'struct') {
    text = when(call('rlike', text, pattern('^\\s*[{]')), call('concat', '[', text, ']'), text);
  }
  const value = bind(`${label}_parsed`, fromJson(text, type, label));
  return { value, shape, holding: 'parsed', label, rewritten: handle.rewritten || oneOrMany };
}

/** Takes one step. Unless the step is `parse`, the place must be open. */
export function stepInto(handle: Handle, step: Step): Handle {
  const { value, shape, holding, rewritten } = handle;
  const item = holding === 'stored' ? { holding } : { holding: 'text' as const, rewritten: true };
  if (step.kind === 'parse' && shape.kind === 'encoded') {
    return { ...handle, shape: shape.inner, holding: 'text', rewritten: false };
  }
  if (step.kind === 'key' && shape.kind === 'object') {
    const inner = shape.fields.find(({ key }) => key === step.key)!.shape;
    const next: Expression = value ? field(value, step.key) : { kind: 'column', path: [step.key] };
    return { value: next, shape: inner, holding, label: wordFor(step.key), rewritten };
  }
  if (step.kind === 'index' && shape.kind === 'tuple') {
    const inner = shape.items.find(({ index }) => index === step.index)!.shape;
    // Past the end, `get` gives NULL where a subscript fails in ANSI mode.
    const next = call('get', value!, step.index);
    return { value: next, shape: inner, label: `${handle.label}_${step.index}`, ...item };
  }
  if (step.kind === 'find' && shape.kind === 'lookup') {
    const inner = shape.entries.find(({ name }) => name === step.name)!.shape;
    const named = call('filter', value!, lambda(binary(field(ELEMENT, step.nameKey), '=', literal(step.name))));
    const next = field(call('get', named, 0), step.valueKey);
    return { value: next, shape: inner, label: wordFor(step.name), ...item };
  }
  throw new Error(`A ${step.kind} step does not apply to the shape ${shape.kind}.`);
}

/** The value at a place, as a column of this type. */
export function readAs({ value, shape, holding }: Handle, type: DataType): Expression {
  const target = sparkType(type);
  const stored = shape.kind === 'leaf' ? shape.stored : undefined;
  if (stored && isStructured(stored) && (holding === 'stored' || holding === 'inferred')) {
    // An inferred struct has a field for every key of every record, so there a NULL is most likely a missing key.
    const nulls: Record<string, string> = holding === 'stored' ? { ignoreNullFields: 'false' } : {};
    return { kind: 'to-json', value: value!, options: { ...nulls, ...(holdsTimes(stored) ? EXACT_TIMES : {}) } };
  }
  if (holding === 'csv' && type.kind === 'binary') return call('unhex', value!);
  if (holding === 'inferred' && (type.kind === 'decimal' || type.kind === 'mixed')) return cast(value!, target);
  const isText = holding === 'text' || (shape.kind === 'leaf' && isTextual(shape.type));
  return isText && target !== STRING ? cast(value!, target) : value!;
}

function isStructured(shape: Shape): boolean {
  return shape.kind === 'array' ? !shape.oneOrMany : shape.kind === 'object' || shape.kind === 'map';
}

function wordFor(key: string): string {
  return key.match(/[A-Za-z0-9]+/g)?.join('_') ?? 'value';
}
