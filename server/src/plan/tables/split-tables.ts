import type { Field, ListField } from '../../schema/field';
import { isOpen, type Context } from '../context';
import { elementPath, listsAtLevel } from '../field-index';
import { finishTable } from './finish-table';
import { chooseKey, keyCandidates } from './keys';
import { assignNames, foldCase } from './names';
import type { Table } from '../plan';
import { listSelector, selectColumns } from './selection';
import { RECORD_NUMBER, TableBuilder, type ColumnDraft } from './table-builder';

export interface SplitTable {
  table: Table;
  /** What each row holds. */
  row: Field;
  /** Absent for the table of records. */
  list?: ListField;
}

/**
 * A table has a key column for each list above it, and names and ids that spell out the way there. Below this many
 * lists, where no engine could index the key anyway, they are numbered, so that they stop growing.
 */
const DEEPEST_SPELT_OUT = 32;

interface TableDraft {
  /** How many tables lie above it. */
  depth: number;
  row: Field;
  list?: ListField;
  parent?: TableDraft;
  parts: string[];
}

/** One table for the records and one for each list, each linked to its parent. */
export function buildSplitTables(context: Context, name: string): SplitTable[] {
  const parts = findTables(context, { row: context.start, parts: [], depth: 0 }, listSelector(context));
  const names = nameTables(context, parts, name);
  const built = new Map<TableDraft | undefined, { table: Table; key: ColumnDraft[] }>();

  return parts.map((part, index) => {
    const { fields, choices, rootLists } = context;
    const { row, list } = part;
    const builder = new TableBuilder(context);
    for (const above of fields.listsAbove(row)) builder.expand([above], false);
    builder.addColumns(row, [], () => 'elsewhere');
    if (!list) builder.addFileColumns();

    const path = builder.expansions.at(-1)?.lists[0].path ?? '$';
    const parent = built.get(part.parent);
    const isDeep = part.depth > DEEPEST_SPELT_OUT;
    const links = parent ? (isDeep ? deepLinksTo(parent, path) : linksTo(parent, path, builder.columns)) : [];
    const positionOf = (of: ListField): ColumnDraft =>
      builder.positionOf(of, isDeep ? part.parts : of.label === undefined ? [] : [of.label]);
    const positions = list ? [positionOf(list)] : [RECORD_NUMBER, ...rootLists.map(positionOf)];

    const hasChildren = parts.some((other) => other.parent === part);
    const candidates = keyCandidates(context, path, builder.columns, hasChildren);
    const natural = chooseKey(context, path, candidates, builder.expansions);
    // Records need no number when they have a key of their own, or nothing links to them. A map's key is data.
    const needsPositions = list !== undefined || (hasChildren && !natural);
    const leading = [...links, ...positions.filter((column) => needsPositions || column.id.endsWith('#key'))];
    const key = natural ? [natural] : needsPositions ? leading : [];
    const drafts = selectColumns(context, [...leading, ...builder.columns], [...leading, ...key]);

    const table = finishTable(context, names[index], builder, drafts);
    const columnNames = new Map(drafts.map((draft, nth) => [draft, table.columns[nth].name]));
    const nameOf = (draft: ColumnDraft): string => columnNames.get(draft)!;
    table.key = key.map(nameOf);
    if (natural && !choices.keys.has(path)) table.keyIsGuessed = true;
    if (parent) {
      const link = links.map((draft, nth) => ({ column: nameOf(draft), parentColumn: parent.table.key[nth] }));
      table.parent = { table: parent.table.name, link };
    }
    built.set(part, { table, key });
    return { table, row, list };
  });
}

function findTables(context: Context, part: TableDraft, isSelected: (list: ListField) => boolean): TableDraft[] {
  const open = (field: Field): boolean => isOpen(context.choices, field);
  const labelsTo = (field: Field, list: ListField): string[] | undefined => {
    if (field === list) return [];
    for (const child of field.kind === 'object' ? field.fields : []) {
      const below = labelsTo(child, list);
      if (below) return [child.label!, ...below];
    }
    return undefined;
  };
  const children = listsAtLevel(part.row, open)
    .filter(isSelected)
    .flatMap((list) => {
      const labels = labelsTo(part.row, list)!;
      const own = labels.length > 0 ? labels : [list.kind === 'map' ? 'entries' : 'items'];
      const depth = part.depth + 1;
      const parts = depth > DEEPEST_SPELT_OUT ? [...own, `level${depth}`] : [...part.parts, ...own];
      return findTables(context, { row: list.element, list, parent: part, parts, depth }, isSelected);
    });
  return [part, ...children];
}

function nameTables({ choices, notes, rootLists }: Context, parts: TableDraft[], name: string): string[] {
  const requests = parts.map((part) => {
    const list = part.list ?? rootLists.at(-1);
    const id = list ? elementPath(list) : '$';
    const given = choices.tables.get(id) ?? (list && choices.tables.get(list.path === '$' ? id : list.path));
    return { id, given, parts: part.list ? part.parts : [list?.label ?? name], generated: !part.list };
  });
  const named = assignNames(requests, choices, 'table');
  for (const note of named.notes) notes.push(note);
  return named.names;
}

/** The parent's key, as columns of the child. Both tables reach it by the same scopes. */
function linksTo(parent: { table: Table; key: ColumnDraft[] }, path: string, own: ColumnDraft[]): ColumnDraft[] {
  const ownNames = new Set(own.map((column) => foldCase(column.parts.join('_'))));
  return parent.key.map(({ id, type, value, longest }, nth) => {
    const name = parent.table.key[nth];
    const isVague = /^_?(id|key|index|uuid|guid|name|code|value)$/i.test(name) || ownNames.has(foldCase(name));
    const parts = [isVague ? `${parent.table.name}_${name.replace(/^_/, '')}` : name];
    return { id: `${path}#link:${id}`, parts, type, value, longest };
  });
}

function deepLinksTo(parent: { table: Table; key: ColumnDraft[] }, path: string): ColumnDraft[] {
  return parent.key.map(({ type, value, longest }, nth) => ({
    id: `${path}#link:$[${nth}]`,
    parts: [parent.table.key[nth]],
    type,
    value,
    longest,
  }));
}
