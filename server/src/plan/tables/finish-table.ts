import { UsageError } from '../../common/errors';
import type { Context } from '../context';
import { assignNames } from './names';
import { noteColumn } from './notes';
import type { Column, Expansion, List, Table } from '../plan';
import type { ColumnDraft } from './table-builder';

/** Names a table's columns and notes what is special about them. */
export function finishTable(context: Context, name: string, expansions: Expansion[], drafts: ColumnDraft[]): Table {
  const { choices, notes } = context;
  if (drafts.length === 0) throw new UsageError('Every column is dropped. Keep at least one.');
  const requests = drafts.map(({ id, parts, field }) => ({
    id,
    parts,
    given: choices.rename.get(id),
    generated: !field,
  }));
  const named = assignNames(requests, choices);
  const columns = drafts.map(({ id, type, value, longest, numbers }, index): Column => {
    return { id, name: named.names[index], type, value, longest, numbers };
  });
  for (const note of named.notes) notes.push(note);
  drafts.forEach((draft, index) => noteColumn(context, draft, named.names[index]));
  const path = expansions.at(-1)?.lists[0].path ?? '$';
  return { name, path, rowMeaning: describeRows(expansions), expansions, columns, key: [] };
}

function describeRows(expansions: Expansion[]): string {
  const parents = new Set(expansions.flatMap(({ lists }) => lists.map((list) => list.source.scope)));
  const innermost = expansions.filter(({ lists }) => !lists.some((list) => parents.has(list.scope)));
  if (innermost.length === 0) return 'one row per record';
  const where = ({ path }: List): string => path.replace(/^\$\.?|\[\*\]$/g, '') || 'the record';
  const meanings = innermost.map(({ lists }) => {
    const noun = lists.length > 1 ? 'position in' : lists[0].kind === 'map' ? 'entry of' : 'element of';
    return `${noun} ${lists.map(where).join(' and ')}`;
  });
  return `one row per ${meanings.join(' × ')}`;
}
