import type { List } from '../../plan/plan';
import { innerShapes } from '../../plan/traversal';
import type { Query, Unnest } from '../../program/program';
import { spellQuery, type Element, type SpelledGuard } from '../../program/spell';
import { call, cast, column, FALSE, literal, type Expression } from './expression';
import { opened, within, type Bind, type Handle } from './handles';
import { misfitsOf } from './inspection';
import { columnNamer } from './names';
import type { Operation } from './pipeline';
import type { Records } from './records';
import { failIf } from './shorthands';
import { sparkSpellings } from './spellings';
import { stepSpellings } from './steps';
import { BIGINT, sparkType, STRING } from './types';

export interface TableOperations {
  operations: Operation[];
  /** What each output reads, by its name. */
  reads: Map<string, Handle[]>;
}

/** The operations that turn the records into one table; for a drift check, into a row for each misfit. */
export function operationsOf(query: Query, records: Records, loose: boolean): TableOperations {
  const newName = columnNamer(records.columns);
  // A value is parsed in the stage of its scope, before the next explode multiplies the work.
  const stages: Operation[][] = [[]];
  const bindIn =
    (stage?: number): Bind =>
    (wish, value) => {
      const name = newName(wish);
      stages.at(stage ?? -1)!.push({ kind: 'add', name, value });
      return column(name);
    };
  const openHandles = new Map<Handle, Handle>();
  const open = (handle: Handle): Handle =>
    openHandles.get(handle) ?? openHandles.set(handle, opened(handle, bindIn(handle.stage), loose)).get(handle)!;
  const reads = new Map<string, Handle[]>();
  const onRead = (handle: Handle, name: string): void => void reads.set(name, [...(reads.get(name) ?? []), handle]);
  const keep = (tests: Expression[]): void => {
    for (const test of tests) stages.at(-1)!.push({ kind: 'filter', test });
  };
  const guard = (guards: SpelledGuard<Expression>[]): void =>
    keep(guards.filter(({ test }) => test !== FALSE).map(({ test, message }) => failIf(test, literal(message))));

  const { outputs, filter, guards, walk } = spellQuery(query, {
    record: records.root,
    steps: stepSpellings(open, loose),
    expressions: sparkSpellings(records, { open, bind: bindIn(), onRead }),
    unnest(unnest, sources, takeGuards) {
      guard(takeGuards());
      const { operations, elements } = explode(unnest, sources.map(open), stages.length, newName);
      stages.push(operations);
      return elements;
    },
  });
  guard(guards);
  keep(filter);
  if (query.inspection) {
    const [source, misfit] = [misfitsOf(query.inspection, walk, open), newName('misfit')];
    stages.push([{ kind: 'explode', source, outer: false, positions: false, names: [misfit] }]);
    outputs.push(...['path', 'problem'].map((name) => ({ name, value: column(misfit, name) })));
  }
  return { operations: [...stages.flat(), { kind: 'select', columns: outputs }], reads };
}

function explode(
  { lists, keepEmpty, indexed, meaning }: Unnest,
  sources: Handle[],
  stage: number,
  newName: (wish: string) => string,
): { operations: Operation[]; elements: Element<Handle, Expression>[] } {
  const [first] = lists;
  const position = indexed ? [newName(`${first.alias}_index`)] : [];
  const rows = (source: Expression, names: string[]): Operation => {
    return {
      kind: 'explode',
      source,
      outer: keepEmpty,
      positions: indexed,
      names: [...position, ...names],
      comment: meaning,
    };
  };
  const elementsOf = (valueOf: (nth: number) => Expression, key?: Expression): Element<Handle, Expression>[] =>
    lists.map(({ alias }: List, nth) => ({
      handle: { ...within(sources[nth], valueOf(nth), innerShapes(sources[nth].shape)[0], alias), stage },
      key,
      index: () => cast(column(position[0]), BIGINT),
    }));

  if (first.kind === 'map') {
    const [key, value] = [newName(`${first.alias}_key`), newName(`${first.alias}_value`)];
    const [{ shape, holding }] = sources;
    // JSON has only strings for keys.
    const keyType = shape.kind === 'map' && holding !== 'stored' ? sparkType(shape.keyType) : STRING;
    const elements = elementsOf(
      (nth) => (nth ? call('try_element_at', sources[nth].value!, column(key)) : column(value)),
      keyType === STRING ? column(key) : cast(column(key), keyType),
    );
    return { operations: [rows(sources[0].value!, [key, value])], elements };
  }
  if (lists.length === 1) {
    const item = newName(first.alias === 'item' ? 'item' : `${first.alias}_item`);
    return { operations: [rows(sources[0].value!, [item])], elements: elementsOf(() => column(item)) };
  }
  // arrays_zip gives NULL when any array is NULL, and names each field after its column.
  const names = lists.map(({ alias }) => newName(`${alias}_items`));
  const padded = sources.map(({ value }, nth): Operation => ({
    kind: 'add',
    name: names[nth],
    value: call('coalesce', value!, call('array')),
  }));
  const pair = newName('pair');
  const zipped = rows(call('arrays_zip', ...names.map((name) => column(name))), [pair]);
  return { operations: [...padded, zipped], elements: elementsOf((nth) => column(pair, names[nth])) };
}
