import { UsageError } from '../../common/errors';
import type { Context } from '../context';
import { headerRowFilter } from '../readings/first-row';
import { testsOf } from './filter';
import { assignNames } from './names';
import { noteColumn } from './notes';
import type { Expansion, List, Table } from '../plan';
import { premisesOf } from '../readings/premises';
import { asColumn, type ColumnDraft, type TableBuilder } from './table-builder';

/** For one list, and for paired ones. */
const NOUNS = { array: ['element of', 'position in'], map: ['entry of', 'key of'] };

/** Names a table's columns and notes what is special about them. */
export function finishTable(context: Context, name: string, builder: TableBuilder, drafts: ColumnDraft[]): Table {
  const { expansions } = builder;
  const { choices, notes } = context;
  if (drafts.length === 0) throw new UsageError(whyNoColumns(context));
  const requests = drafts.map(({ id, parts, field, yields }) => ({
    id,
    parts,
    given: choices.rename.get(id),
    generated: !field,
    yields,
  }));
  const named = assignNames(requests, choices);
  const columns = drafts.map((draft, index) => asColumn(draft, named.names[index]));
  for (const note of named.notes) notes.push(note);
  drafts.forEach((draft, index) => noteColumn(context, draft, named.names[index]));
  const path = expansions.at(-1)?.lists[0].path ?? '$';
  const table: Table = { name, path, rowMeaning: describeRows(expansions), expansions, columns, key: [] };
  const tests = testsOf(context, builder);
  const filter = [...headerRowFilter(context, expansions), ...tests.map(({ condition }) => condition)];
  if (filter.length > 0) table.filter = filter;
  const premises = premisesOf(context.fields, expansions, [...drafts, ...tests.map(({ column }) => column)]);
  if (premises.length > 0) table.premises = premises;
  context.tested.set(
    table,
    tests.map(({ column }) => asColumn(column)),
  );
  return table;
}

function whyNoColumns({ choices: { select } }: Context): string {
  return select
    ? `Cannot select ${select.slice(0, 3).join(', ')}: no column of the table is there.`
    : 'Every column is dropped. Keep at least one.';
}

function describeRows(expansions: Expansion[]): string {
  const parents = new Set(expansions.flatMap(({ lists }) => lists.map((list) => list.source.scope)));
  const innermost = expansions.filter(({ lists }) => !lists.some((list) => parents.has(list.scope)));
  if (innermost.length === 0) return 'one row per record';
  const where = ({ path }: List): string => path.replace(/^\$\.?|\[\*\]$/g, '') || 'the record';
  const meanings = innermost.map(({ lists }) => {
    const noun = NOUNS[lists[0].kind][Number(lists.length > 1)];
    return `${noun} ${lists.length > 4 ? `${where(lists[0])} and ${lists.length - 1} more` : lists.map(where).join(' and ')}`;
  });
  return `one row per ${meanings.join(' × ')}`;
}
