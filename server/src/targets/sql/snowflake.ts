import type { DataType } from '../../common/data-type';
import { typeOfPattern } from '../../common/time-pattern';
import type { Column } from '../../plan/plan';
import { allShapes } from '../../plan/traversal';
import { caveatIf, caveatOn, namesOf, type Caveat } from '../../program/caveats/caveats';
import { notationCaveats } from '../../program/caveats/numbers';
import { columnsOf, type Program } from '../../program/program';
import { keysOf } from '../../program/shapes';
import { SQL_TIME, timeFormat } from '../../program/time-formats';
import { call, operand, packed } from '../text/layout';
import { backslashString as string, isPrintable, quoted } from '../text/quoting';
import { isPlainWord, reservedWords } from '../text/reserved-words';
import type { Dialect, Functions, OpenUnnest, Syntax, Unnested } from './dialect';
import type { Inspector } from './inspection';
import { handleOf, jsonSteps, readsJsonColumn, scanColumn, type JsonHandle } from './json-column';

const isReserved = reservedWords(`
  asof connect following ilike increment localtime localtimestamp match_condition match_recognize minus of pivot qualify
  regexp revoke rlike row rows sample start tablesample trigger try_cast unpivot whenever`);

const MAX_DIGITS = 38;
const MAX_SCALE = 37;
const ENGINE = 'Snowflake';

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

const syntax: Syntax = { isReserved, identifier, string, typeName };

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
const steps = jsonSteps({
  parse(handle, inBase64, loose) {
    const safe = loose ? 'try_' : '';
    return `${safe}parse_json(${inBase64 ? `${safe}base64_decode_string(${text(handle)})` : text(handle)}, 'd')`;
  },
  find: (handle, { nameKey, name }) =>
    `${call('filter', [`as_array(${json(handle)})`, `item -> ${text(ofItem(nameKey))} = ${string(name)}`], 0)}[0]`,
});

function narrowed(handle: JsonHandle): string {
  return handle.scalarOnly
    ? `iff(typeof(${json(handle)}) IN ('OBJECT', 'ARRAY'), NULL, ${json(handle)})`
    : json(handle);
}

function read(handle: JsonHandle, type: DataType): string {
  if (type.kind === 'json') return `strip_null_value(${json(handle)})`;
  return convert(type.kind === 'binary' ? text(handle) : narrowed(handle), type);
}

function pluck(handle: JsonHandle, key: string): string {
  // An SQL NULL in an array is written `undefined`, which is not JSON.
  return `${call('transform', [`as_array(${json(handle)})`, `item -> ifnull(${json(ofItem(key))}, parse_json('null'))`])}::variant`;
}

function convert(sql: string, to: DataType): string {
  return to.kind === 'binary' ? `to_binary(${sql}, 'BASE64')` : `${operand(sql)}::${typeName(to)}`;
}

const functions: Functions = {
  convert,
  tryCast: (sql, to) => `TRY_CAST(${sql} AS ${typeName(to)})`,
  timeText(value, isInstant) {
    const moment = isInstant ? `convert_timezone('UTC', ${value})` : value;
    const written = `to_char(${moment}, 'YYYY-MM-DD"T"HH24:MI:SS.FF6')`;
    return `regexp_replace(${written}, '[.]?0{1,6}$', '')${isInstant ? " || 'Z'" : ''}`;
  },
  // REGEXP_LIKE must match the whole text.
  matches: (sql, pattern) => `${call('regexp_instr', [sql, string(pattern)])} > 0`,
  replace: (sql, pattern, groups) => call('regexp_replace', [sql, string(pattern), string(groups)]),
  // There is no function that raises an error, but a failed cast quotes its text.
  fail: (message, type) => convert(message, type),
  refuse: (message, test) => `iff(${test}, ${message}, NULL)::boolean`,
  isFinite: (value) => `abs(${value}) < 'inf'::double`,
  epoch: (count, unit) => `to_timestamp_ltz(${count}, ${{ seconds: 0, milliseconds: 3, microseconds: 6 }[unit]})`,
  divide: (dividend, divisor) => `floor(${dividend} / ${divisor})`,
  parseTime(sql, { pattern, strict }) {
    const { format, noise, hasOffset } = timeFormat(pattern, SQL_TIME, (word) => `"${word}"`);
    const type = typeOfPattern(pattern);
    const bare = noise ? functions.replace(sql, noise, '') : sql;
    const isUtc = type.kind === 'instant' && !hasOffset;
    const args = isUtc ? [`${bare} || ' +00:00'`, string(`${format} TZH:TZM`)] : [bare, string(format)];
    return call(`${strict ? '' : 'try_'}to_${typeName(type)}`, args);
  },
  decode: (binary) => `to_char(${binary}, 'UTF-8')`,
};

const inspector: Inspector<JsonHandle> = {
  json: narrowed,
  kindOf: (value) => `typeof(${value})`,
  kinds: {
    ...{ object: ['OBJECT'], array: ['ARRAY'], null: ['NULL_VALUE'], boolean: ['BOOLEAN'], scalar: [] },
    ...{ integer: ['INTEGER'], number: ['INTEGER', 'DECIMAL', 'DOUBLE'] },
  },
  anyOf: (values, test) =>
    `array_size(${call('filter', [packed('array_construct(', values, ')'), `item -> ${test('item')}`])}) > 0`,
  entries({ checks, objects, label }) {
    const fixed = checks.map(({ path, test, value }) =>
      call('iff', [test, `array_construct(${path}, ${value})`, 'NULL']),
    );
    const added = objects.map(({ prefix, handle, known }) => {
      const keys = call('array_except', [
        `object_keys(as_object(${json(handle)}))`,
        packed('array_construct(', known, ')'),
      ]);
      const entry = `array_construct(${prefix} || name::varchar, ${label ?? `get(${json(handle)}, name::varchar)`})`;
      return call('transform', [keys, `name -> ${entry}`]);
    });
    return `array_flatten(${call('array_construct_compact', [call('array_construct_compact', fixed, 0), ...added], 0)})`;
  },
  toObject: (entries) =>
    `nullif(${call('reduce', [entries, 'object_construct()', '(kept, entry) -> object_insert(kept, entry[0]::varchar, entry[1], true)'])}, object_construct())::variant`,
  toRows(entries, alias) {
    const [path, text] = [0, 1].map((nth) => `${alias}.value[${nth}]::varchar`);
    return { join: `CROSS JOIN LATERAL ${call('FLATTEN', [`INPUT => ${entries}`])} AS ${alias}`, path, text };
  },
};

function elements(handle: JsonHandle, oneOrMany: boolean): string {
  return oneOrMany ? `to_array(${json(handle)})` : json(handle);
}

function unnest({ lists, keepEmpty }: OpenUnnest<JsonHandle>): Unnested<JsonHandle> {
  const [{ list, alias }] = lists;
  const isMap = list.kind === 'map';
  const inputs = lists.map((each) => elements(each.handle, each.list.oneOrMany));
  const byPosition = lists.length > 1 && !isMap;
  const sizes = inputs.map((input) => `array_size(${input})`);
  const input = byPosition ? `array_generate_range(0, ${call('greatest_ignore_nulls', sizes, 70)})` : inputs[0];
  const options = [...(keepEmpty ? ['OUTER => true'] : []), `MODE => '${isMap ? 'OBJECT' : 'ARRAY'}'`];
  const [key, index] = [`${alias}.key`, `${alias}.index`];
  return {
    join: `CROSS JOIN LATERAL ${call('FLATTEN', [`INPUT => ${input}`, ...options])} AS ${alias}`,
    elements: inputs.map((each, nth) =>
      handleOf(byPosition || nth > 0 ? `get(${each}, ${isMap ? key : index})` : `${alias}.value`),
    ),
    key,
    index,
  };
}

function losesDigits({ type, numbers = [], longest = Infinity }: Column): boolean {
  if (type.kind === 'decimal') return type.scale > MAX_SCALE || numbers.includes('exponent');
  if (type.kind === 'double' || type.kind === 'integer') return false;
  return numbers.includes('exponent') || (longest > MAX_DIGITS && numbers.some((form) => form.startsWith('long')));
}

function caveats(program: Program): Caveat[] {
  const columns = columnsOf(program);
  const hasEmptyKey = allShapes(program.scan.shape).some((shape) => keysOf(shape).includes(''));
  return [
    ...caveatIf(hasEmptyKey, 'empty-key', ENGINE),
    ...caveatOn('wide-numbers', ENGINE, namesOf(columns.filter(losesDigits)), 'with an exponent or over 38 digits'),
    ...notationCaveats(columns, ENGINE),
  ];
}

export const snowflake: Dialect<JsonHandle> = {
  ...syntax,
  id: 'snowflake',
  support: 'modelled',
  profile: {
    engine: ENGINE,
    names: { maxLength: 255, unit: 'characters' },
    // A bigint has 38 digits here.
    casts: { keepsNanoseconds: true, unbounded: ['integer', 'double', 'instant'], hasYearZero: true },
    reading: readsJsonColumn({
      unreadable: ['duplicate-keys', 'lone-surrogate'],
      roundsOnLoad: true,
      unchecked: ['object', 'array', 'integer', 'number', 'boolean'],
      refusesStrings: ['integer', 'number', 'boolean'],
    }),
  },
  sources: ['column'],
  keySuffix: '',
  scan: (program, name) => scanColumn(syntax, program, name, { sortable: (column) => column }),
  steps,
  unnest,
  read,
  pluck,
  join(handle, { separator, oneOrMany }) {
    const items = oneOrMany ? elements(handle, true) : `as_array(${json(handle)})`;
    return `array_to_string(array_compact(${items}), ${string(separator)})`;
  },
  provided: (test, handle) => handleOf(call('iff', [test, json(handle), 'NULL'])),
  functions,
  inspector,
  caveats,
};
