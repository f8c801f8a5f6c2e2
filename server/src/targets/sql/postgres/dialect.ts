import type { DataType } from '../../../common/data-type';
import type { List, Plan } from '../../../plan/plan';
import type { CodeOptions, Limit } from '../../target';
import type { Dialect, Expanded, OpenExpansion } from '../dialect';
import { columnSource, jsonStep, handleOf, type JsonMoves, type JsonHandle } from '../json-column';
import { call, operand } from '../../text/layout';
import { listed } from '../../../common/wording';
import { notationLimits } from '../number-limits';
import { isPlainWord } from '../../text/reserved-words';
import { cast, convert } from './casts';
import { syntax } from './syntax';

const { string } = syntax;
const ROW_BYTES = 8000;

const LARGE_RECORD = 32_768;
const UNPACK = {
  expression: (column: string): string => `${column}::jsonb #> '{}'`,
  fence: 'OFFSET 0 -- Unpacks each large document once, not again for every column of every row.',
};

// The operators serve json and jsonb alike, so the code needs to know the column's type only for functions.
function json({ base, path }: JsonHandle): string {
  return [base, ...path.map((step) => (typeof step === 'number' ? step : string(step)))].join(' -> ');
}

function text({ base, path }: JsonHandle): string {
  const last = path.at(-1);
  if (last === undefined) return `${base} #>> '{}'`;
  return `${json({ base, path: path.slice(0, -1) })} ->> ${typeof last === 'number' ? last : string(last)}`;
}

function jsonb(handle: JsonHandle): string {
  return handle.base.startsWith('src.') ? `${operand(json(handle))}::jsonb` : json(handle);
}

function nonNull(handle: JsonHandle): string {
  return `nullif(${jsonb(handle)}, 'null')`;
}

const moves: JsonMoves = {
  parse: (handle) => `(${text(handle)})::jsonb`,
  find(handle, { nameKey, name }) {
    const member = isPlainWord(nameKey) ? nameKey : JSON.stringify(nameKey);
    return `jsonb_path_query_first(${jsonb(handle)}, ${string(`$[*] ? (@.${member} == ${JSON.stringify(name)})`)})`;
  },
};

function read(handle: JsonHandle, type: DataType): string {
  if (type.kind === 'json') return nonNull(handle);
  return type.kind === 'text' || type.kind === 'mixed' ? text(handle) : convert(text(handle), type);
}

function pluck(handle: JsonHandle, key: string): string {
  const strings = `SELECT value ->> ${string(key)} FROM jsonb_array_elements(${jsonb(handle)})`;
  return `CASE WHEN jsonb_typeof(${jsonb(handle)}) = 'array' THEN\n  to_jsonb(ARRAY(${strings}))\nEND`;
}

function rowsOf(list: List, handle: JsonHandle): string {
  const value = nonNull(handle);
  if (list.kind === 'map') return call('jsonb_each', [value], 64);
  // A lax path takes a lone object as an array of one.
  return list.oneOrMany
    ? call('jsonb_path_query', [value, "'lax $[*]'"], 64)
    : call('jsonb_array_elements', [value], 64);
}

function expand({ lists, keepEmpty, indexed }: OpenExpansion<JsonHandle>): Expanded<JsonHandle> {
  const [{ list, alias }] = lists;
  const paired = lists.length > 1;
  const calls = lists.map((each) => rowsOf(each.list, each.node));
  const values = paired ? lists.map((each) => `${each.alias}_value`) : ['value'];
  const columns = paired || list.oneOrMany ? ` (${values.join(', ')})` : '';
  const rows = `${paired ? call('ROWS FROM ', calls, 0) : calls[0]}${indexed ? ' WITH ORDINALITY' : ''}`;
  const lateral = `JOIN LATERAL ${rows} AS ${alias}${columns}`;
  return {
    join: keepEmpty ? `LEFT ${lateral} ON true` : `CROSS ${lateral}`,
    elements: values.map((value) => ({ node: handleOf(`${alias}.${value}`), key: `${alias}.key` })),
    index: `${alias}.ordinality - 1`,
  };
}

function rowSizeLimits({ tables }: Plan, { form }: CodeOptions): Limit[] {
  // Longer text moves out of the row and leaves a pointer of 18 bytes.
  const bytesOf = ({ type, longest }: { type: DataType; longest?: number }): number =>
    type.kind === 'boolean' ? 1 : ['text', 'mixed', 'json'].includes(type.kind) ? Math.min(24, (longest ?? 24) + 1) : 8;
  const tooLong = tables.filter(({ columns }) => columns.reduce((sum, each) => sum + bytesOf(each), 0) > ROW_BYTES);
  if (form !== 'create-table' || !tooLong.length) return [];
  const message = `PostgreSQL stores at most 8 kB in a row, which a full row of ${listed(tooLong.map(({ name }) => name))} exceeds. Drop some columns, or use a view.`;
  return [{ code: 'row-too-big', message }];
}

export const postgres: Dialect<JsonHandle> = {
  ...syntax,
  id: 'postgres',
  sources: ['column'],
  maxColumns: { query: 1664, table: 1600 },
  keySuffix: '',
  source(plan, context) {
    const source = columnSource(syntax, plan, context, {
      sortable: (column) => `${column}::text`,
      unpack: plan.origin.files.some((file) => file.largestRecord > LARGE_RECORD) ? UNPACK : undefined,
      unreadable: ['non-finite', 'nul', 'lone-surrogate'],
    });
    const columns = plan.tables.flatMap((table) => table.columns);
    const notation = notationLimits(columns, 'The type jsonb', ['exponent']);
    return { ...source, limits: [...source.limits, ...notation, ...rowSizeLimits(plan, context.options)] };
  },
  step: (handle, step) => jsonStep(handle, step, moves),
  read,
  pluck,
  expand,
  convert,
  cast,
  epochMillis: (integer) => `timestamptz 'epoch' + ${operand(integer)} * interval '1 millisecond'`,
};
