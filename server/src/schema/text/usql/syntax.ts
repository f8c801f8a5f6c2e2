import type { Range } from '../reading';

/** A type as written. `name` has its dots; `T[]` is named `[]` and has `T` as its argument. */
export interface TypeName extends Range {
  name: string;
  args: TypeName[];
  nullable: boolean;
}

export interface Argument {
  name?: Range & { name: string };
  value: Node;
}

export interface SortKey {
  value: Node;
  descending: boolean;
}

export interface Window {
  partition: Node[];
  order: SortKey[];
  /** Offsets from the current row. */
  rows?: [number, number];
}

/** An expression of C#, or one of those that U-SQL adds. */
export type Node = Range &
  (
    | { kind: 'text'; value: string; type: 'string' | 'char' }
    | { kind: 'number'; text: string }
    | { kind: 'word'; value: boolean | null }
    | { kind: 'name' | 'variable'; name: string }
    /** `start` is that of the member's name. */
    | { kind: 'member'; of: Node; name: string; conditional: boolean }
    | { kind: 'call'; callee: Node; args: Argument[]; typeArgs: TypeName[] }
    | { kind: 'index'; of: Node; key: Node; conditional: boolean }
    | { kind: 'unary'; operator: string; value: Node }
    /** `start` is that of the operator. */
    | { kind: 'binary'; operator: string; left: Node; right: Node }
    | { kind: 'cast'; type: TypeName; value: Node }
    /** `items` has the values of each entry between braces: one for an array, two for a map. */
    | { kind: 'new'; type?: TypeName; args: Argument[]; items?: Node[][] }
    | { kind: 'lambda'; parameters: string[]; body: Node }
    /** Also `?:`. */
    | { kind: 'case'; branches: { condition: Node; then: Node }[]; otherwise?: Node }
    | { kind: 'in'; value: Node; list: Node[] }
    | { kind: 'like'; value: Node; pattern: Node; escape?: Node }
    /** An aggregate, ranking or analytic function. `args` is empty for `COUNT(*)`. */
    | { kind: 'aggregate'; name: string; distinct: boolean; args: Node[]; within?: SortKey[]; window?: Window }
    /** Parsed only to be passed over. */
    | { kind: 'foreign'; reason: string }
  );

export type NodeOf<Kind extends Node['kind']> = Node & { kind: Kind };

export interface ColumnDefinition extends Range {
  name: string;
  type: TypeName;
}

/** The call after `USING`. */
export interface Operator extends Range {
  name: string;
  args: Argument[];
}

export interface Extraction extends Range {
  kind: 'extract';
  columns: ColumnDefinition[];
  paths: (Range & { value: Node })[];
  extractor: Operator;
}

export interface Declaration extends Range {
  kind: 'declare';
  name: string;
  external: boolean;
  type?: TypeName;
  value: Node;
}

/** `a.b.c` for a chain of names, and undefined for any other expression. */
export function dottedName(node: Node): string | undefined {
  if (node.kind === 'name') return node.name;
  if (node.kind !== 'member') return undefined;
  const start = dottedName(node.of);
  return start && `${start}.${node.name}`;
}

/** Where a chain of members and calls starts. */
export function leftmost(node: Node): Node {
  return node.kind === 'member' ? leftmost(node.of) : node.kind === 'call' ? leftmost(node.callee) : node;
}
