import { refuse } from '../../schema/text/usql/cursor';
import type { ColumnDefinition, Node } from '../../schema/text/usql/syntax';
import { builtInType } from '../../schema/text/usql/types';
import { column, type Expression } from '../../targets/spark/expression';
import { chain, named, type Frame } from '../program/program';
import type { Translation } from '../translation';
import { lowerData } from '../values/lower';
import type { NamedValue, Source } from '../values/scope';
import { UNKNOWN, type Type } from '../values/types';
import type { Value } from '../values/value';

export interface Column {
  name: string;
  type: Type;
}

export interface Rowset {
  frame: Frame;
  columns: Column[];
  /** It comes from a placeholder, and may have other columns. */
  open?: boolean;
}

/** A DataFrame part of the way through a `FROM` clause. */
export interface Relation {
  frame: Frame;
  sources: Source[];
}

export function valuesOf(columns: Column[], ...qualifier: string[]): NamedValue[] {
  return columns.map(({ name, type }) => ({ name, type, code: column(...qualifier, name) }));
}

export function sourceOf({ columns, open }: Rowset, alias?: string, ...qualifier: string[]): Source {
  return { alias, columns: valuesOf(columns, ...qualifier), open: open ? qualifier : undefined };
}

export function selected(frame: Frame, values: { name: string; code: Expression }[]): Frame {
  return chain(frame, 'select', ...values.map(({ name, code }) => named(name, code)));
}

/** The columns of a result, which U-SQL requires to have distinct names. */
export function columnsOf(values: Column[], translation: Translation, at: { start: number }): Column[] {
  const names = new Set<string>();
  for (const { name } of values) {
    if (names.has(name)) refuse(`The column ${name} appears twice. Give one another name with AS.`, at);
    names.add(name);
  }
  translation.seeColumns([...names]);
  return values.map(({ name, type }) => ({ name, type }));
}

/** A placeholder for rows, with their columns where the script states them. */
export function missingRowset(
  translation: Translation,
  reason: string,
  offset: number,
  stated?: ColumnDefinition[],
): Rowset {
  const columns = stated?.map(({ name, type }) => ({
    name,
    type: translation.attempt<Type>(
      type,
      () => builtInType(type),
      () => UNKNOWN,
    ),
  }));
  return { frame: translation.missingRows(reason, offset), columns: columns ?? [], open: !columns };
}

/** An expression that belongs to no row. */
export function lowerScalar(node: Node, translation: Translation): Value {
  return lowerData(node, { translation, sources: [] });
}

/** Hands out names for working columns. They differ from `taken` in more than case. */
export function workingNames(taken: { name: string }[]): (wish: string) => string {
  const used = new Set(taken.map(({ name }) => name.toLowerCase()));
  return (wish) => {
    let name = wish;
    for (let copy = 2; used.has(name.toLowerCase()); copy++) name = `${wish}_${copy}`;
    used.add(name.toLowerCase());
    return name;
  };
}
