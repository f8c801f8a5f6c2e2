import type { DataType } from '../../common/data-type';
import { CAST_PATTERNS, FIRST_INSTANT, LAST_INSTANT } from '../../plan/columns/casts';
import type { Column, List, Plan } from '../../plan/plan';
import { valuesIn } from '../../plan/traversal';
import type { Limit } from '../target';
import type { Dialect, Expanded, OpenExpansion, Syntax } from './dialect';
import { columnSource, jsonStep, handleOf, type JsonMoves, type JsonHandle } from './json-column';
import { call, indent } from '../text/layout';
import { columnLimits, notationLimits } from './number-limits';
import { backslashString as string, isPrintable, quoted } from '../text/quoting';
import { isPlainWord, reservedWords } from '../text/reserved-words';

const isReserved = reservedWords(`
  asof connect following ilike increment localtime localtimestamp match_condition match_recognize minus of pivot qualify
  regexp revoke rlike row rows sample start tablesample trigger try_cast unpivot whenever`);

const MAX_DIGITS = 38;
const MAX_SCALE = 37;
const YEAR_FROM_1 = '([1-9][0-9]{3}|0[1-9][0-9]{2}|00[1-9][0-9]|000[1-9])';

const TYPES = {
  boolean: 'boolean',
  integer: 'bigint',
  double: 'double',
  text: 'varchar',
  mixed: 'varchar',
  json: 'variant',
  date: 'date',
  timestamp: 'timestamp_ntz',
  instant: 'timestamp_ltz',
  time: 'time',
  binary: 'binary',
};

function typeName(type: DataType): string {
  return type.kind === 'decimal' ? `number(${type.precision},${Math.min(type.scale, MAX_SCALE)})` : TYPES[type.kind];
}

// Unquoted names fold to upper case. Quotes would keep the case, and every later query would need them too.
function identifier(name: string): string {
  return isPlainWord(name) && !isReserved(name) ? name : quoted(name, '"');
}

const syntax: Syntax = {
  title: 'Snowflake',
  names: { maxLength: 255, unit: 'characters' },
  isReserved,
  identifier,
  string,
  typeName,
};

/** In dot notation where that can spell the whole path, else in brackets. */
function json({ base, path }: JsonHandle): string {
  const fits = (step: string | number): boolean =>
    typeof step === 'number' || (/^[^"'\\]+$/.test(step) && isPrintable(step));
  const dotted = typeof path[0] === 'string' && path.every(fits);
  const move = (step: string | number, index: number): string =>
    typeof step === 'number' ? `[${step}]` : dotted ? (index ? '.' : ':') + identifier(step) : `[${string(step)}]`;
  return base + path.map(move).join('');
}

const text = (handle: JsonHandle): string => `${json(handle)}::varchar`;
const ofItem = (key: string): JsonHandle => ({ base: 'item', path: [key] });

// Lambdas, because Snowflake refuses most correlated subqueries.
const moves: JsonMoves = {
  parse: (handle) => `parse_json(${text(handle)}, 'd')`,
  find: (handle, { nameKey, name }) =>
    `${call('filter', [`as_array(${json(handle)})`, `item -> ${text(ofItem(nameKey))} = ${string(name)}`], 0)}[0]`,
};

function read(handle: JsonHandle, type: DataType): string {
  if (type.kind === 'json') return `strip_null_value(${json(handle)})`;
  return convert(type.kind === 'binary' ? text(handle) : json(handle), type);
}

function pluck(handle: JsonHandle, key: string): string {
  // An SQL NULL in an array is written `undefined`, which is not JSON.
  return `${call('transform', [`as_array(${json(handle)})`, `item -> ifnull(${json(ofItem(key))}, parse_json('null'))`])}::variant`;
}

function convert(sql: string, to: DataType): string {
  return to.kind === 'binary' ? `to_binary(${sql}, 'BASE64')` : `${sql}::${typeName(to)}`;
}

function cast(source: string, to: DataType, certain: boolean): string {
  const safe = (sql: string): string => `TRY_CAST(${sql} AS ${typeName(to)})`;
  if (certain) return safe(source);
  const fitting = call('regexp_substr', [
    source,
    string(CAST_PATTERNS[to.kind]!.replace('^[0-9]{4}', `^${YEAR_FROM_1}`)),
  ]);
  const when = (test: string, text = fitting): string => `CASE WHEN ${test} THEN\n${indent(safe(text))}\nEND`;
  const toMicroseconds = (text: string): string =>
    call('regexp_replace', [text, "'([.][0-9]{6})[0-9]+'", string('\\1')]);
  switch (to.kind) {
    case 'integer':
      // A bigint has 38 digits here.
      return when(`${safe(source)} BETWEEN -9223372036854775808 AND 9223372036854775807`);
    case 'double':
      return when(`abs(${safe(source)}) < 'inf'::double`);
    case 'timestamp':
      return safe(toMicroseconds(fitting));
    case 'instant': {
      const range = `BETWEEN ${safe(`'${FIRST_INSTANT}'`)}\n  AND ${safe(`'${LAST_INSTANT}'`)}`;
      return when(`${safe(toMicroseconds(source))}\n  ${range}`, toMicroseconds(fitting));
    }
    default:
      return safe(fitting);
  }
}

function elements(list: List, handle: JsonHandle): string {
  return list.oneOrMany ? `to_array(${json(handle)})` : json(handle);
}

function expand({ lists, keepEmpty }: OpenExpansion<JsonHandle>): Expanded<JsonHandle> {
  const [{ list, alias }] = lists;
  const inputs = lists.map((each) => elements(each.list, each.node));
  const paired = lists.length > 1;
  const sizes = inputs.map((input) => `array_size(${input})`);
  const input = paired ? `array_generate_range(0, ${call('greatest_ignore_nulls', sizes, 70)})` : inputs[0];
  const options = [...(keepEmpty ? ['OUTER => true'] : []), `MODE => '${list.kind === 'map' ? 'OBJECT' : 'ARRAY'}'`];
  return {
    join: `CROSS JOIN LATERAL ${call('FLATTEN', [`INPUT => ${input}`, ...options])} AS ${alias}`,
    elements: inputs.map((each) => ({
      node: handleOf(paired ? `get(${each}, ${alias}.index)` : `${alias}.value`),
      key: `${alias}.key`,
    })),
    index: `${alias}.index`,
  };
}

function losesDigits({ type, numbers = [], longest = Infinity }: Column): boolean {
  if (type.kind === 'decimal') return type.scale > MAX_SCALE || numbers.includes('exponent');
  if (type.kind === 'double' || type.kind === 'integer') return false;
  return numbers.includes('exponent') || (longest > MAX_DIGITS && numbers.some((form) => form.startsWith('long')));
}

function readingLimits({ tables }: Plan): Limit[] {
  const columns = tables.flatMap((table) => table.columns);
  const refs = [
    ...tables.flatMap(({ expansions }) => expansions.flatMap(({ lists }) => lists.map(({ source }) => source))),
    ...columns.flatMap(({ value }) => valuesIn(value).flatMap((part) => ('ref' in part ? [part.ref] : []))),
  ];
  const hasEmptyKey = refs.some(({ steps }) => steps.some((step) => step.kind === 'key' && step.key === ''));
  const message = 'Snowflake cannot look up the empty key "". Drop its columns, or treat its object as a map.';
  return [
    ...(hasEmptyKey ? [{ code: 'empty-key', message }] : []),
    ...columnLimits(
      'wide-numbers',
      columns.filter(losesDigits),
      (names) =>
        `Snowflake reads a number with an exponent or over 38 digits as a double, so any such in ${names} may lose digits.`,
    ),
    ...notationLimits(columns, 'Snowflake', ['fraction', 'exponent']),
  ];
}

export const snowflake: Dialect<JsonHandle> = {
  ...syntax,
  id: 'snowflake',
  sources: ['column'],
  keySuffix: '',
  source(plan, context) {
    const source = columnSource(syntax, plan, context, {
      sortable: (column) => column,
      unreadable: ['duplicate-keys', 'lone-surrogate'],
    });
    return { ...source, limits: [...source.limits, ...readingLimits(plan)] };
  },
  step: (handle, step) => jsonStep(handle, step, moves),
  read,
  pluck,
  expand,
  convert,
  cast,
  epochMillis: (integer) => `to_timestamp_ltz(${integer}, 3)`,
};
