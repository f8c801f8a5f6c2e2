import type { List } from '../../plan/plan';
import type { Visit } from '../../program/drift/expectations';
import type { Unnest } from '../../program/program';
import type { Element } from '../../program/spell';
import { alignedList, parenthesized } from '../text/layout';
import { containerAt, isArray, isObject, scalarAt } from './handles';
import { asArray, TextReader, type Handle, type Joins, type Reader } from './readers';
import { onlyArray } from './steps';
import { coalesce, EXACTLY, inQuotes } from './syntax';

export interface Unnesting {
  joins: Joins;
  loose: boolean;
  /** Whether OPENJSON has `$.sql:identity()`. */
  identity: boolean;
  /** What is known of a list's elements. */
  elementsOf(list: List): Visit;
  /** The list's JSON as the join should read it. It is called when the clause is written. */
  guarded(json: string): string;
}

type Made = Element<Handle, string>;

/** Adds the APPLY that makes a row of each element. */
export function applyUnnest(unnest: Unnest, sources: Handle[], unnesting: Unnesting): Made[] {
  const { joins, identity, guarded } = unnesting;
  const { lists, indexed } = unnest;
  const keyword = unnest.keepEmpty ? 'OUTER APPLY' : 'CROSS APPLY';
  const jsons = lists.map((list, nth) => listJson(sources[nth], list, unnesting));
  const [list] = lists;
  if (list.kind === 'array' && lists.length > 1) return pair(keyword, lists, jsons, unnesting);
  if (list.kind === 'array' && (!indexed || identity)) {
    const rowset = joins.open(keyword, () => guarded(jsons[0]), list.alias);
    return [{ handle: handleOf(rowset), index: (name) => rowset.identity(name || 'position') }];
  }

  const role = list.kind === 'map' ? 'entry' : 'element';
  const alias = joins.alias(list.alias === role ? 'pair' : `${list.alias}_${role}`);
  joins.clauses.push(() => `${keyword} OPENJSON(${guarded(jsons[0])}) AS ${alias}`);
  return lists.map((each, nth) => {
    const entry = nth ? joins.alias(`${each.alias}_entry`) : alias;
    if (nth) {
      const same = `WHERE pair.[key] + '.' = ${alias}.[key] + '.' ${EXACTLY}`;
      const found = `SELECT pair.value, pair.type FROM OPENJSON(${jsons[nth]}) AS pair ${same}`;
      joins.clauses.push(() => `OUTER APPLY (${found}) AS ${entry}`);
    }
    const handle = elementHandle(`${entry}.value`, `${entry}.type`, each, unnesting);
    return { handle, key: `${alias}.[key]`, index: () => `CAST(${alias}.[key] AS bigint)` };
  });
}

function pair(keyword: string, lists: List[], jsons: string[], unnesting: Unnesting): Made[] {
  const { joins, guarded } = unnesting;
  const alias = joins.alias('paired');
  const sides = lists.map((list) => joins.alias(`${list.alias}_element`));
  const position = (count: number): string => coalesce(sides.slice(0, count).map((side) => `${side}.[key]`));
  const columns = sides.flatMap((side) => [
    [`${side}.value`, `AS ${side}`],
    [`${side}.type`, `AS ${side}_type`],
  ]);
  const rowsOf = (side: string, nth: number): string =>
    nth
      ? `FULL JOIN OPENJSON(${jsons[nth]}) AS ${side} ON ${side}.[key] = ${position(nth)}`
      : `FROM OPENJSON(${guarded(jsons[0])}) AS ${side}`;
  const select = ['SELECT', alignedList([[`CAST(${position(sides.length)} AS bigint) AS position`], ...columns])];
  joins.clauses.push(() => `${keyword} ${parenthesized([...select, ...sides.map(rowsOf)])} AS ${alias}`);
  return sides.map((side, nth) => ({
    handle: elementHandle(`${alias}.${side}`, `${alias}.${side}_type`, lists[nth], unnesting),
    index: () => `${alias}.position`,
  }));
}

function elementHandle(value: string, type: string, list: List, { joins, loose, elementsOf }: Unnesting): Handle {
  const { shape, isJson } = elementsOf(list);
  const hasForms = shape.kind === 'either' || (shape.kind === 'array' && shape.oneOrMany);
  return handleOf(new TextReader(joins, value, list.alias, type, hasForms || (loose && isJson)));
}

function handleOf(reader: Reader): Handle {
  return { reader, path: [] };
}

function listJson(source: Handle, list: List, { loose, elementsOf }: Unnesting): string {
  const json = containerAt(source);
  if (list.oneOrMany) {
    return [
      'CASE',
      `  WHEN ${isArray(json)} THEN ${json}`,
      `  WHEN ${isObject(json)} THEN ${asArray(json)}`,
      `  ELSE ${asArray(inQuotes(scalarAt(source, true)))}`,
      'END',
    ].join('\n');
  }
  if (!loose || !elementsOf(list).isJson) return json;
  return list.kind === 'array' ? onlyArray(json) : `CASE WHEN ${isObject(json)} THEN ${json} END`;
}
