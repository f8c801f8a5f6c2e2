import { INTEGER } from '../../common/data-type';
import type { Field, ListField } from '../../schema/field';
import { presence } from '../../schema/node';
import { isOpen, type Context } from '../context';
import { elementPath, listsAtLevel } from '../field-index';
import { finishTable } from './finish-table';
import { assignNames, foldCase } from './names';
import type { Table } from '../plan';
import { TableBuilder, type ColumnDraft } from './table-builder';

/** Whether a column's values are unique and never null, by the column's id. Only a pass over the rows can tell. */
export type KeyFacts = ReadonlyMap<string, boolean>;

export interface SplitTable {
  table: Table;
  /** What each row holds. */
  row: Field;
  /** Absent for the table of records. */
  list?: ListField;
  /** Ids of the columns that would be its key if they proved unique, best first. */
  keyCandidates: string[];
}

const CANDIDATES_TRIED = 3;
/** Engines limit the size of an index's key. */
const LONGEST_KEY = 200;

interface TableDraft {
  row: Field;
  list?: ListField;
  parent?: TableDraft;
  parts: string[];
}

/** One table for the records and one for each list, each linked to its parent. */
export function buildSplitTables(context: Context, name: string, facts: KeyFacts): SplitTable[] {
  const parts = findTables(context, { row: context.start, parts: [] });
  const names = nameTables(context, parts, name);
  const built = new Map<TableDraft | undefined, { table: Table; key: ColumnDraft[] }>();

  return parts.map((part, index) => {
    const { fields, choices, rootLists } = context;
    const { row, list } = part;
    const builder = new TableBuilder(fields, choices);
    for (const above of fields.listsAbove(row)) builder.expand([above], false);
    builder.addColumns(row, [], () => 'elsewhere');
    if (!list) builder.addFileName();

    const path = builder.expansions.at(-1)?.lists[0].path ?? '$';
    const parent = built.get(part.parent);
    const links = parent ? linksTo(parent, path, builder.columns) : [];
    const positionOf = (of: ListField): ColumnDraft => builder.positionOf(of, of.label === undefined ? [] : [of.label]);
    const recordNumber: ColumnDraft = {
      id: '$#id',
      parts: ['record_id'],
      type: INTEGER,
      value: { kind: 'record-number' },
    };
    const positions = list ? [positionOf(list)] : [recordNumber, ...rootLists.map(positionOf)];

    const hasChildren = parts.some((other) => other.parent === part);
    const candidates = keyCandidates(context, path, builder.columns, hasChildren);
    const natural = chooseKey(context, path, candidates, facts);
    // Records need no number when they have a key of their own, or nothing links to them. A map's key is data.
    const needsPositions = list !== undefined || (hasChildren && !natural);
    const leading = [...links, ...positions.filter((column) => needsPositions || column.id.endsWith('#key'))];
    const drafts = [...leading, ...builder.columns];
    const key = natural ? [natural] : needsPositions ? leading : [];

    const table = finishTable(context, names[index], builder.expansions, drafts);
    const nameOf = (draft: ColumnDraft): string => table.columns[drafts.indexOf(draft)].name;
    table.key = key.map(nameOf);
    if (parent) {
      const link = links.map((draft, nth) => ({ column: nameOf(draft), parentColumn: parent.table.key[nth] }));
      table.parent = { table: parent.table.name, link };
    }
    built.set(part, { table, key });
    return { table, row, list, keyCandidates: candidates.map((column) => column.id) };
  });
}

function findTables(context: Context, part: TableDraft): TableDraft[] {
  const open = (field: Field): boolean => isOpen(context.choices, field);
  const labelsTo = (field: Field, list: ListField): string[] | undefined => {
    if (field === list) return [];
    for (const child of field.kind === 'object' ? field.fields : []) {
      const below = labelsTo(child, list);
      if (below) return [child.label!, ...below];
    }
    return undefined;
  };
  const children = listsAtLevel(part.row, open).flatMap((list) => {
    const labels = labelsTo(part.row, list)!;
    const own = labels.length > 0 ? labels : [list.kind === 'map' ? 'entries' : 'items'];
    return findTables(context, { row: list.element, list, parent: part, parts: [...part.parts, ...own] });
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

function keyCandidates(context: Context, path: string, columns: ColumnDraft[], hasChildren: boolean): ColumnDraft[] {
  const chosen = context.choices.keys.get(path);
  if (chosen !== undefined) {
    const named = columns.filter((column) => column.id === chosen);
    if (chosen !== null && named.length === 0) {
      const message = `Cannot use ${chosen} as a key: it is not a column of the table of ${path}.`;
      context.notes.push({ code: 'unknown-path', severity: 'warning', path: chosen, message });
    }
    return named;
  }
  if (!hasChildren) return [];

  const rank = ({ parts }: ColumnDraft, position: number): number => {
    const name = parts.at(-1)!;
    const depth = parts.length / 100;
    if (parts.length === 1 && /^_?id$/i.test(name)) return 0;
    if (/[a-z]I[dD]$|(^|[_\W])(id|ID|Id)$/.test(name)) return 1 + depth;
    if (/(uuid|guid|uid|key|code|number|sku|hash)$/i.test(name)) return 2 + depth;
    // Anything else may be unique only by chance, unless it leads the record.
    return position === 0 ? 3 : Infinity;
  };
  return columns
    .map((column, position) => ({ column, rank: rank(column, position) }))
    .filter(({ column, rank }) => rank < Infinity && couldBeKey(column))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, CANDIDATES_TRIED)
    .map(({ column }) => column);
}

function couldBeKey({ field, type, longest = 0 }: ColumnDraft): boolean {
  if (!field || (type.kind !== 'integer' && type.kind !== 'text') || longest > LONGEST_KEY) return false;
  const { stats, chances } = field;
  return stats.declared !== undefined || presence(stats) - stats.counts.null >= chances;
}

function chooseKey(
  context: Context,
  path: string,
  candidates: ColumnDraft[],
  facts: KeyFacts,
): ColumnDraft | undefined {
  if (!context.choices.keys.has(path)) return candidates.find((column) => facts.get(column.id));
  const [chosen] = candidates;
  if (chosen && facts.get(chosen.id) === false) {
    const message = `The key ${chosen.id} repeats or is null in this data, so joins on it will gain or lose rows.`;
    context.notes.push({ code: 'key-not-unique', severity: 'warning', path: chosen.id, message });
  }
  return chosen;
}
