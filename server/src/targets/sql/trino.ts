import type { DataType } from '../../common/data-type';
import { typeOfPattern } from '../../common/time-pattern';
import type { Column, List } from '../../plan/plan';
import { valuesIn } from '../../plan/traversal';
import { caveatIf } from '../../program/caveats/caveats';
import { longFractionCaveats, notationCaveats } from '../../program/caveats/numbers';
import { columnsOf } from '../../program/program';
import { JAVA_TIME, timeFormat } from '../../program/time-formats';
import { call, operand, packed } from '../text/layout';
import { escapeUnprintable, isPrintable, quoted } from '../text/quoting';
import { isPlainWord, reservedWords } from '../text/reserved-words';
import type { Dialect, Functions, OpenUnnest, Syntax, Unnested } from './dialect';
import { arrayOf, isNotAmong, type Inspector } from './inspection';
import { handleOf, jsonSteps, readsJsonColumn, scanColumn, type JsonHandle } from './json-column';

const isReserved = reservedWords(`
  auto cube current_catalog current_path current_role current_schema deallocate describe escape execute extract grouping
  json_array json_exists json_object json_query json_table json_value listagg localtime localtimestamp normalize prepare
  recursive rollup skip trim uescape unnest`);

const TYPES = {
  boolean: 'boolean',
  text: 'varchar',
  mixed: 'varchar',
  json: 'varchar',
  date: 'date',
  timestamp: 'timestamp(6)',
  instant: 'timestamp(6) with time zone',
  time: 'time(6)',
  binary: 'varbinary',
};
const INTEGERS = { 8: 'tinyint', 16: 'smallint', 32: 'integer', 64: 'bigint' };

function typeName(type: DataType): string {
  if (type.kind === 'integer') return INTEGERS[type.bits ?? 64];
  if (type.kind === 'double') return type.bits ? 'real' : 'double';
  return type.kind === 'decimal' ? `decimal(${type.precision},${type.scale})` : TYPES[type.kind];
}

function string(text: string): string {
  return isPrintable(text)
    ? quoted(text, "'")
    : `U&${quoted(escapeUnprintable(text.replaceAll('\\', '\\\\'), '\\'), "'")}`;
}

const syntax: Syntax = {
  isReserved,
  identifier: (name) => (isPlainWord(name) && !isReserved(name) ? name : quoted(name, '"')),
  string,
  typeName,
};

function pathOf({ path }: JsonHandle): string {
  const member = (key: string): string => (isPlainWord(key) ? `.${key}` : `["${key.replace(/["\\]/g, '\\$&')}"]`);
  return string(`$${path.map((step) => (typeof step === 'number' ? `[${step}]` : member(step))).join('')}`);
}

/** The source's column is text; every other base has the type `json` already. */
function json(handle: JsonHandle): string {
  return handle.path.length || handle.base.startsWith('src.')
    ? `json_extract(${handle.base}, ${pathOf(handle)})`
    : handle.base;
}

function scalar(handle: JsonHandle): string {
  return `json_extract_scalar(${handle.base}, ${pathOf(handle)})`;
}

function elements(handle: JsonHandle): string {
  return `CAST(${json(handle)} AS array(json))`;
}

const ofItem = (key: string): string => scalar({ base: 'item', path: [key] });

const steps = jsonSteps({
  parse(handle, inBase64, loose) {
    const parsed = `json_parse(${inBase64 ? `from_utf8(from_base64(${scalar(handle)}))` : scalar(handle)})`;
    return loose ? `try(${parsed})` : parsed;
  },
  find: (handle, { nameKey, name }) =>
    `element_at(${call('filter', [`TRY_${elements(handle)}`, `item -> ${ofItem(nameKey)} = ${string(name)}`], 0)}, 1)`,
});

function read(handle: JsonHandle, type: DataType): string {
  const jsonText = `nullif(json_format(${json(handle)}), 'null')`;
  if (type.kind === 'json') return jsonText;
  if (type.kind === 'mixed' && type.nested && !handle.scalarOnly) return call('coalesce', [scalar(handle), jsonText]);
  return typeName(type) === 'varchar' ? scalar(handle) : convert(scalar(handle), type);
}

function convert(sql: string, to: DataType, how = 'CAST'): string {
  if (to.kind === 'binary') return `from_base64(${sql})`;
  const hasTime = to.kind === 'timestamp' || to.kind === 'instant';
  return `${how}(${hasTime ? `replace(${sql}, 'T', ' ')` : sql} AS ${typeName(to)})`;
}

const functions: Functions = {
  convert,
  tryCast: (text, to) => convert(text, to, 'TRY_CAST'),
  timeText: (value, isInstant) =>
    `regexp_replace(to_iso8601(${isInstant ? `${operand(value)} AT TIME ZONE 'UTC'` : value}), '[.]?0{1,6}(?=Z?$)')`,
  matches: (text, pattern) => call('regexp_like', [text, string(pattern)]),
  replace: (text, pattern, groups) =>
    call('regexp_replace', [text, string(pattern), string(groups.replaceAll('\\', '$'))]),
  fail: (message) => `fail(${message})`,
  refuse: (message) => `fail(${message})`,
  strictCast: (text, { pattern, to }) =>
    convert(call('regexp_replace', [text, string(`^(?!${pattern.slice(1)})`), string(`Not ${to.kind}: `)], 200), to),
  isNaN: (value) => `is_nan(${value})`,
  isFinite: (value) => `is_finite(${value})`,
  epoch(count, unit) {
    const nanoseconds = { seconds: '1000000000', milliseconds: '1000000', microseconds: '1000' }[unit];
    const moment = `from_unixtime_nanos(CAST(${count} AS decimal(19,0)) * ${nanoseconds}) AT TIME ZONE 'UTC'`;
    return `CAST(${moment} AS ${TYPES.instant})`;
  },
  divide: (dividend, divisor) => `CAST(floor(CAST(${dividend} AS decimal(22,3)) / ${divisor}) AS bigint)`,
  parseTime(text, { pattern, strict }) {
    const letters = { ...JAVA_TIME, XXX: 'ZZ' };
    const { format, noise, hasOffset } = timeFormat(pattern, letters, (word) => `'${word}'`);
    const bare = noise ? call('regexp_replace', [text, string(noise)]) : text;
    // Without an offset, the session's time zone would move the hours that its clocks skip.
    const args = hasOffset ? [bare, string(format)] : [`${bare} || ' +0000'`, string(`${format} Z`)];
    const type = typeOfPattern(pattern);
    let value = `CAST(${call('parse_datetime', args)} AS ${typeName(type)})`;
    if (format.includes('SSSSSS') && type.kind !== 'date') {
      const rest = `CAST(regexp_extract(${text}, '(?<=[.,][0-9]{3})[0-9]{3}(?![0-9])') AS decimal(3,0)) * 1000`;
      const nanoseconds = `CAST(date_diff('millisecond', from_unixtime(0), ${call('parse_datetime', args)}) AS decimal(19,0))`;
      value = `CAST(from_unixtime_nanos(${nanoseconds} * 1000000 + ${rest}) AT TIME ZONE 'UTC' AS ${typeName(type)})`;
    }
    return strict ? value : `try(${value})`;
  },
  decode: (binary) => `from_utf8(${binary})`,
};

/** One `ARRAY[…]` takes at most 254 items. */
function longArray(items: string[], write: (items: string[]) => string): string {
  const count = Math.ceil(items.length / 250);
  return Array.from({ length: count }, (_, nth) => write(items.slice(nth * 250, (nth + 1) * 250))).join(' || ');
}

const inspector: Inspector<JsonHandle> = {
  json,
  // There is no function for a value's kind, but its first character tells.
  kindOf: (value) => `substr(json_format(${value}), 1, 1)`,
  kinds: { object: ['{'], array: ['['], null: ['n'], boolean: ['t', 'f'], scalar: [], integer: [], number: [] },
  anyOf: (values, test) =>
    call('any_match', [longArray(values, (items) => packed('ARRAY[', items, ']')), `item -> ${test('item')}`]),
  entries({ checks, objects, label }) {
    const fixed = checks.map(({ path, test, value }) => call('IF', [test, `ARRAY[(${path}, ${value})]`]));
    const added = objects.map(({ prefix, handle, known }) => {
      const members = call('map_filter', [
        `TRY_CAST(${json(handle)} AS map(varchar, json))`,
        `(k, v) -> ${isNotAmong('k', known)}`,
      ]);
      return call('transform', [`map_entries(${members})`, `item -> (${prefix} || item[1], ${label ?? 'item[2]'})`]);
    });
    return `CAST(flatten(${longArray([...fixed, ...added], (items) => arrayOf(items, 'ARRAY'))}) AS array(row(path varchar, found ${label ? 'varchar' : 'json'})))`;
  },
  toObject: (entries) => `nullif(json_format(CAST(map_from_entries(${entries}) AS json)), '{}')`,
  toRows: (entries, alias) => ({
    join: `CROSS JOIN UNNEST(${entries}) AS ${alias} (path, problem)`,
    path: `${alias}.path`,
    text: `${alias}.problem`,
  }),
};

function itemsOf(handle: JsonHandle): string {
  return call('coalesce', [`TRY_${elements(handle)}`, `filter(ARRAY[${json(handle)}], item -> item <> JSON 'null')`]);
}

function rowsOf({ kind, oneOrMany }: Pick<List, 'kind' | 'oneOrMany'>, handle: JsonHandle, loose: boolean): string {
  if (oneOrMany) return itemsOf(handle);
  return `${loose ? 'TRY_' : ''}${kind === 'map' ? `CAST(${json(handle)} AS map(varchar, json))` : elements(handle)}`;
}

function unnest({ lists, keepEmpty, indexed, loose }: OpenUnnest<JsonHandle>): Unnested<JsonHandle> {
  const [{ list, alias }] = lists;
  const collections = lists.map((each) => rowsOf(each.list, each.handle, loose));
  const lookedUp = list.kind === 'map' ? collections.splice(1) : [];
  const values = collections.length > 1 ? lists.map((each) => `${each.alias}_value`) : ['value'];
  const columns = [...(list.kind === 'map' ? ['key'] : []), ...values, ...(indexed ? ['position'] : [])];
  const rows = `JOIN ${call('UNNEST', collections)}${indexed ? ' WITH ORDINALITY' : ''} AS ${alias} (${columns.join(', ')})`;
  return {
    join: keepEmpty ? `LEFT ${rows} ON true` : `CROSS ${rows}`,
    elements: [
      ...values.map((value) => `${alias}.${value}`),
      ...lookedUp.map((map) => `element_at(${map}, ${alias}.key)`),
    ].map(handleOf),
    key: `${alias}.key`,
    index: `${alias}.position - 1`,
  };
}

/** A scalar that is read straight from the column keeps its text. Any other passes through the type `json`. */
function isRewritten({ value }: Column): boolean {
  const read = valuesIn(value).at(-1)!;
  if (read.kind !== 'read' || read.type.kind === 'json' || (read.type.kind === 'mixed' && read.type.nested))
    return true;
  return read.ref.scope > 0 || read.ref.steps.some(({ kind }) => kind === 'parse' || kind === 'find');
}

/** Keeps to what Athena has too: no `JSON_TABLE`, and no column of the type `json`. */
export const trino: Dialect<JsonHandle> = {
  ...syntax,
  id: 'trino',
  support: 'executed',
  profile: {
    engine: 'Trino',
    names: { maxLength: Infinity, unit: 'characters' },
    casts: {
      keepsNanoseconds: true,
      unbounded: ['double', 'instant'],
      hasYearZero: true,
      looseEnd: true,
      looksAhead: true,
    },
    reading: readsJsonColumn({
      unreadable: ['duplicate-keys', 'non-finite', 'lone-surrogate'],
      unchecked: ['object', 'array', 'scalar'],
      recast: ['boolean', 'decimal'],
    }),
  },
  sources: ['column'],
  scan: (program, name) => scanColumn(syntax, program, name, { sortable: (column) => column }),
  steps,
  unnest,
  read,
  pluck: (handle, key) =>
    `json_format(CAST(${call('transform', [elements(handle), `item -> ${ofItem(key)}`])} AS json))`,
  join(handle, { separator, oneOrMany }, loose) {
    const items = oneOrMany
      ? `IF(${json(handle)} <> JSON 'null', ${itemsOf(handle)})`
      : rowsOf({ kind: 'array', oneOrMany }, handle, loose);
    return call('array_join', [
      call('transform', [items, "item -> json_extract_scalar(item, '$')"]),
      string(separator),
    ]);
  },
  provided: (test, handle) => handleOf(call('IF', [test, json(handle)])),
  functions,
  inspector,
  caveats(program) {
    const rewritten = columnsOf(program).filter(isRewritten);
    const isStored = program.form === 'create-table' || program.form === 'dbt';
    const hasTimes = columnsOf(program).some(({ type }) => type.kind === 'timestamp' || type.kind === 'instant');
    const advice = "Athena's Hive tables refuse timestamp(6). There, store this in an Iceberg table.";
    return [
      ...longFractionCaveats(rewritten, 'Trino'),
      ...notationCaveats(rewritten, 'Trino'),
      ...caveatIf(isStored && hasTimes, 'engine-advice', 'Trino', advice),
    ];
  },
};
