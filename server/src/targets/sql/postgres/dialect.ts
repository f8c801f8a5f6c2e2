import type { DataType } from '../../../common/data-type';
import type { List } from '../../../plan/plan';
import { allShapes, valuesIn } from '../../../plan/traversal';
import { caveatIf, caveatOn, namesOf, type Caveat } from '../../../program/caveats/caveats';
import { notationCaveats } from '../../../program/caveats/numbers';
import { columnsOf, type Output, type Program } from '../../../program/program';
import { call, indent, parenthesized } from '../../text/layout';
import { isPlainWord } from '../../text/reserved-words';
import type { Dialect, OpenUnnest, Unnested } from '../dialect';
import { isNotAmong, JSON_TYPE_NAMES, type Inspector } from '../inspection';
import { handleOf, jsonSteps, readsJsonColumn, scanColumn, type JsonHandle } from '../json-column';
import { convert, functions } from './casts';
import { syntax } from './syntax';

const { string } = syntax;
const ENGINE = 'PostgreSQL';
const BASE64 = '^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$';
const ROW_BYTES = 8000;

function unpack(column: string, alias: string): string {
  const why = '-- Unpacks each document once, and not again for every column.';
  return `${why}\nCROSS JOIN LATERAL (SELECT ${column}::jsonb #> '{}' AS doc OFFSET 0) AS ${alias}`;
}

function json({ base, path }: JsonHandle): string {
  return [base, ...path.map((step) => (typeof step === 'number' ? step : string(step)))].join(' -> ');
}

function text({ base, path }: JsonHandle): string {
  const last = path.at(-1);
  if (last === undefined) return `${base} #>> '{}'`;
  return `${json({ base, path: path.slice(0, -1) })} ->> ${typeof last === 'number' ? last : string(last)}`;
}

function nonNull(handle: JsonHandle): string {
  return `nullif(${json(handle)}, 'null')`;
}

const steps = jsonSteps({
  parse(handle, inBase64, loose) {
    const decoded = functions.decode(convert(text(handle), { kind: 'binary' }));
    const checked = loose ? `CASE WHEN (${text(handle)}) ~ '${BASE64}' THEN ${decoded} END` : decoded;
    const held = inBase64 ? checked : `(${text(handle)})`;
    return loose ? `CASE WHEN ${held} IS JSON THEN ${held}::jsonb END` : `${held}::jsonb`;
  },
  find(handle, { nameKey, name }) {
    const member = isPlainWord(nameKey) ? nameKey : JSON.stringify(nameKey);
    return `jsonb_path_query_first(${json(handle)}, ${string(`$[*] ? (@.${member} == ${JSON.stringify(name)})`)})`;
  },
});

function read(handle: JsonHandle, type: DataType): string {
  if (type.kind === 'json') return nonNull(handle);
  const value = type.kind === 'text' || type.kind === 'mixed' ? text(handle) : convert(text(handle), type);
  return handle.scalarOnly
    ? `CASE WHEN jsonb_typeof(${json(handle)}) NOT IN ('object', 'array') THEN ${value} END`
    : value;
}

function pluck(handle: JsonHandle, key: string): string {
  const strings = `SELECT value ->> ${string(key)} FROM jsonb_array_elements(${json(handle)})`;
  return `CASE WHEN jsonb_typeof(${json(handle)}) = 'array' THEN\n  to_jsonb(ARRAY(${strings}))\nEND`;
}

/** The value if it is an array or object, as `kind` says; else NULL. */
function only(kind: string, handle: JsonHandle): string {
  return `CASE jsonb_typeof(${json(handle)}) WHEN '${kind}' THEN ${json(handle)} END`;
}

const inspector: Inspector<JsonHandle> = {
  json,
  kindOf: (value) => `jsonb_typeof(${value})`,
  kinds: JSON_TYPE_NAMES,
  entries({ checks, objects, label }) {
    const rows = checks.map(({ path, test, value }) => call('', [path, value, test], 120)).join(',\n');
    const fixed = `SELECT path, found FROM (VALUES\n${indent(rows)}\n) AS checked (path, found, misfits) WHERE misfits`;
    const added = objects.map(({ prefix, handle, known }) =>
      [
        `SELECT ${prefix} || member.key AS path, ${label ?? 'member.value'} AS found`,
        `FROM jsonb_each(${only('object', handle)}) AS member`,
        `WHERE ${isNotAmong('member.key', known)}`,
      ].join('\n'),
    );
    return parenthesized([[...(checks.length ? [fixed] : []), ...added].join('\nUNION ALL\n')]);
  },
  toObject: (entries) => parenthesized(['SELECT jsonb_object_agg(path, found)', `FROM ${entries} AS entries`]),
  toRows: (entries, alias) => ({
    join: `CROSS JOIN LATERAL ${entries} AS ${alias}`,
    path: `${alias}.path`,
    text: `${alias}.found`,
  }),
};

function rowsOf({ kind, oneOrMany }: Pick<List, 'kind' | 'oneOrMany'>, handle: JsonHandle, loose: boolean): string {
  const value = loose && !oneOrMany ? only(kind === 'map' ? 'object' : kind, handle) : nonNull(handle);
  if (kind === 'map') return call('jsonb_each', [value], 64);
  // A lax path takes a lone value as an array of one.
  return oneOrMany ? call('jsonb_path_query', [value, "'lax $[*]'"], 64) : call('jsonb_array_elements', [value], 64);
}

function unnest({ lists, keepEmpty, indexed, loose }: OpenUnnest<JsonHandle>): Unnested<JsonHandle> {
  const [{ list, alias }] = lists;
  const joined = list.kind === 'map' ? lists.slice(0, 1) : lists;
  const paired = joined.length > 1;
  const calls = joined.map((each) => rowsOf(each.list, each.handle, loose));
  const values = paired ? lists.map((each) => `${each.alias}_value`) : ['value'];
  const columns = paired || list.oneOrMany ? ` (${values.join(', ')})` : '';
  const rows = `${paired ? call('ROWS FROM ', calls, 0) : calls[0]}${indexed ? ' WITH ORDINALITY' : ''}`;
  const lateral = `JOIN LATERAL ${rows} AS ${alias}${columns}`;
  const lookedUp = lists.slice(joined.length).map(({ handle }) => `(${json(handle)} -> ${alias}.key)`);
  return {
    join: keepEmpty ? `LEFT ${lateral} ON true` : `CROSS ${lateral}`,
    elements: [...values.map((value) => `${alias}.${value}`), ...lookedUp].map(handleOf),
    key: `${alias}.key`,
    index: `${alias}.ordinality - 1`,
  };
}

function rowSizeCaveats({ queries, form }: Program): Caveat[] {
  // Longer text moves out of the row and leaves a pointer of 18 bytes.
  const bytesOf = ({ type, column: { longest = 24 } }: Output): number =>
    type.kind === 'boolean' ? 1 : ['text', 'mixed', 'json'].includes(type.kind) ? Math.min(24, longest + 1) : 8;
  const tooLong = queries.filter(({ outputs }) => outputs.reduce((sum, each) => sum + bytesOf(each), 0) > ROW_BYTES);
  return caveatOn('row-too-big', ENGINE, form === 'create-table' ? namesOf(tooLong) : []);
}

function versionCaveats(program: Program): Caveat[] {
  const { loose, shape } = program.scan;
  const testsJson = loose && allShapes(shape).some(({ kind }) => kind === 'encoded');
  const parsesTimes = columnsOf(program).some(({ value }) => valuesIn(value).some(({ kind }) => kind === 'parse-time'));
  const reason = testsJson ? 'PostgreSQL 16, to test JSON in strings' : 'PostgreSQL 13, to read times by a pattern';
  return caveatIf(testsJson || parsesTimes, 'needs-version', ENGINE, reason);
}

export const postgres: Dialect<JsonHandle> = {
  ...syntax,
  id: 'postgres',
  support: 'executed',
  profile: {
    engine: ENGINE,
    names: { maxLength: 63, unit: 'bytes' },
    maxColumns: { query: 1664, table: 1600 },
    casts: { keepsNanoseconds: true, unbounded: [], hasYearZero: true, looksAhead: true },
    reading: readsJsonColumn({
      unreadable: ['non-finite', 'nul', 'lone-surrogate'],
      unchecked: ['object'],
      recast: ['boolean', 'decimal'],
    }),
  },
  sources: ['column'],
  keySuffix: '',
  scan: (program, name) => scanColumn(syntax, program, name, { sortable: (column) => `${column}::text`, unpack }),
  steps,
  unnest,
  read,
  pluck,
  join(handle, { separator, oneOrMany }, loose) {
    const texts = parenthesized([
      `SELECT item #>> '{}' FROM ${rowsOf({ kind: 'array', oneOrMany }, handle, loose)} AS item`,
    ]);
    return `CASE WHEN ${loose && !oneOrMany ? only('array', handle) : nonNull(handle)} IS NOT NULL THEN array_to_string(ARRAY${texts}, ${string(separator)}) END`;
  },
  provided: (test, handle) => handleOf(`CASE WHEN ${test} THEN ${json(handle)} END`),
  functions,
  inspector,
  caveats: (program) => [
    ...notationCaveats(columnsOf(program), 'The type jsonb', ['exponent']),
    ...rowSizeCaveats(program),
    ...versionCaveats(program),
  ],
};
