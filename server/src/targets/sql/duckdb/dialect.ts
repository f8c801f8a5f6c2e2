import type { DataType } from '../../../common/data-type';
import { CAST_PATTERNS, FIRST_INSTANT, LAST_INSTANT } from '../../../plan/columns/casts';
import { innerShapes } from '../../../plan/traversal';
import type { Dialect, Expanded, OpenExpansion } from '../dialect';
import { operand } from '../../text/layout';
import { heldType } from './held-types';
import { readParquet } from './parquet';
import { convert, extract, heldAs, member, pathOf, readJson, step, type Handle } from './handles';
import { source } from './source';
import { syntax } from './syntax';

const { string, typeName } = syntax;

/** The array or map at a place as a LIST or MAP. */
function collection(handle: Handle): string {
  const { shape, held } = handle;
  if (held !== 'json') return handle.sql;
  const json = extract(handle, '->');
  if (shape.kind !== 'array' || !shape.oneOrMany) return `TRY_CAST(${json} AS ${heldType(shape)})`;
  const array = `if(json_type(${json}) = 'OBJECT', json_array(${json}), ${json})`;
  return `TRY_CAST(${array} AS ${heldType(shape.element)}[])`;
}

/** `unnest` in a select list streams and keeps the rows' order; a lateral join does neither and is many times slower. */
function expand({ lists, keepEmpty, indexed, alias }: OpenExpansion<Handle>): Expanded<Handle> {
  const opened = lists.map(({ list, node, alias: own }) => {
    const isMap = list.kind === 'map';
    const noun = isMap ? 'entry' : 'item';
    const name = list.alias === noun ? own : alias(`${list.alias}_${noun}`);
    const items = isMap ? `map_entries(${collection(node)})` : collection(node);
    const [shape] = innerShapes(node.shape);
    return { name, items, node: heldAs(isMap ? `${name}.value` : name, shape, node.held), key: `${name}.key` };
  });
  // Several calls of unnest run side by side, so padding the first keeps the parent.
  const why = lists[0].list.source.scope === 0 ? '-- [NULL] keeps a row that has no elements.\n' : '';
  const select = opened.map(({ name, items }, position) =>
    keepEmpty && position === 0
      ? `${why}unnest(coalesce(nullif(${items}, []), [NULL])) AS ${name}`
      : `unnest(${items}) AS ${name}`,
  );
  if (!indexed) return { select, elements: opened };
  const lengths = opened.map(({ items }) => `len(${items})`);
  const index = alias(`${lists[0].list.alias}_index`);
  const count = lengths.length > 1 ? `greatest(${lengths.join(', ')})` : lengths[0];
  return { select: [...select, `unnest(range(${count})) AS ${index}`], elements: opened, index };
}

function pluck(handle: Handle, key: string): string {
  const { sql, held, shape } = handle;
  const isJson = held === 'json' || (held === 'typed' && /^JSON(\[\])?$/.test(heldType(shape)));
  const list = isJson ? `TRY_CAST(${extract(handle, '->')} AS JSON[])` : sql;
  return `to_json(list_transform(${list}, lambda item: ${isJson ? `item ->> ${pathOf([key])}` : member('item', key)}))`;
}

function cast(text: string, to: DataType, certain: boolean): string {
  const converted = `TRY_CAST(${text} AS ${typeName(to)})`;
  if (certain) return converted;
  const checks = [`regexp_matches(${text}, ${string(CAST_PATTERNS[to.kind]!)})`];
  if (to.kind === 'double') checks.push(`isfinite(${converted})`);
  if (['date', 'timestamp', 'instant'].includes(to.kind)) checks.push(`${operand(text)} NOT LIKE '0000%'`);
  if (to.kind === 'instant') checks.push(`${converted} BETWEEN '${FIRST_INSTANT}' AND '${LAST_INSTANT}'`);
  return `CASE\n  WHEN ${checks.join('\n    AND ')}\n  THEN ${converted}\nEND`;
}

export const duckdb: Dialect<Handle> = {
  ...syntax,
  id: 'duckdb',
  sources: ['file', 'column'],
  keySuffix: '',
  source,
  step,
  read: (handle, type) => (handle.held === 'parquet' ? readParquet(handle, type) : readJson(handle, type)),
  pluck,
  expand,
  convert,
  cast,
  epochMillis: (integer) => `epoch_ms(${integer}) AT TIME ZONE 'UTC'`,
};
