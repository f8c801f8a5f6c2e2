import { isTextual, type DataType } from '../../common/data-type';
import type { Shape } from '../../plan/plan';
import { allShapes } from '../../plan/traversal';
import {
  call,
  cast,
  ELEMENT,
  EXACT_TIMES,
  fromJson,
  isNotNull,
  lambda,
  pattern,
  when,
  type Expression,
} from './expression';
import { holdsTimes, parsedType } from './shapes';
import { shorthand } from './shorthands';
import { arrayOf, sparkType, STRING, type SparkType } from './types';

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
  /** As an array or map of such text. */
  | 'texts'
  /** As a row or cell of a U-SQL extract, where arrays and maps are JSON text and binary is hexadecimal. */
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
  /** After a loose `parse` step: the string itself, which may hold no JSON. */
  written?: Expression;
  /** Whether mixed values are Avro's unions, which Spark holds as structs with a member for each type. */
  hasUnions?: boolean;
}

/** Gives an expression a column of its own, so that it is worked out once. */
export type Bind = (wish: string, value: Expression) => Expression;

/** NULL where the text is not of the type. */
function tryFromJson(text: Expression, type: SparkType): Expression {
  return { kind: 'from-json', text, type, options: { allowSingleQuotes: 'false' } };
}

/** The brackets keep from_json from taking "[1] and more" for an array. */
const wholly = (text: Expression, type: SparkType): Expression =>
  call('get', tryFromJson(call('concat', '[', text, ']'), arrayOf(type)), 0);

export const membersOf = shorthand(
  'members_of',
  'The text of each member of a JSON object, by its key. NULL for any other value.',
  ['text'],
  ({ text }) => tryFromJson(text, { kind: 'map', key: STRING, value: STRING }),
);

const elementsOf = shorthand(
  'elements_of',
  'The text of each element of a JSON array. NULL for any other value.',
  ['text'],
  ({ text }) => tryFromJson(text, arrayOf(STRING)),
);

const oneOrMany = shorthand(
  'one_or_many',
  'The text of each element of a JSON array. Any other value counts as an array of one.',
  ['text'],
  ({ text }) =>
    call(
      'coalesce',
      when(call('rlike', text, pattern('^\\[')), wholly(text, arrayOf(STRING))),
      when(isNotNull(text), call('array', text)),
    ),
);

/** The same value as a struct, array or map that Spark can reach into. With `loose`, another form gives NULL. */
export function opened(handle: Handle, bind: Bind, loose: boolean): Handle {
  const { value, shape, holding, label } = handle;
  if (!value || holding === 'stored') return handle;
  const mayBeOne = shape.kind === 'array' && shape.oneOrMany;
  // Spark infers a struct for a map, and one type for all the items of an array.
  const retyped = holding === 'inferred' && ['map', 'tuple', 'lookup'].includes(shape.kind);
  if (!mayBeOne && !retyped && holding !== 'text' && holding !== 'csv') return handle;

  const text: Expression = retyped ? { kind: 'to-json', value, options: {} } : value;
  // Given an array of structs as its schema, from_json takes a lone object as an array of one.
  const element = mayBeOne ? parsedType(shape.element) : undefined;
  const name = `${label}_parsed`;
  if ((loose && holding === 'text') || (element && element.kind !== 'struct')) {
    return { ...handle, value: bind(name, oneLevel(text, shape)), holding: 'texts', rewritten: true };
  }
  const parsed = fromJson(text, element ? arrayOf(element) : parsedType(shape), label);
  return { ...handle, value: bind(name, parsed), holding: 'parsed', rewritten: handle.rewritten || mayBeOne };
}

function oneLevel(text: Expression, shape: Shape): Expression {
  if (shape.kind === 'object' || shape.kind === 'map') return membersOf(text);
  if (shape.kind === 'lookup') return call('transform', elementsOf(text), lambda(membersOf(ELEMENT)));
  return shape.kind === 'array' && shape.oneOrMany ? oneOrMany(text) : elementsOf(text);
}

/** A value within one that is open. */
export function within(parent: Handle, value: Expression, shape: Shape, label: string): Handle {
  const { holding, stage, rewritten, hasUnions } = parent;
  return { value, shape, label, stage, rewritten, hasUnions, holding: holding === 'texts' ? 'text' : holding };
}

/** The value as a column of this type. */
export function readAs(handle: Handle, type: DataType): Expression {
  const { value, shape, hasUnions } = handle;
  if (!hasUnions || shape.kind !== 'leaf') return asHeld(handle, type);
  if (shape.type.kind === 'mixed') return unionValue(value!);
  const holdsUnion = allShapes(shape, true).some((each) => each.kind === 'leaf' && each.type.kind === 'mixed');
  return holdsUnion
    ? call('regexp_replace', asHeld(handle, type), pattern(UNION_OF_SCALARS), '$1')
    : asHeld(handle, type);
}

const UNION_OF_SCALARS = String.raw`\{(?:"member\d+":null,)*+"member\d+":("(?:[^"\\]++|\\.)*+"|[\w.+-]++)(?:,"member\d+":null)*+\}`;

const unionValue = shorthand(
  'union_value',
  "The text of the one member of Avro's union that is set.",
  ['value'],
  ({ value }) => call('get', call('map_values', membersOf({ kind: 'to-json', value, options: {} })), 0),
);

function asHeld({ value, shape, holding }: Handle, type: DataType): Expression {
  const target = sparkType(type);
  const stored = shape.kind === 'leaf' ? shape.stored : undefined;
  if (stored?.kind === 'encoded' && holding === 'stored') return { kind: 'to-json', value: value!, options: {} };
  if (stored && isStructured(stored) && (holding === 'stored' || holding === 'inferred')) {
    // An inferred struct has a field for every key of every record, so there a NULL is most likely a missing key.
    const nulls: Record<string, string> = holding === 'stored' ? { ignoreNullFields: 'false' } : {};
    return { kind: 'to-json', value: value!, options: { ...nulls, ...(holdsTimes(stored) ? EXACT_TIMES : {}) } };
  }
  if (holding === 'csv' && type.kind === 'binary') return call('unhex', value!);
  if (holding === 'text' && type.kind === 'binary') return call('unbase64', value!);
  if (holding === 'inferred' && (type.kind === 'decimal' || type.kind === 'mixed')) return cast(value!, target);
  const isText = holding === 'text' || (shape.kind === 'leaf' && isTextual(shape.type));
  return isText && target !== STRING ? cast(value!, target) : value!;
}

/** The text that the preview shows for a value. */
export function textOf(value: Expression, type: DataType): Expression {
  if (sparkType(type) === STRING) return value;
  switch (type.kind) {
    case 'binary':
      return call('regexp_replace', call('base64', value), pattern('\\s'), '');
    case 'timestamp':
      return call('replace', cast(value, STRING), ' ', 'T');
    case 'instant': {
      // Unlike a cast, to_json can be told the time zone.
      const json: Expression = { kind: 'to-json', value: call('array', value), options: EXACT_TIMES };
      return call('regexp_replace', call('get_json_object', json, '$[0]'), pattern('[.]?0{0,6}Z'), 'Z');
    }
    default:
      return cast(value, STRING);
  }
}

/** The text of any value, which need not fit its type. */
export function rawText(handle: Handle): Expression {
  const { value, shape, holding, written } = handle;
  if (written) return written;
  if (shape.kind === 'encoded' && shape.encoding) return cast(value!, STRING);
  return holding === 'text' || shape.kind !== 'leaf' ? value! : textOf(readAs(handle, shape.type), shape.type);
}

function isStructured(shape: Shape): boolean {
  return shape.kind === 'array' ? !shape.oneOrMany : shape.kind === 'object' || shape.kind === 'map';
}
