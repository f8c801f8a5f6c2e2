import { INTEGER, TEXT, type DataType } from '../../common/data-type';
import type { Expansion, List, Ref, Table, Value } from '../../plan/plan';
import { valuesIn, typeOf } from '../../plan/traversal';
import { convert } from './casts';
import { call, cast, column, ELEMENT, field, lambda, literal, type Expression } from './expression';
import { columnNamer } from './names';
import { opened, readAs, stepInto, type Handle } from './handles';
import type { Operation } from './program';
import type { Records } from './records';
import { BIGINT, sparkType, STRING } from './types';

export interface LoweredTable {
  operations: Operation[];
  /** For each column, the places that it reads. */
  reads: Handle[][];
}

interface Scope {
  element: Handle;
  key?: Expression;
  index?: Expression;
  /** Where the values that depend on it are parsed: before the next explode multiplies the work. */
  operations: Operation[];
}

/** The operations that turn the records into one table. */
export function lowerTable(table: Table, records: Records): LoweredTable {
  return new TableLowering(table, records).lower();
}

class TableLowering {
  private readonly scopes = new Map<number, Scope>();
  private readonly stages: Operation[][] = [[]];
  private readonly openHandles = new Map<string, Handle>();
  private readonly newName: (wish: string) => string;
  private reads: Handle[] = [];

  constructor(
    private readonly table: Table,
    private readonly records: Records,
  ) {
    this.newName = columnNamer(records.columns);
    this.scopes.set(0, { element: records.root, operations: this.stages[0] });
  }

  lower(): LoweredTable {
    for (const expansion of this.table.expansions) this.expand(expansion);
    const reads: Handle[][] = [];
    const columns = this.table.columns.map(({ name, value, type }) => {
      reads.push((this.reads = []));
      return { name, value: this.valueOf(value, type) };
    });
    return { operations: [...this.stages.flat(), { kind: 'select', columns }], reads };
  }

  private expand({ lists, keepEmpty }: Expansion): void {
    const sources = lists.map(({ source }) => this.open(source));
    const operations: Operation[] = [];
    this.stages.push(operations);
    const [first] = lists;
    const positions = this.table.columns.some(({ value }) => isIndexOf(value, lists));
    const indexName = positions ? [this.newName(`${first.alias}_index`)] : [];
    const index = positions ? column(indexName[0]) : undefined;
    const explode = (source: Expression, names: string[], comment: string): void => {
      operations.push({
        kind: 'explode',
        source,
        outer: keepEmpty,
        positions,
        names: [...indexName, ...names],
        comment,
      });
    };
    const enter = ({ scope, alias }: List, source: Handle, value: Expression, key?: Expression): void => {
      const { shape } = source;
      const inner = shape.kind === 'map' ? shape.value : shape.kind === 'array' ? shape.element : undefined;
      if (!inner) throw new Error(`A list cannot have the shape ${shape.kind}.`);
      this.scopes.set(scope, { element: { ...source, value, shape: inner, label: alias }, key, index, operations });
    };

    if (lists.length > 1) {
      // arrays_zip gives NULL when any array is NULL, and names each field after its column.
      const names = lists.map(({ alias }) => this.newName(`${alias}_items`));
      sources.forEach(({ value }, at) => {
        operations.push({ kind: 'add', name: names[at], value: call('coalesce', value!, call('array')) });
      });
      const pair = this.newName('pair');
      const comment = `One row per position in ${lists.map(describe).join(', ')}`;
      explode(call('arrays_zip', ...names.map((name) => column(name))), [pair], comment);
      lists.forEach((list, at) => enter(list, sources[at], column(pair, names[at])));
    } else if (first.kind === 'map') {
      const [key, value] = [this.newName(`${first.alias}_key`), this.newName(`${first.alias}_value`)];
      explode(sources[0].value!, [key, value], `One row per entry of ${describe(first)}`);
      const [{ shape, holding }] = sources;
      // JSON has only strings for keys.
      const keyType = shape.kind === 'map' && holding === 'parsed' ? sparkType(shape.keyType) : STRING;
      enter(first, sources[0], column(value), keyType === STRING ? column(key) : cast(column(key), keyType));
    } else {
      const item = this.newName(first.alias === 'item' ? 'item' : `${first.alias}_item`);
      explode(sources[0].value!, [item], `One row per element of ${describe(first)}`);
      enter(first, sources[0], column(item));
    }
  }

  private find({ scope, steps }: Ref): Handle {
    const last = steps.at(-1);
    if (!last) return this.scopes.get(scope)!.element;
    const parent = { scope, steps: steps.slice(0, -1) };
    return stepInto(last.kind === 'parse' ? this.find(parent) : this.open(parent), last);
  }

  private open(ref: Ref): Handle {
    const id = JSON.stringify([ref.scope, ref.steps]);
    let handle = this.openHandles.get(id);
    if (!handle) {
      handle = opened(this.find(ref), (wish, value) => {
        const name = this.newName(wish);
        this.scopes.get(ref.scope)!.operations.push({ kind: 'add', name, value });
        return column(name);
      });
      this.openHandles.set(id, handle);
    }
    return handle;
  }

  /** `type` is what the value must have where it does not say so itself. */
  private valueOf(value: Value, type: DataType): Expression {
    switch (value.kind) {
      case 'read': {
        const handle = this.find(value.ref);
        this.reads.push(handle);
        return readAs(handle, value.type);
      }
      case 'cast': {
        const from = this.heldType(value.value);
        return convert(this.valueOf(value.value, from), from, value.to, value.certain);
      }
      case 'epoch':
        return call('timestamp_millis', this.valueOf(value.value, INTEGER));
      case 'coalesce':
        return call('coalesce', ...value.values.map((each) => this.valueOf(each, type)));
      case 'pluck': {
        const strings = call('transform', this.open(value.ref).value!, lambda(field(ELEMENT, value.key)));
        return { kind: 'to-json', value: strings, options: {} };
      }
      case 'key':
        return this.scopes.get(value.scope)!.key!;
      case 'index':
        return cast(this.scopes.get(value.scope)!.index!, BIGINT);
      case 'record-number':
        return this.records.number!;
      case 'file-name':
        return this.records.fileName ?? cast(literal(null), STRING);
    }
  }

  /** A declared map's keys have a type of their own. */
  private heldType(value: Value): DataType {
    if (value.kind !== 'key') return typeOf(value);
    const list = this.table.expansions.flatMap(({ lists }) => lists).find(({ scope }) => scope === value.scope)!;
    const { shape } = this.open(list.source);
    return shape.kind === 'map' ? shape.keyType : TEXT;
  }
}

function isIndexOf(value: Value, lists: List[]): boolean {
  return valuesIn(value).some((each) => each.kind === 'index' && lists.some(({ scope }) => scope === each.scope));
}

function describe({ path }: List): string {
  const list = path.replace(/\[\*\]$/, '');
  return list === '$' ? 'the record' : list.replace(/^\$\./, '');
}
