// Finds the translation of a method or property by its name and the types of its arguments.
import { refuse } from '../../schema/text/usql/cursor';
import { inJsonLibrary } from '../../schema/text/usql/parameters';
import { scalarNamed } from '../../schema/text/usql/types';
import { COLLECTION_MEMBERS, COLLECTION_STATICS } from './collections';
import { CONVERSION_STATICS, NULLABLE_MEMBERS } from './conversions';
import { DATE_MEMBERS, DATE_STATICS } from './dates';
import { FORMAT_MEMBERS, FORMAT_STATICS } from './formats';
import { JSON_STATICS } from './json';
import { MATH_STATICS } from './math';
import { STRING_MEMBERS, STRING_STATICS } from './strings';
import { describe, isIntegral, isNumber, isText } from './types';
import { constantOf, type Members, type Value } from './value';

interface Overload {
  owner: string;
  name: string;
  /** Undefined for a property. */
  parameters?: string[];
  translate: Members[string];
}

const OPTIONS = [
  /^StringComparison\.(Ordinal|InvariantCulture|CurrentCulture)(IgnoreCase)?$/,
  /^StringSplitOptions\.(None|RemoveEmptyEntries)$/,
  /^MidpointRounding\.(ToEven|AwayFromZero)$/,
  /^CultureInfo\.InvariantCulture$/,
  /^DateTimeKind\.(Utc|Local|Unspecified)$/,
];

const COUNTERPARTS: [RegExp, string][] = [
  [/\bRegex\./, 'use rlike, regexp_extract or regexp_replace, whose patterns are those of Java'],
  [/^Guid\./, 'use uuid'],
  [/\bCompare(To)?$/, 'strings compare by ordinal: write String.CompareOrdinal, or use collate in Spark 4'],
  [/\b(JsonConvert|JObject|JArray|JToken)\./, 'use from_json or get_json_object'],
  [/\bTimeZoneInfo\./, 'use from_utc_timestamp'],
];

function overloadsOf(...tables: Members[]): Overload[] {
  return tables.flatMap(Object.entries<Members[string]>).map(([signature, translate]) => {
    const [, owner, name, list] = /^(\w+)[. ](\w+)(?:\((.*)\))?$/.exec(signature)!;
    return { owner, name, parameters: list?.split(', ').filter(Boolean), translate };
  });
}

export const INSTANCE = overloadsOf(STRING_MEMBERS, DATE_MEMBERS, COLLECTION_MEMBERS, FORMAT_MEMBERS, NULLABLE_MEMBERS);
export const STATIC = overloadsOf(
  STRING_STATICS,
  FORMAT_STATICS,
  DATE_STATICS,
  MATH_STATICS,
  CONVERSION_STATICS,
  COLLECTION_STATICS,
  JSON_STATICS,
);

/** Whether a value suits a parameter. One of unknown type does where a wrong type could not change the meaning. */
function suits({ type, constant }: Value, parameter: string): boolean {
  const { name } = type;
  if (name === 'option') return parameter === 'any' || String(constant).startsWith(`${parameter}.`);
  switch (parameter) {
    case 'any':
      return name !== 'lambda';
    case 'scalar':
      return !['lambda', 'array', 'map'].includes(name);
    case 'list':
      return name === 'array' || name === 'map';
    case 'number':
      return isNumber(type);
    case 'int':
      return isIntegral(type) || name === 'unknown';
    case 'text':
      return isText(type) || name === 'null' || name === 'unknown';
    case 'characters':
      return name === 'char' || (name === 'array' && type.element.name === 'char');
    case 'string':
      return ['string', 'null', 'unknown'].includes(name);
    case 'CultureInfo':
      return name === 'null';
    default:
      return name === parameter;
  }
}

function takes({ parameters }: Overload, args?: Value[]): boolean {
  if (!parameters || !args) return !parameters && !args;
  const rest = parameters.at(-1)?.endsWith('...') ? parameters.at(-1) : undefined;
  return (
    args.length >= parameters.filter((parameter) => /\w$/.test(parameter)).length &&
    args.every((arg, at) => suits(arg, (parameters[at] ?? rest ?? '').replace(/\W+$/, '')))
  );
}

export function refuseMember(name: string, args?: Value[], at?: { start: number }): never {
  const counterpart =
    COUNTERPARTS.find(([pattern]) => pattern.test(name))?.[1] ?? 'use a built-in function, or write a UDF';
  const list = args ? `(${args.map(({ type }) => describe(type)).join(', ')})` : '';
  return refuse(`${name}${list} is .NET code with no translation. In Spark, ${counterpart}.`, at);
}

/** `args` is undefined for a property. */
export function instanceMember(of: Value, name: string, args?: Value[]): Value {
  const named = INSTANCE.filter((overload) => overload.name === name);
  // A name that only one type has tells the type.
  const isTold =
    of.type.name === 'unknown' &&
    named.every(({ owner }) => owner === named[0].owner) &&
    !/list|array|map|pair/.test(named[0]?.owner);
  const isOwner = ({ owner }: Overload): boolean => (of.type.name === 'unknown' ? isTold : suits(of, owner));
  const overload = named.find((each) => isOwner(each) && takes(each, args));
  if (overload) return overload.translate(of, ...(args ?? []));
  if (of.type.name !== 'unknown') refuseMember(`${describe(of.type)}.${name}`, args);
  return refuse(`What ${name} means depends on a type that is not known, since its value was not translated.`);
}

/** A class's member as the tables name it: without the namespace, and with C#'s word for a built-in type. */
export function shortName(written: string): string {
  if (inJsonLibrary(written, 'JsonFunctions.JsonTuple')) return 'JsonFunctions.JsonTuple';
  const name = written.replace(/^(System\.(Globalization\.)?|Microsoft\.Analytics\.Types\.Sql\.)/, '');
  return name.replace(/^\w+(?=\.\w+$)/, (owner) => scalarNamed(owner) ?? owner);
}

export function isStatic(name: string): boolean {
  return OPTIONS.some((option) => option.test(name)) || STATIC.some((each) => `${each.owner}.${each.name}` === name);
}

export function staticMember(name: string, args?: Value[]): Value {
  if (!args && OPTIONS.some((option) => option.test(name))) return constantOf('option', name);
  const overload = STATIC.find((each) => `${each.owner}.${each.name}` === name && takes(each, args));
  return overload ? overload.translate(...(args ?? [])) : refuseMember(name.replace(/^new\./, 'new '), args);
}
