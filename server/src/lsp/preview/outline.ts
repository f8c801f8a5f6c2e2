import type { Column, Flattening, Table } from '../../api';
import { allFields, canonicalId, explodedPaths, isList, listPath, namesField, type Field } from '../../api/editing';
import { INTEGER, TEXT, typeName } from '../../common/data-type';
import { isWithin, keySegment } from '../../common/json-path';
import type { OutlineNode } from '../../protocol/preview';

/** A node with all below it, and the place in the tables of the first column among them. */
interface Branch {
  nodes: OutlineNode[];
  position: number;
}

/** The record's fields, each with what the plan does with it. An array's objects show their fields right under it. */
export function outlineOf(flattening: Flattening, shownTable: Table): OutlineNode[] {
  const { plan, recipe } = flattening;
  const exploded = new Set(explodedPaths(plan).map(listPath));
  const root = canonicalId(recipe.root ?? '$');
  const renamed = new Set(Object.keys(recipe.rename ?? {}).map(canonicalId));
  // The table on show comes last, so that it wins where a column is in several.
  const placed = [...plan.tables, shownTable].flatMap((table) => table.columns.map((column) => ({ column, table })));
  const columns = new Map(placed.map((each) => [each.column.id, each]));
  const positions = new Map([...columns.keys()].map((id, at) => [id, at]));
  const fieldless = fieldlessColumns(flattening);
  const unlisted = new Set([...columns.keys(), ...fieldless.keys()]);

  const columnAt = (id: string): OutlineNode['column'] => {
    const found = columns.get(id);
    unlisted.delete(id);
    return found && { id, table: found.table.path, name: found.column.name, renamed: renamed.has(id) };
  };
  const columnBranch = (id: string, depth: number): Branch => {
    const { name, type } = columns.get(id)?.column ?? fieldless.get(id)!;
    const column = columnAt(id);
    const node: OutlineNode = {
      path: id,
      label: fieldless.get(id)?.name ?? name,
      depth,
      kind: 'value',
      type: typeName(type),
      role: 'plain',
      // Split tables cannot do without their keys.
      included: plan.split && /#(id|index|key)$|#link:/.test(id) ? undefined : column ? 'all' : 'none',
      column,
    };
    return { nodes: [node], position: positions.get(id) ?? Infinity };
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

/** The columns that come from no field, by id. They keep their lines when left out, so that they can be ticked again. */
function fieldlessColumns({ plan, recipe }: Flattening): Map<string, Pick<Column, 'name' | 'type'>> {
  const found: ReturnType<typeof fieldlessColumns> = new Map();
  for (const { kind, path } of plan.split ? [] : plan.tables[0].expansions.map(({ lists }) => lists[0])) {
    if (kind === 'map') found.set(`${path}#key`, { name: '(key)', type: TEXT });
    else if (recipe.index) found.set(`${path}#index`, { name: '(position)', type: INTEGER });
  }
  if (recipe.fileColumn || recipe.filePath) found.set('$#file', { name: '(file)', type: TEXT });
  const { address } = plan.origin;
  for (const { name, type } of address && 'partitions' in address ? address.partitions : []) {
    const path = `$${keySegment(name)}`;
    const isTaken = allFields(plan.record).some((field) => field.path === path);
    found.set(isTaken ? `$#partition:${name}` : path, { name, type });
  }
  return found;
}

/** Siblings follow their columns' order. One with no column keeps its line, so that clearing a box moves nothing. */
function inTableOrder(branches: Branch[]): Branch[] {
  const shown = branches.filter(({ position }) => position < Infinity).sort((a, b) => b.position - a.position);
  return branches.map((branch) => (branch.position < Infinity ? shown.pop()! : branch));
}
