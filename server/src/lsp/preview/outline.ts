import type { Flattening, Table } from '../../api';
import { canonicalId, explodedPaths, isList, listPath, namesField, type Field } from '../../api/editing';
import { typeName } from '../../common/data-type';
import { isWithin } from '../../common/json-path';
import type { OutlineNode } from '../../protocol/preview';

/** A node with all below it, and the place in the tables of the first column among them. */
interface Branch {
  nodes: OutlineNode[];
  position: number;
}

/** The record's fields, each with what the plan does with it. An array's objects show their fields right under it. */
export function outlineOf({ plan, recipe }: Flattening, shownTable: Table): OutlineNode[] {
  const exploded = new Set(explodedPaths(plan).map(listPath));
  const root = canonicalId(recipe.root ?? '$');
  const renamed = new Set(Object.keys(recipe.rename ?? {}).map(canonicalId));
  // The table on show comes last, so that it wins where a column is in several.
  const placed = [...plan.tables, shownTable].flatMap((table) => table.columns.map((column) => ({ column, table })));
  const columns = new Map(placed.map((each) => [each.column.id, each]));
  const positions = new Map([...columns.keys()].map((id, at) => [id, at]));
  const unlisted = new Set(columns.keys());

  const columnAt = (id: string): OutlineNode['column'] => {
    const found = columns.get(id);
    unlisted.delete(id);
    return found && { id, table: found.table.path, name: found.column.name, renamed: renamed.has(id) };
  };
  const columnBranch = (id: string, depth: number): Branch => {
    const { name, type } = columns.get(id)!.column;
    const column = columnAt(id);
    const node: OutlineNode = {
      path: id,
      label: name,
      depth,
      kind: 'value',
      type: typeName(type),
      role: 'plain',
      // Split tables cannot do without their keys.
      included: plan.split && /#(id|index|key)$|#link:/.test(id) ? undefined : 'all',
      column,
    };
    return { nodes: [node], position: positions.get(id)! };
  };
  const roleOf = ({ path, kind }: Field, hidden: boolean): OutlineNode['role'] => {
    if (namesField(recipe.drop, path)) return 'dropped';
    if (exploded.has(path)) return plan.split ? 'table' : 'rows';
    if (columns.has(path)) return kind === 'value' ? 'plain' : 'json';
    return hidden || !isInRoot(path) ? 'outside' : 'plain';
  };
  const isInRoot = (path: string): boolean => isWithin(path, root) || isWithin(root, path);

  /** `inCell` when it lies within what is, or would be, one column's text. */
  const visit = (field: Field, label: string, depth: number, hidden: boolean, inCell: boolean): Branch => {
    const { path, kind } = field;
    const role = roleOf(field, hidden);
    const column = columnAt(path);
    const isHidden = role === 'dropped' || role === 'json' || role === 'outside';
    const children = childrenOf(field).map(([child, name]) =>
      visit(child, name, depth + 1, isHidden, inCell || column !== undefined || (isList(field) && !exploded.has(path))),
    );
    // Keys, positions, file names and partitions are columns with no field.
    if (kind !== 'value' && (kind !== 'object' || depth === 0)) {
      children.push(...[...unlisted].filter((id) => isWithin(id, path)).map((id) => columnBranch(id, depth + 1)));
    }
    const states = new Set(children.flatMap(({ nodes: [child] }) => child.included ?? []));
    const included = column ? 'all' : states.size > 1 ? 'some' : ([...states][0] ?? 'none');
    const shownType = columns.get(path)?.column.type;
    const type = field.kind === 'value' ? typeName(shownType ?? field.type) : kind;
    const node: OutlineNode = {
      path,
      label,
      depth,
      kind,
      type,
      role,
      column,
      included: inCell || !isInRoot(path) ? undefined : included,
    };
    return {
      nodes: [node, ...inTableOrder(children).flatMap(({ nodes }) => nodes)],
      position: children.reduce((least, { position }) => Math.min(least, position), positions.get(path) ?? Infinity),
    };
  };
  const childrenOf = (field: Field): [Field, string][] => {
    if (field.kind === 'object') return field.fields.map((child) => [child, child.label || '""']);
    if (!isList(field)) return [];
    const { element } = field;
    if (field.kind === 'array' && element.kind === 'object' && !columns.has(element.path)) return childrenOf(element);
    return [[element, field.kind === 'map' ? '(value)' : '(element)']];
  };

  return visit(plan.record, '(record)', 0, false, false).nodes;
}

/** Siblings follow their columns' order. One with no column keeps its line, so that clearing a box moves nothing. */
function inTableOrder(branches: Branch[]): Branch[] {
  const shown = branches.filter(({ position }) => position < Infinity).sort((a, b) => b.position - a.position);
  return branches.map((branch) => (branch.position < Infinity ? shown.pop()! : branch));
}
