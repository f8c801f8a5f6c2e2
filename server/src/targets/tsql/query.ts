import { JSON_TEXT, TEXT } from '../../common/data-type';
import type { List } from '../../plan/plan';
import { aliasMaker } from '../../program/names';
import type { Query, Unnest } from '../../program/program';
import { spellQuery, type Element, type StepSpellings } from '../../program/spell';
import { isBase64 } from '../sql/json-column';
import { alignedList, parenthesized, whereClause } from '../text/layout';
import { expressionSpellings, type Reading } from './expressions';
import { Lookup } from './lookup';
import { asArray, Joins, lastKey, TextReader, wordOf, type Handle, type Reader } from './readers';
import type { RecordOpener } from './records';
import { AS_UTF8, coalesce, EXACTLY, isReserved, LONG_TEXT, named } from './syntax';

export interface QueryOptions extends Reading {
  openRecords: RecordOpener;
  /** Whether OPENJSON has `$.sql:identity()`. */
  identity: boolean;
}

/** The aliases of sources and of subqueries. */
const FIXED_ALIASES = ['source', 'line', 'numbered', 'element', 'pair', 'encoded'];

/** The SELECT statement of one table. It is written only when asked, since tables may share a rowset. */
export function buildQuery(query: Query, options: QueryOptions): () => string {
  const alias = aliasMaker(FIXED_ALIASES, isReserved);
  const runs = [new Joins(alias)];
  const records = options.openRecords(runs[0], query.numbered);
  const { outputs, filter } = spellQuery(query, {
    record: { reader: records.reader, path: [] },
    steps: stepSpellings(),
    expressions: expressionSpellings(records, () => runs.at(-1)!, options),
    unnest(unnest, sources) {
      runs.push(new Joins(alias));
      return apply(runs.at(-1)!, unnest, sources, options.identity);
    },
  });
  return () => {
    const clauses = runs.flatMap((run) => run.clauses.map((clause) => clause()));
    const columns = alignedList(outputs.map(({ name, value }) => named(value, name)));
    return ['SELECT', columns, ...clauses].join('\n') + whereClause(filter);
  };
}

function stepSpellings(): StepSpellings<Handle> {
  const lookups = new Map<Handle, Lookup>();
  const nameOf = ({ path }: Handle): string => lastKey(path) ?? 'value';
  return {
    key: ({ reader, path }, { key }) => ({ reader, path: [...path, key] }),
    index: ({ reader, path }, { index }) => ({ reader, path: [...path, index] }),
    // A column of OPENJSON takes scalars or containers, so the other form is NULL already.
    only: (handle) => handle,
    parse(handle, { encoding }) {
      const { reader, path } = handle;
      const name = nameOf(handle);
      const type = isBase64(encoding) ? ({ kind: 'binary' } as const) : TEXT;
      const held = reader.read(path, { type, name, passing: true });
      const text = isBase64(encoding) ? `CAST(CAST(${held} AS varchar(max)) ${AS_UTF8} AS ${LONG_TEXT})` : held;
      const json = `CASE WHEN ISJSON(${text}) = 1 THEN ${text} END`;
      return { reader: new TextReader(reader.joins, json, wordOf(name)), path: [] };
    },
    find(handle, { nameKey, name, valueKey }) {
      const array = container(handle, 'value');
      if (!lookups.has(handle))
        lookups.set(handle, new Lookup(handle.reader.joins, array, nameKey, wordOf(nameOf(handle))));
      return { reader: lookups.get(handle)!.entry(name), path: [valueKey] };
    },
  };
}

function apply(joins: Joins, unnest: Unnest, sources: Handle[], identity: boolean): Element<Handle, string>[] {
  const { lists, indexed } = unnest;
  const keyword = unnest.keepEmpty ? 'OUTER APPLY' : 'CROSS APPLY';
  const [list] = lists;
  if (list.kind === 'array' && lists.length > 1) return pair(joins, keyword, lists, sources);
  if (list.kind === 'array' && (!indexed || identity)) {
    // WITH takes a lone object as one row, so only a position needs it to be in an array.
    const json = indexed ? arrayAt(sources[0], list) : container(sources[0], list.alias);
    const rowset = joins.open(keyword, json, list.alias);
    return [{ handle: handleOf(rowset), index: (name) => rowset.identity(name) }];
  }

  const json = arrayAt(sources[0], list);
  const role = list.kind === 'map' ? 'entry' : 'element';
  const alias = joins.alias(list.alias === role ? 'pair' : `${list.alias}_${role}`);
  joins.clauses.push(() => `${keyword} OPENJSON(${json}) AS ${alias}`);
  return lists.map((each, nth) => {
    const entry = nth ? joins.alias(`${each.alias}_entry`) : alias;
    if (nth) {
      const entries = `OPENJSON(${container(sources[nth], each.alias)}) AS pair`;
      const same = `WHERE pair.[key] + '.' = ${alias}.[key] + '.' ${EXACTLY}`;
      joins.clauses.push(() => `OUTER APPLY (SELECT pair.value FROM ${entries} ${same}) AS ${entry}`);
    }
    const handle = handleOf(new TextReader(joins, `${entry}.value`, each.alias));
    return { handle, key: `${alias}.[key]`, index: () => `CAST(${alias}.[key] AS bigint)` };
  });
}

function pair(joins: Joins, keyword: string, lists: List[], sources: Handle[]): Element<Handle, string>[] {
  const alias = joins.alias('paired');
  const sides = lists.map((list, nth) => ({
    list,
    json: arrayAt(sources[nth], list),
    side: joins.alias(`${list.alias}_element`),
  }));
  const position = (count: number): string => coalesce(sides.slice(0, count).map(({ side }) => `${side}.[key]`));
  const rows = [
    'SELECT',
    alignedList([
      [`CAST(${position(sides.length)} AS bigint) AS position`],
      ...sides.map(({ side }) => [`${side}.value`, `AS ${side}`]),
    ]),
    ...sides.map(({ json, side }, index) => {
      const rowset = `OPENJSON(${json}) AS ${side}`;
      return index ? `FULL JOIN ${rowset} ON ${side}.[key] = ${position(index)}` : `FROM ${rowset}`;
    }),
  ];
  joins.clauses.push(() => `${keyword} ${parenthesized(rows)} AS ${alias}`);
  return sides.map(({ list, side }) => ({
    handle: handleOf(new TextReader(joins, `${alias}.${side}`, list.alias)),
    index: () => `${alias}.position`,
  }));
}

function handleOf(reader: Reader): Handle {
  return { reader, path: [] };
}

function container({ reader, path }: Handle, wish: string): string {
  return reader.read(path, { type: JSON_TEXT, name: lastKey(path) ?? wish, passing: true });
}

function arrayAt(source: Handle, list: List): string {
  const json = container(source, list.alias);
  return list.oneOrMany ? `CASE WHEN JSON_QUERY(${json}) LIKE '{%' THEN ${asArray(json)} ELSE ${json} END` : json;
}
