// What the user may do with each field, given what the plan now does with it.
import type { Flattening } from '../../api';
import { isWithin } from '../../common/json-path';
import { canonicalId } from '../../plan/recipe/choices';
import { elementPath } from '../../plan/field-index';
import type { Plan, Suggestion, Table } from '../../plan/plan';
import { explodedPaths, listPath, namesField, type RecipeEdit } from '../../plan/recipe/edits';
import type { Action, Snapshot } from '../../protocol/preview';
import { allFields, isList, type Field, type ListField } from '../../schema/field';

const action = (label: string, icon: string, edit: RecipeEdit): Action => ({ label, icon, edit });

const shortPath = (path: string): string => (path === '$' ? 'the record' : path.replace(/^\$\.?|\[\*\](?=\.)/g, ''));

export function acceptAction({ id, message }: Suggestion): Action {
  return action(message, 'lightbulb', { kind: 'accept', id });
}

const MOST_ROW_CHOICES = 30;

export function rowChoices({ plan }: Flattening): Snapshot['rowChoices'] {
  const lists = allFields(plan.record).filter(isList).slice(0, MOST_ROW_CHOICES);
  const present = plan.split ? undefined : plan.tables[0].path;
  return [
    { ...action('One row per record', 'table', { kind: 'rows', path: '$' }), chosen: present === '$' },
    ...lists.map((list) => ({
      ...action(`${rowsLabel(list)} of ${shortPath(list.path)}`, 'table', { kind: 'rows', path: elementPath(list) }),
      chosen: present === elementPath(list),
    })),
  ];
}

function rowsLabel(list: ListField): string {
  return `One row per ${list.kind === 'map' ? 'entry' : 'element'}`;
}

/** `path` is a field's path, or the id of a column of `table`. */
export function actionsAt(flattening: Flattening, table: Table, path: string): Action[] {
  const { plan, recipe } = flattening;
  if (namesField(recipe.drop, path)) return [action('Restore', 'eye', { kind: 'restore', path })];
  const fields = allFields(plan.record);
  const field = fields.find((each) => each.path === path);
  const isColumn = table.columns.some(({ id }) => id === path);
  const parent = fields.findLast((each) => each.kind !== 'value' && each.path !== path && isWithin(path, each.path));
  return [
    ...plan.suggestions.filter((suggestion) => suggestion.path === path).map(acceptAction),
    ...(field && isList(field) ? listActions(flattening, field) : []),
    ...(field && field.kind !== 'value' ? shapeActions(flattening, field) : []),
    ...(isColumn && parent && parent.path !== '$' ? [foldParent(parent, fields)] : []),
    ...(isColumn && field?.kind === 'value' && plan.split ? [keyAction(table, path)] : []),
    ...(field && path !== '$' ? [action('Drop', 'trash', { kind: 'drop', path })] : []),
  ];
}

function listActions({ plan }: Flattening, list: ListField): Action[] {
  if (plan.split) return [];
  const path = elementPath(list);
  const exploded = explodedPaths(plan);
  const rows = action(rowsLabel(list), 'table', { kind: 'rows', path });
  const rivals = exploded.filter((other) => !isWithin(path, other) && !isWithin(other, path));
  if (exploded.includes(path)) return exploded.every((other) => isWithin(path, other)) ? [] : [rows];
  if (rivals.length === 0) return [{ ...rows, label: 'Explode into rows' }];
  return [
    { ...rows, label: `${rows.label} instead` },
    ...siblingsToPair(plan, list).map((sibling) =>
      action(`Pair by position with ${shortPath(listPath(sibling))}`, 'link', { kind: 'pair', path, sibling }),
    ),
    action(`Multiply with ${shortPath(listPath(rivals[0]))}`, 'combine', { kind: 'explode', path }),
  ];
}

/** One exploded array from each expansion that starts from the same element as this one. */
function siblingsToPair(plan: Plan, { kind, path }: ListField): string[] {
  const owner = (of: string): string => of.slice(0, of.lastIndexOf('[*]') + 1);
  return plan.tables[0].expansions
    .map(({ lists: [first] }) => first)
    .filter((other) => kind === 'array' && other.kind === 'array' && owner(listPath(other.path)) === owner(path))
    .map((other) => other.path);
}

function shapeActions({ plan, recipe }: Flattening, field: Field): Action[] {
  const { path } = field;
  const actions: Action[] = [];
  const kept = namesField(recipe.keepJson, path);
  const open = plan.tables.some(({ columns }) => columns.some(({ id }) => id !== path && isWithin(id, path)));
  if (open && !kept) actions.push(action('Keep as JSON', 'json', { kind: 'keep-json', path }));
  else if (kept && (field.kind === 'object' || plan.split)) {
    actions.push(
      action(isList(field) ? 'Make a table of it' : 'Expand into columns', 'unfold', { kind: 'expand', path }),
    );
  }

  // A declared schema is not up for debate, and a map of very many keys no longer knows them.
  if (plan.origin.format === 'json' && field.kind !== 'array' && !field.stats.entries) {
    const isMap = field.kind === 'object';
    actions.push(
      action(isMap ? 'Treat as a map' : 'Treat keys as columns', 'symbol-enum', { kind: 'map', path, isMap }),
    );
  }

  const root = isList(field) ? elementPath(field) : path;
  if (recipe.root !== undefined && [path, root].includes(canonicalId(recipe.root))) {
    actions.push(action('Bring back all outside it', 'screen-full', { kind: 'root' }));
  } else if (path !== '$') actions.push(action('Leave out all outside it', 'target', { kind: 'root', path: root }));
  return actions;
}

/** From a column's header, the way back to the JSON that it came from. */
function foldParent(parent: Field, fields: Field[]): Action {
  const { path } = fields.find((each) => isList(each) && each.element === parent) ?? parent;
  return action(`Keep ${shortPath(path)} as JSON`, 'json', { kind: 'keep-json', path });
}

function keyAction(table: Table, column: string): Action {
  const isKey = table.columns.some(({ id, name }) => id === column && table.key.includes(name));
  const edit: RecipeEdit = { kind: 'key', table: table.path, column: isKey ? null : column };
  return action(isKey ? 'Use a generated key' : "Use as the table's key", 'key', edit);
}
