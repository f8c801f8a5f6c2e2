import { refuse } from '../../schema/text/usql/cursor';
import type { Scalar } from '../../schema/text/usql/types';
import { DOTNET_NAMES } from '../../schema/text/usql/types';
import { DATE_PATTERN } from '../../schema/text/usql/parameters';
import type { Expression } from '../../targets/spark/expression';
import { choose, fail, fn, helper, infix, method, not, plainFn, replaced, term } from '../program/code';
import { textOf } from './formats';
import { describe, isFloating, isIntegral, isNumber, isText, simple, type Type } from './types';
import { castTo, constantOf, doubleOf, NULL, typed, type Members, type Value } from './value';

export const required = helper(
  'required(value, name)',
  'Fails on null, which the type does not allow.',
  (value, name) => fn('coalesce', value, fail(name, ' is null, but its type is not nullable.')),
);

/** Every section of the pattern is optional, so text with no date must be kept from matching. */
const dated = (text: Expression): Expression => replaced(fn('trim', text), String.raw`^(?=$|T|\d+:)`, 'no date: ');

const parseDate = helper('parse_date(text)', "Reads a date in ISO's form or that of the US.", (text) =>
  plainFn('to_timestamp', dated(text), DATE_PATTERN),
);

export const tryParseDate = helper(
  'try_parse_date(text)',
  "Reads a date in ISO's form or that of the US, or gives null.",
  (text) => fn('try_to_timestamp', dated(text), DATE_PATTERN),
);

export const character = helper('character(code)', 'The character with this UTF-16 code.', (code) =>
  plainFn('decode', fn('unhex', plainFn('lpad', fn('hex', code), 4, '0')), 'UTF-16BE'),
);

export function codeOf({ code, type }: Value): Value {
  return typed(
    'int',
    castTo(plainFn('conv', fn('hex', plainFn('encode', code, 'UTF-16BE')), 16, 10), 'int'),
    type.nullable,
  );
}

/** Reads text as C#'s `Parse` does. */
export function parsed(text: Expression, type: Type): Expression {
  if (type.name === 'DateTime') return parseDate(text);
  if (type.name === 'Guid') return fn('lower', text);
  return isText(type) ? text : castTo(text, type);
}

/** The same value in a type that C# converts it to. */
export function convert(value: Value, to: Type): Value {
  const from = value.type;
  const type = { ...to, nullable: to.nullable || from.nullable };
  if (to.name === 'unknown' || describe(from) === describe(to) || (isText(from) && to.name === 'string')) {
    return { ...value, type };
  }
  if (from.name === 'char' && isNumber(to)) return convert(codeOf(value), to);
  if (isIntegral(from) && to.name === 'char') return { code: character(value.code), type };
  if (from.name === 'DayOfWeek' && isNumber(to)) return convert(typed('int', value.code, from.nullable), to);
  const isCollection = from.name === to.name && (to.name === 'array' || to.name === 'map');
  const isNumeric = isNumber(from) && (isNumber(to) || to.name === 'DayOfWeek');
  if (!isCollection && !isNumeric && from.name !== 'null' && from.name !== 'unknown') {
    refuse(`C# has no conversion from ${describe(from)} to ${describe(to)}.`);
  }
  const { constant, onFixed, code } = value;
  if (code.kind === 'literal' && typeof constant === 'number' && to.name === 'double')
    return { ...doubleOf(constant), type };
  const keepsValue = from.name === 'null' || (isIntegral(from) && isNumber(to));
  return { code: castTo(code, to), type, ...(keepsValue && { constant, onFixed }) };
}

/** A cast in the script, which may also drop a `?`. */
export function explicitCast(value: Value, to: Type, name: string): Value {
  const converted = convert(value, to);
  return to.nullable || !value.type.nullable ? converted : { code: required(converted.code, name), type: to };
}

/** C#'s `default(T)`. */
export function defaultOf(type: Type): Value {
  if (type.nullable || type.name === 'string') return convert(NULL, type);
  if (isNumber(type)) return convert(constantOf('int', 0), type);
  const defaults: Partial<Record<Type['name'], Expression>> = {
    bool: term(false),
    char: term('\0'),
    Guid: term('00000000-0000-0000-0000-000000000000'),
    DateTime: castTo(term('0001-01-01'), 'timestamp'),
  };
  return { code: defaults[type.name] ?? castTo(term(0), type), type };
}

export function orDefault(value: Value, type: Type): Value {
  return type.nullable ? { code: value.code, type } : { code: fn('coalesce', value.code, defaultOf(type).code), type };
}

/** `Convert.ToInt32` and its like, which round to even and make null the default. */
function converted(value: Value, name: Scalar): Value {
  const { code, type: from } = value;
  const type = simple(name);
  let result: Expression;
  if (from.name === 'string') result = parsed(code, type);
  else if (from.name === 'unknown') refuse('The type of the value to convert is not known.');
  else if (isNumber(from) && name === 'bool') result = not(infix(code, '=', 0));
  else if (from.name === 'bool' && isNumber(type)) result = castTo(castTo(code, 'int'), type);
  else if (isIntegral(type) && isFloating(from)) result = castTo(fn('rint', code), type);
  else if (isIntegral(type) && from.name === 'decimal') result = castTo(fn('bround', code), type);
  else result = convert(value, type).code;
  return from.nullable ? orDefault({ code: result, type }, type) : { code: result, type };
}

const PARSED = [...DOTNET_NAMES, ['DateTime', 'DateTime'] as const].filter(([, name]) => name !== 'string');

export const CONVERSION_STATICS: Members = {
  ...Object.fromEntries(
    PARSED.flatMap(([dotnet, name]) => [
      [`Convert.To${dotnet}(any, CultureInfo?)`, (value: Value) => converted(value, name)],
      [`${name}.Parse(string, CultureInfo?)`, ({ code }: Value) => typed(name, parsed(code, simple(name)))],
    ]),
  ),
  'Convert.ToString(any)': (value) => (value.type.name === 'string' ? value : textOf(value)),
  'Guid.Parse(string)': ({ code }) => typed('Guid', parsed(code, simple('Guid'))),
  'Guid.Empty': () => defaultOf(simple('Guid')),
};

export const NULLABLE_MEMBERS: Members = {
  'any.HasValue': ({ code }) => typed('bool', method(code, 'isNotNull')),
  'any.Value': ({ code, type }) => ({ code: required(code, 'A value'), type: { ...type, nullable: false } }),
  'any.GetValueOrDefault()': (value) => orDefault(value, { ...value.type, nullable: false }),
  'any.GetValueOrDefault(any)': ({ code, type }, other) => {
    const { code: instead, type: result } = convert(other, { ...type, nullable: false });
    return { code: fn('coalesce', code, instead), type: result };
  },
};

/** Null where `guard` is. */
export function unlessNull(guard: Expression, code: Expression): Expression {
  return choose([[method(guard, 'isNotNull'), code]]);
}
