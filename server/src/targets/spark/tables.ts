import type { List } from '../../plan/plan';
import { innerShapes } from '../../plan/traversal';
import type { Query, Unnest } from '../../program/program';
import { spellQuery, type Element } from '../../program/spell';
import { call, cast, column, type Expression } from './expression';
import { opened, stepSpellings, type Handle } from './handles';
import { columnNamer } from './names';
import type { Operation } from './pipeline';
import type { Records } from './records';
import { sparkSpellings } from './spellings';
import { BIGINT, sparkType, STRING } from './types';

export interface TableOperations {
  operations: Operation[];
  /** What each output reads, by its name. */
  reads: Map<string, Handle[]>;
}

/** The operations that turn the records into one table. */
export function operationsOf(query: Query, records: Records): TableOperations {
  const newName = columnNamer(records.columns);
  // A value is parsed in the stage of its scope, before the next explode multiplies the work.
  const stages: Operation[][] = [[]];
  const openHandles = new Map<Handle, Handle>();
  const open = (handle: Handle): Handle => {
    const bind = (wish: string, value: Expression): Expression => {
      const name = newName(wish);
      stages[handle.stage].push({ kind: 'add', name, value });
      return column(name);
    };
    return openHandles.get(handle) ?? openHandles.set(handle, opened(handle, bind)).get(handle)!;
  };
  const reads = new Map<string, Handle[]>();
  const onRead = (handle: Handle, name: string): void => void reads.set(name, [...(reads.get(name) ?? []), handle]);

  const { outputs, filter } = spellQuery(query, {
    record: records.root,
    steps: stepSpellings(open),
    expressions: sparkSpellings(records, { open, onRead }),
    unnest(unnest, sources) {
      const { operations, elements } = explode(unnest, sources.map(open), stages.length, newName);
      stages.push(operations);
      return elements;
    },
  });
  const filters = filter.map((test): Operation => ({ kind: 'filter', test }));
  return { operations: [...stages.flat(), ...filters, { kind: 'select', columns: outputs }], reads };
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
      handle: { ...sources[nth], value: valueOf(nth), shape: innerShapes(sources[nth].shape)[0], label: alias, stage },
      key,
      index: () => cast(column(position[0]), BIGINT),
    }));

  if (first.kind === 'map') {
    const [key, value] = [newName(`${first.alias}_key`), newName(`${first.alias}_value`)];
    const [{ shape, holding }] = sources;
    // JSON has only strings for keys.
    const keyType = shape.kind === 'map' && holding === 'parsed' ? sparkType(shape.keyType) : STRING;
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
