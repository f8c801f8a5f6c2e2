import { INTEGER } from '../../common/data-type';
import type { Field } from '../../schema/field';
import type { Choices } from '../recipe/choices';
import type { Planned } from '../make-plan';
import { aliasMaker, foldCase } from '../tables/names';
import type { DocumentPart, NestPlan, NestTable } from './nest-plan';
import type { Note } from '../plan';
import type { SplitTable } from '../tables/split-tables';

/** Turns a split plan around: how its tables build the records again. */
export function makeNestPlan({ plan, splitTables }: Planned, choices: Choices): NestPlan {
  const alias = aliasMaker();
  const notes: Note[] = plan.notes
    .filter(({ code }) => code !== 'no-effect')
    .filter((note) => note.severity === 'warning' || ['one-or-many', 'key-unproven'].includes(note.code));

  const nestTable = ({ table, row }: SplitTable): NestTable => {
    const byId = new Map(table.columns.map((column) => [column.id, column]));
    const partOf = (field: Field): DocumentPart | undefined => {
      const column = byId.get(field.path);
      if (column) {
        if (column.type.kind === 'mixed' && field.stats.counts.string > 0) notes.push(mixedNote(field, column.name));
        return { kind: 'column', column: column.name, type: column.type };
      }
      if (field.kind === 'object') {
        const fields = field.fields.flatMap((child) => {
          const part = partOf(child);
          return part ? [{ key: child.label!, part }] : [];
        });
        return fields.length > 0 ? { kind: 'object', fields } : undefined;
      }
      const child = splitTables.find(({ list }) => list === field);
      return child && listPart(child);
    };
    const own = alias(table.name);
    const columns = table.columns.map(({ name, type, numbers, longest }) => ({ name, type, numbers, longest }));
    return {
      name: table.name,
      alias: own,
      columns,
      key: table.key,
      row: partOf(row) ?? { kind: 'object', fields: [] },
    };
  };

  const listPart = (child: SplitTable): DocumentPart => {
    const { path, parent, columns } = child.table;
    const { link } = parent!;
    const table = nestTable(child);
    const position = columns.find(({ id }) => id === `${path}#index` || id === `${path}#key`)!.name;
    if (child.list!.kind === 'map') return { kind: 'map', table, link, keyColumn: position };
    const chosen =
      choices.orderBy.get(path) ?? (child.list!.path === '$' ? undefined : choices.orderBy.get(child.list!.path));
    return {
      kind: 'array',
      table,
      link,
      orderBy: chosen === undefined ? position : orderByOwn(table, position, chosen),
    };
  };

  const root = nestTable(splitTables[0]);
  const largestDocument = splitTables[0].row.stats.longestContainer;
  return { root, largestDocument, notes };
}

/** The user's tables have no position, so it is read only where children link by it. */
function orderByOwn(table: NestTable, position: string, chosen: string): string {
  if (chosen === position) return position;
  if (!hasChildren(table.row) || !table.key.includes(position)) {
    table.columns = table.columns.filter((column) => column.name !== position);
    if (table.key.includes(position)) table.key = [];
  }
  const known = table.columns.find((column) => foldCase(column.name) === foldCase(chosen));
  if (!known) table.columns.push({ name: chosen, type: INTEGER });
  return known?.name ?? chosen;
}

function hasChildren(part: DocumentPart): boolean {
  return part.kind === 'object' ? part.fields.some((field) => hasChildren(field.part)) : part.kind !== 'column';
}

function mixedNote({ path }: Field, column: string): Note {
  const message = `${column} holds strings beside other values, so a string that reads as JSON, such as "7", is nested as that value.`;
  return { code: 'mixed-kinds', severity: 'warning', path, message };
}
