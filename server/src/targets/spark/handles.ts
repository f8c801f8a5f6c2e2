import { isTextual, type DataType } from '../../common/data-type';
import type { Shape } from '../../plan/plan';
import { shapeAfter } from '../../program/shapes';
import type { StepSpellings } from '../../program/spell';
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
  /** How many explodes come before it. */
  stage: number;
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
  return { ...handle, value, holding: 'parsed', rewritten: handle.rewritten || oneOrMany };
}

/** `open` gives a handle that Spark can reach into. */
export function stepSpellings(open: (handle: Handle) => Handle): StepSpellings<Handle> {
  // Items that differ in type are held as text.
  const item = (array: Handle): Handle =>
    array.holding === 'stored' ? array : { ...array, holding: 'text', rewritten: true };
  return {
    key(from, step) {
      const parent = open(from);
      const value: Expression = parent.value ? field(parent.value, step.key) : { kind: 'column', path: [step.key] };
      return { ...parent, value, shape: shapeAfter(from.shape, step), label: wordFor(step.key) };
    },
    index(from, step) {
      // Past the end, `get` gives NULL where a subscript fails in ANSI mode.
      const value = call('get', open(from).value!, step.index);
      return { ...item(open(from)), value, shape: shapeAfter(from.shape, step), label: `${from.label}_${step.index}` };
    },
    find(from, step) {
      const named = call(
        'filter',
        open(from).value!,
        lambda(binary(field(ELEMENT, step.nameKey), '=', literal(step.name))),
      );
      const value = field(call('get', named, 0), step.valueKey);
      return { ...item(open(from)), value, shape: shapeAfter(from.shape, step), label: wordFor(step.name) };
    },
    parse(from, step) {
      const bytes = step.encoding === 'base64' ? call('unbase64', from.value!) : from.value!;
      const value = step.encoding ? cast(bytes, STRING) : from.value;
      return { ...from, value, shape: shapeAfter(from.shape, step), holding: 'text', rewritten: false };
    },
    only(from, step) {
      const start = pattern(step.form === 'object' ? '^[{]' : '^(?![\\[{])');
      const value = when(call('rlike', from.value!, start), from.value!);
      return { ...from, value, shape: shapeAfter(from.shape, step), holding: 'text', rewritten: true };
    },
  };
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
