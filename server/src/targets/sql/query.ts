import { isTextual, TEXT, type DataType } from '../../common/data-type';
import type { Ref, Table, Value } from '../../plan/plan';
import { valuesIn } from '../../plan/traversal';
import type { Dialect, Source } from './dialect';
import { alignedList, indent } from '../text/layout';

export interface NamedQuery {
  name: string;
  query: string;
}

interface Scope<Node> {
  node: Node;
  key?: string;
  index?: string;
}

export interface QueryContext<Node> {
  dialect: Dialect<Node>;
  source: Source<Node>;
  /** Queries that go first in the `WITH` clause. */
  prelude: NamedQuery[];
  alias(wish: string): string;
  columnName(name: string): string;
}

/** The `SELECT` that returns one table of a plan, without a semicolon. */
export function tableQuery<Node>(table: Table, context: QueryContext<Node>): string {
  const { dialect, source, alias } = context;
  const scopes = new Map<number, Scope<Node>>([[0, { node: source.record }]]);
  const follow = ({ scope, steps }: Ref): Node =>
    steps.reduce((node, step) => dialect.step(node, step), scopes.get(scope)!.node);
  const indexedScopes = table.columns.flatMap(({ value }) =>
    valuesIn(value).flatMap((part) => (part.kind === 'index' ? [part.scope] : [])),
  );

  const steps = [...context.prelude];
  let from = source.from;
  for (const { lists, keepEmpty } of table.expansions) {
    const open = lists.map((list) => ({ list, node: follow(list.source), alias: alias(list.alias) }));
    const indexed = lists.some(({ scope }) => indexedScopes.includes(scope));
    const expanded = dialect.expand({ lists: open, keepEmpty, indexed, alias });
    lists.forEach(({ scope }, position) =>
      scopes.set(scope, { ...expanded.elements[position], index: expanded.index }),
    );
    if ('join' in expanded) {
      from += `\n${expanded.join}`;
    } else {
      const name = alias(`with_${lists[0].alias}`);
      steps.push({ name, query: `${selectClause(['*', ...expanded.select])}\nFROM ${from}` });
      from = name;
    }
  }

  const sqlOf = (value: Value, type: DataType): string => {
    switch (value.kind) {
      case 'read':
        return dialect.read(follow(value.ref), value.type);
      case 'cast':
        return isTextual(value.to) ? textOf(value.value) : dialect.cast(textOf(value.value), value.to, value.certain);
      case 'epoch':
        return dialect.epochMillis(sqlOf(value.value, { kind: 'integer' }));
      case 'coalesce':
        return `coalesce(\n${indent(value.values.map((each) => sqlOf(each, type)).join(',\n'))}\n)`;
      case 'pluck':
        return dialect.pluck(follow(value.ref), value.key);
      case 'key': {
        const key = scopes.get(value.scope)!.key!;
        return type.kind === 'text' ? key : dialect.convert(key, type);
      }
      case 'index':
        return scopes.get(value.scope)!.index!;
      case 'record-number':
        return source.recordNumber!;
      case 'file-name':
        return source.fileName ?? dialect.convert('NULL', TEXT);
    }
  };
  const textOf = (value: Value): string => {
    if (value.kind === 'read') return dialect.read(follow(value.ref), textType(value.type));
    const sql = sqlOf(value, TEXT);
    return value.kind === 'key' || value.kind === 'file-name' ? sql : dialect.convert(sql, TEXT);
  };

  const columns = table.columns.map(({ name, type, value }) => {
    const [sql, identifier] = [sqlOf(value, type), dialect.identifier(context.columnName(name))];
    return sql === identifier ? [sql] : [sql, `AS ${identifier}`];
  });
  return `${withClause(steps)}SELECT\n${alignedList(columns)}\nFROM ${from}`;
}

/** The type that reads a value as text, even when it is an array or object. */
function textType(type: DataType): DataType {
  return type.kind === 'json' || (type.kind === 'mixed' && type.nested) ? { kind: 'mixed', nested: true } : TEXT;
}

/** Ends in a line feed unless it is empty. */
export function withClause(steps: NamedQuery[]): string {
  if (!steps.length) return '';
  return `WITH ${steps.map(({ name, query }) => `${name} AS (\n${indent(query)}\n)`).join(',\n')}\n`;
}

/** On one line when that is short. */
export function selectClause(items: string[]): string {
  const line = `SELECT ${items.join(', ')}`;
  return line.length <= 100 && !line.includes('\n') ? line : `SELECT\n${indent(items.join(',\n'))}`;
}
