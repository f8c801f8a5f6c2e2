// SQL.ARRAY and SQL.MAP, with the parts of LINQ that Spark's functions on arrays can spell.
import { refuse } from '../../schema/text/usql/cursor';
import { field, type Expression } from '../../targets/spark/expression';
import { closure, fn, helper, index, infix, method, plainFn, struct, type FunctionName } from '../program/code';
import { convert, defaultOf, orDefault } from './conversions';
import { truth } from './operators';
import { substringOf } from './strings';
import { arrayType, commonType, describe, isIntegral, isNumber, orNull, promoted, simple, type Type } from './types';
import { castTo, typed, type Members, type Value } from './value';

const holds = helper('holds(items, value)', 'Whether an array has the value, which may be null.', (items, value) =>
  fn(
    'exists',
    items,
    closure(['item'], (item) => method(item, 'eqNullSafe', value)),
  ),
);

/** A map counts as the array of its entries. */
export function asArray(value: Value): Value & { element: Type } {
  const { code, type } = value;
  if (type.name === 'array') return { ...value, element: type.element };
  if (type.name !== 'map') return refuse(`Expected an array or a map but found ${describe(type)}.`);
  const element: Type = { ...type, name: 'pair', nullable: false };
  return { code: fn('map_entries', code), type: arrayType(element), element };
}

export function indexed(of: Value, key: Value): Value {
  const { code, type } = of;
  if (type.name === 'map') return { code: index(code, convert(key, type.key).code), type: orNull(type.value) };
  if (type.name === 'unknown') return { code: index(code, key.code), type };
  const position = convert(key, simple('int')).code;
  if (type.name === 'string') return typed('char', substringOf(code, position, 1));
  if (type.name === 'array') return { code: index(code, position), type: type.element };
  return refuse(`An index is not translated for ${describe(type)}.`);
}

export function arrayOf(items: Value[], declared?: Type): Value {
  if (!declared && !items.length) refuse('An empty array needs its type.');
  const element = declared ?? items.map(({ type }) => type).reduce(commonType);
  const code = fn('array', ...items.map((item) => convert(item, element).code));
  return { code: items.length ? code : castTo(code, arrayType(element)), type: arrayType(element), items };
}

export function mapOf(entries: Value[][], type: Type & { key: Type; value: Type }): Value {
  if (entries.some((entry) => entry.length !== 2)) refuse('Each entry of a map is a key and a value in braces.');
  const code = fn(
    'map',
    ...entries.flatMap(([key, value]) => [convert(key, type.key).code, convert(value, type.value).code]),
  );
  return { code: entries.length ? code : castTo(code, type), type };
}

/** `new SQL.ARRAY<T>(items)` and `new SQL.MAP<K, V>(pairs)`. */
export function collected(source: Value, type: Type): Value {
  const { code, element } = asArray(source);
  if (type.name === 'array') return convert({ code, type: arrayType(element) }, type);
  if (element.name !== 'pair') return refuse(`A map is made of KeyValuePairs, not of ${describe(element)}.`);
  return convert({ code: fn('map_from_entries', code), type: { ...element, name: 'map' } }, type);
}

export function pairOf(key: Value, value: Value): Value {
  return {
    code: struct({ key: key.code, value: value.code }),
    type: { name: 'pair', key: key.type, value: value.type, nullable: false },
  };
}

type List = ReturnType<typeof asArray>;

const onList =
  (member: (list: List, ...args: Value[]) => Value): Members[string] =>
  (value, ...args) =>
    member(asArray(value), ...args);

function predicate({ element }: List, lambda: Value): Expression {
  return truth(lambda.apply!(element));
}

function where(list: List, lambda?: Value): Expression {
  return lambda ? fn('filter', list.code, predicate(list, lambda)) : list.code;
}

function select(list: List, lambda?: Value): List {
  if (!lambda) return list;
  const { code, type } = lambda.apply!(list.element);
  return { code: fn('transform', list.code, code), type: arrayType(type), element: type };
}

function sorted(list: List, lambda: Value, ascending: boolean): Value {
  const { code } = lambda.apply!(list.element);
  if (code.kind !== 'closure' || code.body.kind !== 'variable' || code.body.name !== code.parameters[0]) {
    refuse('Only x => x is translated as a sort key. In Spark, use array_sort with a comparator.');
  }
  const warning =
    list.element.name === 'string' ? 'Spark sorts these strings by ordinal, and LINQ by culture.' : undefined;
  return { code: plainFn('sort_array', list.code, ascending), type: list.type, warning };
}

function sum(list: List): Value {
  if (!isNumber(list.element)) refuse(`Sum is not translated for ${describe(list.element)}.`);
  const type = { ...promoted(list.element), nullable: false };
  const zero = defaultOf(type).code;
  const add = closure(['total', 'item'], (total, item) => {
    const next = infix(total, '+', fn('coalesce', item, zero));
    return isIntegral(type) ? next : castTo(next, type);
  });
  return { code: fn('aggregate', list.code, zero, add), type };
}

const extreme = (name: FunctionName): Members[string] =>
  onList((list, lambda?: Value) => {
    const { code, element } = select(list, lambda);
    return { code: fn(name, code), type: element };
  });

/** Null for a position past the end, or else the default of the elements' type. */
function at(code: Expression, position: Expression | number, element: Type): Value {
  return orDefault({ code: fn('get', code, position), type: element }, orNull(element, element.name === 'string'));
}

const size = ({ code }: Value): Value => typed('int', fn('size', code));
const part = (name: 'key' | 'value', { type }: Value): Type => ('key' in type ? type[name] : type);

export const COLLECTION_MEMBERS: Members = {
  'list.Count': size,
  'array.Length': size,
  'list.Count(lambda?)': onList((list, lambda?: Value) => typed('int', fn('size', where(list, lambda)))),
  'array.Contains(any)': onList(({ code, element }, value) => typed('bool', holds(code, convert(value, element).code))),
  'list.Any(lambda?)': onList((list, lambda?: Value) => typed('bool', infix(fn('size', where(list, lambda)), '>', 0))),
  'list.All(lambda)': onList((list, lambda) => typed('bool', fn('forall', list.code, predicate(list, lambda)))),
  'list.Where(lambda)': onList((list, lambda) => ({ code: where(list, lambda), type: list.type })),
  'list.Select(lambda)': onList(select),
  'list.First(lambda?)': onList((list, lambda?: Value) => ({
    code: index(where(list, lambda), 0),
    type: list.element,
  })),
  'list.Last(lambda?)': onList((list, lambda?: Value) => ({
    code: fn('element_at', where(list, lambda), -1),
    type: list.element,
  })),
  'array.FirstOrDefault(lambda?)': onList((list, lambda?: Value) => at(where(list, lambda), 0, list.element)),
  'array.LastOrDefault(lambda?)': onList((list, lambda?: Value) =>
    at(fn('reverse', where(list, lambda)), 0, list.element),
  ),
  'list.ElementAt(int)': onList(indexed),
  'array.ElementAtOrDefault(int)': onList(({ code, element }, position) => at(code, position.code, element)),
  'list.Take(int)': onList(({ code, type }, count) => ({
    code: fn('slice', code, 1, fn('greatest', count.code, 0)),
    type,
  })),
  'list.Skip(int)': onList(({ code, type }, count) => ({
    code: fn('slice', code, infix(fn('greatest', count.code, 0), '+', 1), fn('size', code)),
    type,
  })),
  'array.Distinct()': ({ code, type }) => ({ code: fn('array_distinct', code), type }),
  'array.Reverse()': ({ code, type }) => ({ code: fn('reverse', code), type }),
  'array.OrderBy(lambda)': onList((list, lambda) => sorted(list, lambda, true)),
  'array.OrderByDescending(lambda)': onList((list, lambda) => sorted(list, lambda, false)),
  'list.Sum(lambda?)': onList((list, lambda?: Value) => sum(select(list, lambda))),
  'list.Min(lambda?)': extreme('array_min'),
  'list.Max(lambda?)': extreme('array_max'),
  'list.ToArray()': asArray,
  'list.ToList()': asArray,
  'map.Keys': (map) => ({ code: fn('map_keys', map.code), type: arrayType(part('key', map)) }),
  'map.Values': (map) => ({ code: fn('map_values', map.code), type: arrayType(part('value', map)) }),
  'map.ContainsKey(any)': (map, key) =>
    typed('bool', holds(fn('map_keys', map.code), convert(key, part('key', map)).code)),
  'pair.Key': (pair) => ({ code: field(pair.code, 'key'), type: part('key', pair) }),
  'pair.Value': (pair) => ({ code: field(pair.code, 'value'), type: part('value', pair) }),
};

export const COLLECTION_STATICS: Members = {
  'SqlArray.Create(list)': asArray,
  'SqlMap.Create(array)': (pairs) => {
    const { element } = asArray(pairs);
    return collected(pairs, element.name === 'pair' ? { ...element, name: 'map', nullable: true } : element);
  },
};
