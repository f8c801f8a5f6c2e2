import type { DataType } from '../../../common/data-type';
import { innerShapes } from '../../../plan/traversal';
import { longFractionCaveats, notationCaveats } from '../../../program/caveats/numbers';
import type { NodeOf } from '../../../program/expression';
import type { Reading } from '../../../program/profile';
import { columnsOf, type Program, type Scan } from '../../../program/program';
import { keyOf } from '../../../program/quotable-keys';
import type { Caveat } from '../../target';
import { call, operand } from '../../text/layout';
import type { Dialect, OpenUnnest, Unnested } from '../dialect';
import { functions } from './functions';
import { extract, heldAs, member, pathOf, readJson, steps, type Handle } from './handles';
import { heldType } from './held-types';
import { inspector } from './inspector';
import { parquetCaveats, readParquet } from './parquet';
import { isStored, scan } from './scan';
import { ENGINE, syntax } from './syntax';

const { string } = syntax;

/** The array or map at a place as a LIST or MAP. */
function collection(handle: Handle): string {
  const { shape, held } = handle;
  if (held !== 'json') return handle.sql;
  const json = extract(handle, '->');
  if (shape.kind === 'map') return `TRY_CAST(${json} AS MAP(VARCHAR, JSON))`;
  const isOneOrMany = shape.kind === 'array' && shape.oneOrMany;
  return `TRY_CAST(${isOneOrMany ? `if(json_type(${json}) NOT IN ('ARRAY', 'NULL'), json_array(${json}), ${operand(json)})` : json} AS JSON[])`;
}

/** `unnest` in a select list streams and keeps the rows' order; a lateral join does neither and is many times slower. */
function unnest({ lists, keepEmpty, indexed, alias }: OpenUnnest<Handle>): Unnested<Handle> {
  const isMap = lists[0].list.kind === 'map';
  const opened = (isMap ? lists.slice(0, 1) : lists).map(({ list, handle, alias: own }) => {
    const noun = isMap ? 'entry' : 'item';
    const name = list.alias === noun ? own : alias(`${list.alias}_${noun}`);
    return { name, items: isMap ? `map_entries(${collection(handle)})` : collection(handle) };
  });
  const key = `${opened[0].name}.key`;
  const elements = lists.map(({ handle }, nth) => {
    const sql = !isMap ? opened[nth].name : nth ? `${collection(handle)}[${key}]` : `${opened[0].name}.value`;
    return heldAs(sql, innerShapes(handle.shape)[0], handle.held);
  });
  // Several calls of unnest run side by side, so padding the first keeps the parent.
  const why = lists[0].list.source.scope === 0 ? '-- [NULL] keeps a row that has no elements.\n' : '';
  const select = opened.map(({ name, items }, position) =>
    keepEmpty && position === 0
      ? `${why}unnest(coalesce(nullif(${items}, []), [NULL])) AS ${name}`
      : `unnest(${items}) AS ${name}`,
  );
  if (!indexed) return { select, elements, key };
  const lengths = opened.map(({ items }) => `len(${items})`);
  const index = alias(`${lists[0].list.alias}_index`);
  const count = lengths.length > 1 ? `greatest(${lengths.join(', ')})` : lengths[0];
  return { select: [...select, `unnest(range(${count})) AS ${index}`], elements, key, index };
}

function pluck(handle: Handle, key: string): string {
  const { sql, held, shape } = handle;
  const isJson = held === 'json' || (held === 'typed' && /^JSON(\[\])?$/.test(heldType(shape)));
  const list = isJson ? `TRY_CAST(${extract(handle, '->')} AS JSON[])` : sql;
  return `to_json(list_transform(${list}, lambda item: ${isJson ? `item ->> ${pathOf([key])}` : member('item', key)}))`;
}

function read(handle: Handle, type: DataType): string {
  return handle.held === 'parquet' ? readParquet(handle, type) : readJson(handle, type);
}

function join(handle: Handle, { separator }: NodeOf<'join'>): string {
  const item = heldAs('item', innerShapes(handle.shape)[0], handle.held);
  const texts = call('list_transform', [collection(handle), `lambda item: ${read(item, { kind: 'text' })}`]);
  // With no strings to join, array_to_string gives NULL.
  return call('if', [
    `${collection(handle)} IS NULL`,
    'NULL',
    `coalesce(array_to_string(${texts}, ${string(separator)}), '')`,
  ]);
}

function provided(test: string, handle: Handle): Handle {
  const value = handle.held === 'json' ? extract(handle, '->') : handle.sql;
  return { ...handle, sql: call('if', [test, operand(value), 'NULL']), path: [] };
}

function reading({ source, extract }: Scan): Reading {
  const isFile = source.from === 'file';
  const inFiles: Reading['unreadable'] = ['encoding', 'comments', 'trailing-commas', 'separators'];
  return {
    formats: isFile ? ['json', 'parquet', ...(extract ? [] : ['csv' as const])] : ['json'],
    unreadable: [...(isFile ? inFiles : []), 'duplicate-keys', 'lone-surrogate'],
    inOrder: true,
    // Only what stays JSON needs these guards.
    unchecked: ['object', 'array'],
    refusesStrings: ['integer'],
    recast: ['boolean', 'decimal'],
    knowsFiles: isFile,
  };
}

function caveats(program: Program): Caveat[] {
  if (isStored(program.scan)) return parquetCaveats(program);
  const unquoted = columnsOf(program).filter(({ value }) => !program.scan.quotableKeys.includes(keyOf(value)!));
  return [...longFractionCaveats(unquoted, ENGINE), ...notationCaveats(unquoted, ENGINE)];
}

export const duckdb: Dialect<Handle> = {
  ...syntax,
  id: 'duckdb',
  support: 'executed',
  profile: {
    engine: ENGINE,
    names: { maxLength: Infinity, unit: 'characters' },
    casts: { unbounded: ['double', 'instant'], hasYearZero: true },
    reading,
  },
  sources: ['file', 'column'],
  keySuffix: '',
  ...{ scan, steps, unnest, read, pluck, join, provided, functions, inspector, caveats },
};
