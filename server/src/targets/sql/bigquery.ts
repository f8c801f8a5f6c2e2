import type { DataType } from '../../common/data-type';
import { CAST_PATTERNS } from '../../plan/columns/casts';
import type { Column, List } from '../../plan/plan';
import type { Limit } from '../target';
import type { Dialect, Expanded, OpenExpansion, Syntax } from './dialect';
import { columnSource, jsonStep, handleOf, type JsonMoves, type JsonHandle } from './json-column';
import { call, indent } from '../text/layout';
import { columnLimits, longFractionLimits, notationLimits } from './number-limits';
import { backslashString as string, escapeUnprintable } from '../text/quoting';
import { isPlainWord, reservedWords } from '../text/reserved-words';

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

const syntax: Syntax = {
  title: 'BigQuery',
  names: {
    maxLength: 300,
    unit: 'characters',
    legalize: (name) =>
      name.replace(/[^\p{L}\p{M}\p{N}\p{Pc}\p{Pd}\p{Zs}&%=+:'<>#|]/gu, '_').replace(OWN_PREFIXES, 'x_'),
    legalizeTable: (name) => name.replace(/[^\p{L}\p{M}\p{N}\p{Pc}\p{Pd}\p{Zs}]/gu, '_'),
  },
  schemaBlank: 'my_dataset',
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
const subquery = (...lines: string[]): string => `(\n${indent(lines.join('\n'))}\n)`;

const moves: JsonMoves = {
  parse: (handle) => `parse_json(${scalar(handle)}, wide_number_mode => 'round')`,
  find: (handle, { nameKey, name }) =>
    subquery(`SELECT item ${fromItems(handle)}`, `WHERE ${ofItem(nameKey)} = ${string(name)} ORDER BY pos LIMIT 1`),
};

function read(handle: JsonHandle, type: DataType): string {
  const jsonText = `nullif(to_json_string(${json(handle)}), 'null')`;
  if (type.kind === 'json') return jsonText;
  if (type.kind === 'mixed' && type.nested) return call('coalesce', [scalar(handle), jsonText]);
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

function cast(text: string, to: DataType, certain: boolean): string {
  const safe = (sql: string, type = typeName(to)): string => `SAFE_CAST(${sql} AS ${type})`;
  if (certain) return safe(text);
  // With a capturing group, the function would return only that.
  const fitting = call('regexp_extract', [text, string(CAST_PATTERNS[to.kind]!.replaceAll('(', '(?:'))]);
  const where = (value: string, test: string, result = 'number'): string =>
    subquery(`SELECT ${result} FROM UNNEST([${value}]) AS number`, `WHERE ${test}`);
  switch (to.kind) {
    case 'double':
      return where(safe(fitting), 'NOT is_inf(number)');
    case 'decimal': {
      const rounded = `round(${safe(fitting, 'BIGNUMERIC')}, ${to.scale})`;
      return where(rounded, `abs(number) < BIGNUMERIC '1e${to.precision - to.scale}'`, convert('number', to));
    }
    case 'timestamp':
    case 'instant':
      return safe(call('regexp_replace', [fitting, "'([.][0-9]{6})[0-9]+'", String.raw`r'\1'`]));
    default:
      return safe(fitting);
  }
}

function elements(list: List, handle: JsonHandle): string {
  const [value, many] = [json(handle), `json_query_array(${json(handle)})`];
  return list.oneOrMany ? call('IF', [`json_type(${value}) = 'object'`, `[${value}]`, many]) : many;
}

function expand({ lists, keepEmpty, indexed, alias: unused }: OpenExpansion<JsonHandle>): Expanded<JsonHandle> {
  const [{ list, node, alias }] = lists;
  const join = (array: string, as: string): string => `${keepEmpty ? 'LEFT' : 'CROSS'} JOIN UNNEST(${array}) AS ${as}`;
  if (list.kind === 'map') {
    // JSON_KEYS writes a key with a dot, quote or backslash as a JSON string.
    const [escaped, key] = [unused('escaped'), unused('map_key')];
    const entries = subquery(
      `SELECT AS STRUCT ${key} AS key, ${json(node)}[${key}] AS value`,
      `FROM UNNEST(json_keys(${json(node)}, 1)) AS ${escaped}`,
      `CROSS JOIN UNNEST([IF(starts_with(${escaped}, '"'), json_value(${escaped}), ${escaped})]) AS ${key}`,
    );
    return {
      join: join(`ARRAY${entries}`, alias),
      elements: [{ node: handleOf(`${alias}.value`), key: `${alias}.key` }],
    };
  }
  const index = unused(`${alias}_offset`);
  if (lists.length === 1) {
    const names = indexed ? `${alias} WITH OFFSET AS ${index}` : alias;
    return { join: join(elements(list, node), names), elements: [{ node: handleOf(alias) }], index };
  }
  const lengths = lists.map((each) => `ifnull(array_length(${elements(each.list, each.node)}), 0)`);
  const elementOf = (each: (typeof lists)[number]): string =>
    each.list.oneOrMany ? `${elements(each.list, each.node)}[SAFE_OFFSET(${index})]` : `${json(each.node)}[${index}]`;
  return {
    join: join(`generate_array(0, ${call('greatest', lengths, 60)} - 1)`, index),
    elements: lists.map((each) => ({ node: handleOf(elementOf(each)) })),
    index,
  };
}

function numberLimits(columns: Column[]): Limit[] {
  const wide = columnLimits(
    'wide-integers',
    columns.filter(({ type, numbers }) => type.kind !== 'integer' && numbers?.includes('long-integer')),
    (names) => `BigQuery's JSON holds integers of 64 bits, so longer ones in ${names} keep only about 17 digits.`,
  );
  // The whole record is refused, so the limit is not on those columns alone.
  const overflow = columnLimits(
    'overflow',
    columns.filter(({ numbers }) => numbers?.includes('overflow')),
    (names) => `BigQuery cannot load a record with a number beyond 1.8e308, as in ${names}. Write it as a string.`,
  ).map(({ code, message }) => ({ code, message }));
  const notation = notationLimits(columns, 'BigQuery', ['fraction', 'exponent']);
  return [...longFractionLimits(columns, 'BigQuery'), ...wide, ...overflow, ...notation];
}

export const bigquery: Dialect<JsonHandle> = {
  ...syntax,
  id: 'bigquery',
  sources: ['column'],
  maxColumns: { query: 10_000, table: 10_000 },
  keySuffix: ' NOT ENFORCED',
  source(plan, context) {
    // Backticks often span the whole of `project.dataset.table`, and no name holds a dot.
    const options = { ...context.options, location: context.options.location?.replaceAll('`', '') };
    const source = columnSource(
      syntax,
      plan,
      { ...context, options },
      {
        sortable: (column) => `to_json_string(${column})`,
        unreadable: ['duplicate-keys', 'non-finite', 'lone-surrogate'],
      },
    );
    const columns = plan.tables.flatMap((table) => table.columns);
    return { ...source, limits: [...source.limits, ...numberLimits(columns)] };
  },
  step: (handle, step) => jsonStep(handle, step, moves),
  read,
  pluck,
  expand,
  convert,
  cast,
  epochMillis: (integer) => `timestamp_millis(${integer})`,
};
