import type { DataType } from '../../common/data-type';
import { regexOfPattern, typeOfPattern, type TimePattern } from '../../common/time-pattern';
import { caveatOn, namesOf, type Caveat } from '../../program/caveats/caveats';
import { longFractionCaveats, notationCaveats } from '../../program/caveats/numbers';
import type { Profile } from '../../program/profile';
import { columnsOf, type Program } from '../../program/program';
import { STRPTIME, timeFormat } from '../../program/time-formats';
import { call, packed, parenthesized } from '../text/layout';
import { backslashString as string, escapeUnprintable } from '../text/quoting';
import { isPlainWord, reservedWords } from '../text/reserved-words';
import type { Dialect, Functions, OpenUnnest, Syntax, Unnested } from './dialect';
import { isNotAmong, JSON_TYPE_NAMES, type Inspector } from './inspection';
import { handleOf, jsonSteps, readsJsonColumn, scanColumn, type JsonHandle } from './json-column';

const isReserved = reservedWords(`
  assert_rows_modified at contains cube define enum escape exclude extract following graph_table grouping groups hash if
  ignore interval lookup match_recognize merge new no nulls of over partition preceding proto qualify range recursive
  respect rollup rows struct tablesample treat unbounded unnest within`);

const OWN_PREFIXES =
  /^_(?=PARTITION|TABLE_|FILE_|ROW_TIMESTAMP|_ROOT__|COLIDENTIFIER|CHANGE_(SEQUENCE_NUMBER|TYPE|TIMESTAMP))/i;

const TYPES = {
  boolean: 'BOOL',
  integer: 'INT64',
  double: 'FLOAT64',
  text: 'STRING',
  mixed: 'STRING',
  json: 'STRING',
  date: 'DATE',
  timestamp: 'DATETIME',
  instant: 'TIMESTAMP',
  time: 'TIME',
  binary: 'BYTES',
};

function typeName(type: DataType): string {
  if (type.kind !== 'decimal') return TYPES[type.kind];
  return type.scale <= 9 && type.precision - type.scale <= 29 ? 'NUMERIC' : 'BIGNUMERIC';
}

const isBare = (name: string): boolean => isPlainWord(name) && !isReserved(name);

const profile: Profile = {
  engine: 'BigQuery',
  names: {
    maxLength: 300,
    unit: 'characters',
    legalize: (name) =>
      name.replace(/[^\p{L}\p{M}\p{N}\p{Pc}\p{Pd}\p{Zs}&%=+:'<>#|]/gu, '_').replace(OWN_PREFIXES, 'x_'),
    tables: { legalize: (name) => name.replace(/[^\p{L}\p{M}\p{N}\p{Pc}\p{Pd}\p{Zs}]/gu, '_') },
  },
  maxColumns: { query: 10_000, table: 10_000 },
  casts: { keepsNanoseconds: true, unbounded: ['double', 'decimal'] },
  reading: readsJsonColumn({
    unreadable: ['duplicate-keys', 'non-finite', 'lone-surrogate'],
    roundsOnLoad: true,
    unchecked: ['object', 'array', 'scalar'],
  }),
  schemaExample: 'my_dataset',
  quotesSpanDots: true,
};

const syntax: Syntax = {
  isReserved,
  identifier: (name) => (isBare(name) ? name : `\`${escapeUnprintable(name.replace(/[`\\]/g, '\\$&'))}\``),
  string,
  typeName,
};

// Subscripts reach every key. A JSONPath cannot spell them all.
function json({ base, path }: JsonHandle): string {
  const move = (step: string | number): string =>
    typeof step === 'number' ? `[${step}]` : isBare(step) ? `.${step}` : `[${string(step)}]`;
  return base + path.map(move).join('');
}

const scalar = (handle: JsonHandle): string => `json_value(${json(handle)})`;
const ofItem = (key: string): string => scalar({ base: 'item', path: [key] });
const fromItems = (handle: JsonHandle): string =>
  `FROM UNNEST(json_query_array(${json(handle)})) AS item WITH OFFSET AS pos`;
const subquery = (...lines: string[]): string => parenthesized(lines);

const steps = jsonSteps({
  parse(handle, inBase64, loose) {
    const safe = loose ? 'SAFE.' : '';
    const text = inBase64 ? functions.decode(`${safe}from_base64(${scalar(handle)})`) : scalar(handle);
    return `${safe}parse_json(${text}, wide_number_mode => 'round')`;
  },
  find: (handle, { nameKey, name }) =>
    subquery(`SELECT item ${fromItems(handle)}`, `WHERE ${ofItem(nameKey)} = ${string(name)} ORDER BY pos LIMIT 1`),
});

function read(handle: JsonHandle, type: DataType): string {
  const jsonText = `nullif(to_json_string(${json(handle)}), 'null')`;
  if (type.kind === 'json') return jsonText;
  if (type.kind === 'mixed' && type.nested && !handle.scalarOnly) return call('coalesce', [scalar(handle), jsonText]);
  // INT64() and its kin refuse a JSON null, and LAX_INT64() would round tomorrow's fraction without a word.
  return typeName(type) === 'STRING' ? scalar(handle) : convert(scalar(handle), type);
}

function pluck(handle: JsonHandle, key: string): string {
  const strings = `ARRAY${subquery(`SELECT ${ofItem(key)} ${fromItems(handle)} ORDER BY pos`)}`;
  return `IF(json_type(${json(handle)}) = 'array', to_json_string(${strings}), NULL)`;
}

function convert(sql: string, to: DataType): string {
  return to.kind === 'binary' ? `from_base64(${sql})` : `CAST(${sql} AS ${typeName(to)})`;
}

function withPointBeforeFraction(text: string, pattern: TimePattern): string {
  const [seconds, fraction] = [/^ss$/, /^S/].map((letters) =>
    pattern.findIndex((each) => 'field' in each && letters.test(each.field)),
  );
  const gap = regexOfPattern(pattern.slice(seconds + 1, fraction)).slice(1, -1);
  if (fraction < 0 || gap === '[.]') return text;
  return functions.replace(text, `^(${regexOfPattern(pattern.slice(0, seconds + 1)).slice(1, -1)})${gap}`, '\\1.');
}

const functions: Functions = {
  convert,
  tryCast(text, to) {
    if (to.kind !== 'decimal') return `SAFE_CAST(${text} AS ${typeName(to)})`;
    return `SAFE_CAST(SAFE.round(SAFE_CAST(${text} AS BIGNUMERIC), ${to.scale}) AS ${typeName(to)})`;
  },
  timeText: (value, isInstant) =>
    isInstant
      ? `format_timestamp('%E4Y-%m-%dT%H:%M:%E*SZ', ${value}, 'UTC')`
      : `format_datetime('%E4Y-%m-%dT%H:%M:%E*S', ${value})`,
  matches: (text, pattern) => call('regexp_contains', [text, string(pattern)]),
  replace: (text, pattern, groups) => call('regexp_replace', [text, string(pattern), string(groups)]),
  fail: (message) => `error(${message})`,
  refuse: (message) => `error(${message})`,
  isNaN: (value) => `is_nan(${value})`,
  isFinite: (value) => `NOT is_inf(${value})`,
  epoch: (count, unit) => `timestamp_${unit.replace(/(?<=.)seconds/, 's')}(${count})`,
  divide: (dividend, divisor) => `CAST(floor(CAST(${dividend} AS NUMERIC) / ${divisor}) AS INT64)`,
  parseTime(text, { pattern, strict }) {
    const { format, noise } = timeFormat(pattern, { ...STRPTIME, XXX: '%Ez', SSS: '%E3S', SSSSSS: '%E6S' }, String);
    const { kind } = typeOfPattern(pattern);
    const bare = withPointBeforeFraction(text, pattern);
    // %E3S reads the seconds and the point too.
    const args = [string(format.replace(/%S[^%]*(?=%E[36]S)/, '')), noise ? functions.replace(bare, noise, '') : bare];
    const name = `${strict ? '' : 'SAFE.'}parse_${typeName({ kind } as DataType).toLowerCase()}`;
    return call(name, kind === 'instant' ? [...args, "'UTC'"] : args);
  },
  decode: (binary) => `safe_convert_bytes_to_string(${binary})`,
};

/** JSON_KEYS writes a key with a dot, quote or backslash as a JSON string. */
function fromKeys(handle: JsonHandle, escaped: string, key: string): string[] {
  return [
    `FROM UNNEST(json_keys(${json(handle)}, 1)) AS ${escaped}`,
    `CROSS JOIN UNNEST([IF(starts_with(${escaped}, '"'), json_value(${escaped}), ${escaped})]) AS ${key}`,
  ];
}

const inspector: Inspector<JsonHandle> = {
  json,
  kindOf: (value) => `json_type(${value})`,
  kinds: JSON_TYPE_NAMES,
  anyOf: (values, test) =>
    `EXISTS${subquery(`SELECT 1 FROM UNNEST(${packed('[', values, ']')}) AS member`, `WHERE ${test('member')}`)}`,
  entries({ checks, objects, label }) {
    const fixed = checks.map(({ path, test, value }) =>
      call('IF', [test, `[STRUCT(${path} AS path, ${value} AS found)]`, '[]']),
    );
    const added = objects.map(({ prefix, handle, known }) => {
      const select = `SELECT AS STRUCT ${prefix} || new_key AS path, ${label ?? `${json(handle)}[new_key]`} AS found`;
      return `ARRAY${subquery(select, ...fromKeys(handle, 'written', 'new_key'), `WHERE ${isNotAmong('new_key', known)}`)}`;
    });
    return call('array_concat', [...fixed, ...added], 0);
  },
  toObject: (entries) =>
    subquery(
      'SELECT IF(count(*) > 0, to_json_string(json_object(ifnull(array_agg(path), []), ifnull(array_agg(found), []))), NULL)',
      `FROM UNNEST(${entries})`,
    ),
  toRows: (entries, alias) => ({
    join: `CROSS JOIN UNNEST(${entries}) AS ${alias}`,
    path: `${alias}.path`,
    text: `${alias}.found`,
  }),
};

function elements(handle: JsonHandle, oneOrMany: boolean): string {
  const [value, many] = [json(handle), `json_query_array(${json(handle)})`];
  return oneOrMany ? call('IF', [`json_type(${value}) NOT IN ('array', 'null')`, `[${value}]`, many]) : many;
}

function unnest({ lists, keepEmpty, indexed, alias: unused }: OpenUnnest<JsonHandle>): Unnested<JsonHandle> {
  const [{ list, handle, alias }] = lists;
  const join = (array: string, as: string): string => `${keepEmpty ? 'LEFT' : 'CROSS'} JOIN UNNEST(${array}) AS ${as}`;
  if (list.kind === 'map') {
    const [escaped, key] = [unused('escaped'), unused('map_key')];
    const entries = subquery(
      `SELECT AS STRUCT ${key} AS key, ${json(handle)}[${key}] AS value`,
      ...fromKeys(handle, escaped, key),
    );
    const others = lists.slice(1).map((each) => `${json(each.handle)}[${alias}.key]`);
    const values = [`${alias}.value`, ...others].map(handleOf);
    return { join: join(`ARRAY${entries}`, alias), elements: values, key: `${alias}.key` };
  }
  const index = unused(`${alias}_offset`);
  if (lists.length === 1) {
    const names = indexed ? `${alias} WITH OFFSET AS ${index}` : alias;
    return { join: join(elements(handle, list.oneOrMany), names), elements: [handleOf(alias)], index };
  }
  const arrays = lists.map((each) => elements(each.handle, each.list.oneOrMany));
  const lengths = arrays.map((array) => `ifnull(array_length(${array}), 0)`);
  return {
    join: join(`generate_array(0, ${call('greatest', lengths, 60)} - 1)`, index),
    elements: lists.map((each, nth) =>
      handleOf(each.list.oneOrMany ? `${arrays[nth]}[SAFE_OFFSET(${index})]` : `${json(each.handle)}[${index}]`),
    ),
    index,
  };
}

function caveats(program: Program): Caveat[] {
  const { engine } = profile;
  const columns = columnsOf(program);
  const wide = columns.filter(({ type, numbers }) => type.kind !== 'integer' && numbers?.includes('long-integer'));
  return [
    ...longFractionCaveats(columns, engine),
    ...caveatOn('wide-integers', engine, namesOf(wide)),
    ...caveatOn('overflow', engine, namesOf(columns.filter(({ numbers }) => numbers?.includes('overflow')))),
    ...notationCaveats(columns, engine),
  ];
}

export const bigquery: Dialect<JsonHandle> = {
  ...syntax,
  id: 'bigquery',
  support: 'executed',
  profile,
  sources: ['column'],
  keySuffix: ' NOT ENFORCED',
  scan: (program, name) => scanColumn(syntax, program, name, { sortable: (column) => `to_json_string(${column})` }),
  steps,
  unnest,
  read,
  pluck,
  join(handle, { separator, oneOrMany }) {
    const joined = `array_to_string(json_value_array(${json(handle)}), ${string(separator)})`;
    return oneOrMany ? call('coalesce', [joined, scalar(handle)]) : joined;
  },
  provided: (test, handle) => handleOf(call('IF', [test, json(handle), 'NULL'])),
  functions,
  inspector,
  caveats,
};
