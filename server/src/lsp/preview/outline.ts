import type { Flattening } from '../../api';
import { typeName } from '../../common/data-type';
import { isWithin } from '../../common/json-path';
import { canonicalId } from '../../plan/recipe/choices';
import type { Table } from '../../plan/plan';
import { explodedPaths, listPath, namesField } from '../../plan/recipe/edits';
import type { OutlineNode } from '../../protocol/preview';
import { isList, type Field } from '../../schema/field';

/** The record's fields, each with what the plan does with it. An array's objects show their fields right under it. */
export function outlineOf({ plan, recipe }: Flattening, shownTable: Table): OutlineNode[] {
  const exploded = new Set(explodedPaths(plan).map(listPath));
  const root = canonicalId(recipe.root ?? '$');
  // The table on show comes last, so that it wins where a column is in several.
  const columns = new Map(
    [...plan.tables, shownTable].flatMap((table) =>
      table.columns.map((column) => [column.id, { column, table }] as const),
    ),
  );
  const nodes: OutlineNode[] = [];

  const roleOf = ({ path, kind }: Field, hidden: boolean): OutlineNode['role'] => {
    if (namesField(recipe.drop, path)) return 'dropped';
    if (exploded.has(path)) return plan.split ? 'table' : 'rows';
    if (columns.has(path)) return kind === 'value' ? 'plain' : 'json';
    return hidden || !(isWithin(path, root) || isWithin(root, path)) ? 'outside' : 'plain';
  };
  const visit = (field: Field, label: string, depth: number, hidden: boolean): void => {
    const role = roleOf(field, hidden);
    const found = columns.get(field.path);
    const type = field.kind !== 'value' ? field.kind : typeName(found?.column.type ?? field.type);
    const column = found && { id: found.column.id, table: found.table.path };
    nodes.push({ path: field.path, label, depth, kind: field.kind, type, role, column });
    visitChildren(field, depth + 1, role === 'dropped' || role === 'json' || role === 'outside');
  };
  const visitChildren = (field: Field, depth: number, hidden: boolean): void => {
    if (field.kind === 'object') {
      for (const child of field.fields) visit(child, child.label || '""', depth, hidden);
    } else if (isList(field)) {
      const { element } = field;
      if (field.kind === 'array' && element.kind === 'object' && !columns.has(element.path)) {
        visitChildren(element, depth, hidden);
      } else visit(element, field.kind === 'map' ? '(value)' : '(element)', depth, hidden);
    }
  };

  visit(plan.record, '(record)', 0, false);
  return nodes;
}
