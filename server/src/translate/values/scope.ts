import { refuse } from '../../schema/text/usql/cursor';
import type { Node, NodeOf } from '../../schema/text/usql/syntax';
import { column } from '../../targets/spark/expression';
import type { Translation } from '../translation';
import { UNKNOWN } from './types';
import type { Value } from './value';

export interface NamedValue extends Value {
  name: string;
}

/** One rowset of a `FROM` clause. */
export interface Source {
  /** What the script calls it: an alias, or its variable. */
  alias?: string;
  columns: NamedValue[];
  /** Set when it comes from a placeholder and may have any column. Holds Spark's alias for it, if it has one. */
  open?: string[];
}

/** What the names in an expression can refer to. */
export interface Scope {
  translation: Translation;
  sources: Source[];
  /** The parameters of lambdas. */
  locals?: Map<string, Value>;
  /** Gives the value of a node that has been computed already, such as a key of `GROUP BY`. */
  computed?: (node: Node) => Value | undefined;
  /** Where aggregates are allowed: gives the column that holds one. */
  aggregate?: (node: NodeOf<'aggregate'>) => Value;
  allowsWindows?: boolean;
}

/** The column that `name` or `alias.name` is, if it is one. With `guess`, any name is one of an open source. */
export function columnAt(node: Node, { sources, locals }: Scope, guess = false): NamedValue | undefined {
  if (node.kind !== 'name' && node.kind !== 'member') return undefined;
  const { name } = node;
  const first = node.kind === 'member' ? node.of : node;
  if ((first.kind !== 'name' && first.kind !== 'variable') || locals?.has(first.name)) return undefined;
  const candidates = node.kind === 'name' ? sources : sources.filter(({ alias }) => alias === first.name);
  const found = candidates.flatMap(({ columns }) => columns.filter((each) => each.name === name));
  if (found.length > 1) refuse(`More than one rowset has the column ${name}. Put an alias before it.`, node);
  const open = candidates.find((source) => source.open)?.open;
  if (found.length || !open || (node.kind === 'name' && !guess)) return found[0];
  return { name, code: node.kind === 'name' ? column(name) : column(...open, name), type: UNKNOWN };
}

/** Equal for expressions that are written alike, whether or not their columns have an alias before them. */
export function signatureOf(node: Node, scope: Scope): string {
  return JSON.stringify(node, (key, inner: unknown) => {
    if (key === 'start' || key === 'end') return undefined;
    const isNode = typeof inner === 'object' && inner !== null && 'kind' in inner;
    const code = isNode ? columnAt(inner as Node, scope, true)?.code : undefined;
    return code?.kind === 'column' ? code.path : inner;
  });
}

/** The node and all those within it. */
export function nodesIn(node: Node): Node[] {
  const nodes: Node[] = [];
  const visit = (inner: unknown): void => {
    if (typeof inner !== 'object' || inner === null) return;
    if ('kind' in inner) nodes.push(inner as Node);
    Object.values(inner).forEach(visit);
  };
  visit(node);
  return nodes;
}
