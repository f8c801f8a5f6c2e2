// What the user may do with each field, given what the plan now does with it.
import type { Flattening, Plan, Suggestion, Table } from '../../api';
import {
  allFields,
  canonicalId,
  elementPath,
  explodedPaths,
  isList,
  isQuestion,
  joined,
  listPath,
  namesField,
} from '../../api/editing';
import type { Field, ListField, RecipeEdit } from '../../api/editing';
import { isWithin } from '../../common/json-path';
import type { Action, Snapshot } from '../../protocol/preview';
import { outlineOf } from './outline';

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

/** Edits that make sense for many fields at once, as choosing the rows does not. */
const SHARED_EDITS: RecipeEdit['kind'][] = ['keep-json', 'join', 'spread', 'expand', 'drop', 'many', 'accept'];

/** The only edits that do anything to a field that reaches no column of its own. */
const UNCOVERING_EDITS: RecipeEdit['kind'][] = ['rows', 'explode', 'pair'];

/** Each of `paths` is a field's path, or the id of a column of `table`. For several, what can be done to them all. */
export function actionsFor(flattening: Flattening, table: Table, paths: string[]): Action[] {
  const nodes = new Map(outlineOf(flattening, table).map((node) => [node.path, node]));
  const restoring = (path: string): RecipeEdit => {
    const dropped = [...nodes.values()].filter((node) => node.role === 'dropped' && isWithin(node.path, path));
    return {
      kind: 'many',
      edits: [path, ...dropped.map((node) => node.path)].map((each) => ({ kind: 'restore', path: each })),
    };
  };
  const offers = paths.map((path) => {
    const offered = actionsAt(flattening, table, path);
    const { included, role, column } = nodes.get(path) ?? {};
    if (column || included === 'all' || included === 'some') return offered;
    const restore = included === 'none' || role === 'dropped' ? [action('Restore', 'eye', restoring(path))] : [];
    return [...restore, ...offered.filter(({ edit }) => UNCOVERING_EDITS.includes(edit.kind))];
  });
  if (offers.length === 1) return offers[0];
  const plain = new Set(flattening.plan.suggestions.flatMap(({ id, kind }) => (isQuestion(kind) ? [] : id)));
  const labelOf = ({ label, edit }: Action): string =>
    edit.kind === 'accept' && plain.has(edit.id!) ? 'Accept their suggestions' : label;
  const shared = offers[0].filter(({ edit }) => SHARED_EDITS.includes(edit.kind));
  return [...new Map(shared.map((each) => [labelOf(each), each.icon]))].flatMap(([label, icon]) => {
    const edits = offers.flatMap((offered) => offered.find((each) => labelOf(each) === label)?.edit ?? []);
    return edits.length === paths.length ? action(label, icon, { kind: 'many', edits }) : [];
  });
}

function actionsAt(flattening: Flattening, table: Table, path: string): Action[] {
  const { plan } = flattening;
  const fields = allFields(plan.record);
  const field = fields.find((each) => each.path === path);
  const isColumn = table.columns.some(({ id }) => id === path);
  const parent = fields.findLast((each) => each.kind !== 'value' && each.path !== path && isWithin(path, each.path));
  return [
    ...plan.suggestions.filter((suggestion) => suggestion.path === path).map(acceptAction),
    ...(field && isList(field) ? listActions(flattening, field) : []),
    ...(field ? cellActions(flattening, field) : []),
    ...(field && field.kind !== 'value' ? shapeActions(flattening, field) : []),
    ...(isColumn && parent && parent.path !== '$' ? [foldParent(parent, fields)] : []),
    ...(isColumn && field?.kind === 'value' && plan.split ? [keyAction(table, path)] : []),
    ...((field || (isColumn && !plan.split)) && path !== '$' ? [action('Drop', 'trash', { kind: 'drop', path })] : []),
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

/** More numbered columns than this are better as rows. */
const MOST_SPREAD = 20;

/** The ways to show a list within its parent's row. */
function cellActions({ recipe }: Flattening, field: Field): Action[] {
  const { path, stats } = field;
  if (namesField(recipe.join, path) || namesField(recipe.spread, path))
    return [action('Make it a list again', 'symbol-array', { kind: 'expand', path })];
  if (field.kind === 'object' || field.kind === 'map' || stats.counts.array === 0 || path === '$') return [];
  const canJoin = typeof joined(field, '') !== 'string';
  const isShort = stats.isDeclared || (stats.maxItems > 0 && stats.maxItems <= MOST_SPREAD);
  const canSpread = field.kind === 'array' && !field.oneOrMany && isShort;
  return [
    ...(canJoin ? [action('Join into one cell', 'symbol-string', { kind: 'join', path })] : []),
    ...(canSpread ? [action('Spread into numbered columns', 'list-ordered', { kind: 'spread', path })] : []),
    // Some records hold one value where others hold a list of them.
    ...(canJoin && field.kind === 'value' && !recipe.split
      ? [action('One row per value', 'table', { kind: 'rows', path: `${path}[*]` })]
      : []),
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

  if (namesField(recipe.spread, path)) return actions;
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
