import type { DataType } from '../../common/data-type';
import { CAST_PATTERNS, FIRST_INSTANT, LAST_INSTANT } from '../../plan/columns/casts';
import type { List } from '../../plan/plan';
import type { Dialect, Expanded, OpenExpansion, Syntax } from './dialect';
import { columnSource, jsonStep, handleOf, type JsonMoves, type JsonHandle } from './json-column';
import { call } from '../text/layout';
import { longFractionLimits, notationLimits } from './number-limits';
import { escapeUnprintable, isPrintable, quoted } from '../text/quoting';
import { isPlainWord, reservedWords } from '../text/reserved-words';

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
  title: 'Trino',
  names: { maxLength: Infinity, unit: 'characters' },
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

const moves: JsonMoves = {
  parse: (handle) => `json_parse(${scalar(handle)})`,
  find: (handle, { nameKey, name }) =>
    `element_at(${call('filter', [elements(handle), `item -> ${ofItem(nameKey)} = ${string(name)}`], 0)}, 1)`,
};

function read(handle: JsonHandle, type: DataType): string {
  const jsonText = `nullif(json_format(${json(handle)}), 'null')`;
  if (type.kind === 'json') return jsonText;
  if (type.kind === 'mixed' && type.nested) return call('coalesce', [scalar(handle), jsonText]);
  return typeName(type) === 'varchar' ? scalar(handle) : convert(scalar(handle), type);
}

function convert(sql: string, to: DataType, how = 'CAST'): string {
  if (to.kind === 'binary') return `from_base64(${sql})`;
  const hasTime = to.kind === 'timestamp' || to.kind === 'instant';
  return `${how}(${hasTime ? `replace(${sql}, 'T', ' ')` : sql} AS ${typeName(to)})`;
}

function cast(text: string, to: DataType, certain: boolean): string {
  if (certain) return convert(text, to, 'TRY_CAST');
  // Trino has a year 0, and its `$` also matches before a final line feed.
  const pattern = CAST_PATTERNS[to.kind]!.replace('^[0-9]{4}', '^(?!0000)[0-9]{4}').replace(/\$$/, '\\z');
  const fitting = call('regexp_extract', [text, string(pattern)]);
  const hasTime = to.kind === 'timestamp' || to.kind === 'instant';
  // Trino would round a seventh digit.
  const exact = hasTime ? call('regexp_replace', [fitting, "'(?<=[.][0-9]{6})[0-9]+'"]) : fitting;
  const value = convert(exact, to, 'TRY_CAST');
  if (to.kind === 'instant') {
    const inRange = `moment -> moment BETWEEN TIMESTAMP '${FIRST_INSTANT}' AND TIMESTAMP '${LAST_INSTANT}'`;
    return `element_at(${call('filter', [`ARRAY[${value}]`, inRange], 0)}, 1)`;
  }
  return to.kind === 'double' ? `nullif(nullif(${value}, infinity()), -infinity())` : value;
}

function rowsOf(list: List, handle: JsonHandle): string {
  if (list.kind === 'map') return `CAST(${json(handle)} AS map(varchar, json))`;
  if (!list.oneOrMany) return elements(handle);
  return call('coalesce', [`TRY_${elements(handle)}`, `filter(ARRAY[${json(handle)}], item -> item <> JSON 'null')`]);
}

function expand({ lists, keepEmpty, indexed }: OpenExpansion<JsonHandle>): Expanded<JsonHandle> {
  const [{ list, alias }] = lists;
  const values = lists.length > 1 ? lists.map((each) => `${each.alias}_value`) : ['value'];
  const columns = [...(list.kind === 'map' ? ['key'] : []), ...values, ...(indexed ? ['position'] : [])];
  const collections = lists.map((each) => rowsOf(each.list, each.node));
  const unnest = `JOIN ${call('UNNEST', collections)}${indexed ? ' WITH ORDINALITY' : ''} AS ${alias} (${columns.join(', ')})`;
  return {
    join: keepEmpty ? `LEFT ${unnest} ON true` : `CROSS ${unnest}`,
    elements: values.map((value) => ({ node: handleOf(`${alias}.${value}`), key: `${alias}.key` })),
    index: `${alias}.position - 1`,
  };
}

/** Keeps to what Athena has too: no `JSON_TABLE`, and no column of the type `json`. */
export const trino: Dialect<JsonHandle> = {
  ...syntax,
  id: 'trino',
  sources: ['column'],
  source(plan, context) {
    const source = columnSource(syntax, plan, context, {
      sortable: (column) => column,
      unreadable: ['duplicate-keys', 'non-finite', 'lone-surrogate'],
    });
    // A scalar that is read straight from the column keeps its text. Any other passes through the type `json`.
    const rewritten = plan.tables
      .flatMap((table) => table.columns)
      .filter(({ value }) => {
        const read = value.kind === 'cast' ? value.value : value;
        if (read.kind !== 'read' || read.type.kind === 'json' || (read.type.kind === 'mixed' && read.type.nested))
          return true;
        return read.ref.scope > 0 || read.ref.steps.some(({ kind }) => kind === 'parse' || kind === 'find');
      });
    const numbers = [
      ...longFractionLimits(rewritten, 'Trino'),
      ...notationLimits(rewritten, 'Trino', ['fraction', 'exponent']),
    ];
    return { ...source, limits: [...source.limits, ...numbers] };
  },
  step: (handle, step) => jsonStep(handle, step, moves),
  read,
  pluck: (handle, key) =>
    `json_format(CAST(${call('transform', [elements(handle), `item -> ${ofItem(key)}`])} AS json))`,
  expand,
  convert,
  cast,
  epochMillis: (integer) => `TIMESTAMP '1970-01-01 00:00:00.000000 UTC' + INTERVAL '0.001' SECOND * ${integer}`,
};
