import { isList, type ListField } from '../../schema/field';
import { hasNoRecords, type Context } from '../context';
import type { Table } from '../plan';
import { ancestorsOf, ownerOf } from '../recipe/ids';
import type { ColumnDraft } from './table-builder';

/** The selected columns in the selection's order. Those in `needed` stay, and lead unless they are named themselves. */
export function selectColumns(
  { choices, origin }: Context,
  drafts: ColumnDraft[],
  needed: ColumnDraft[] = [],
): ColumnDraft[] {
  if (!choices.select || hasNoRecords(origin)) return drafts;
  const places = new Map(choices.select.map((path, place) => [path, place]));
  const placeOf = (draft: ColumnDraft): number | undefined =>
    needed.includes(draft)
      ? (places.get(draft.id) ?? -1)
      : places.get(ancestorsOf(draft.id).find((path) => places.has(path)) ?? '');
  return drafts
    .map((draft) => ({ draft, place: placeOf(draft) }))
    .filter(({ place }) => place !== undefined)
    .sort((a, b) => a.place! - b.place!)
    .map(({ draft }) => draft);
}

/** The lists that must become rows for these ids to be columns. */
export function listsHolding({ fields }: Context, ids: string[]): ListField[] {
  const found = ids.flatMap((id) => fields.get(ownerOf(id)) ?? []);
  return [...new Set(found.flatMap((field) => fields.listsAbove(field)))];
}

/** Tells whether the selection, if there is one, takes anything of a list. */
export function listSelector(context: Context): (list: ListField) => boolean {
  const { select } = context.choices;
  if (!select) return () => true;
  const [named, holding] = [new Set(select), new Set(listsHolding(context, select))];
  return (list) => holding.has(list) || ancestorsOf(list.path).some((path) => named.has(path));
}

/** Warns of each selected path that gives no column. */
export function noteSelection({ choices, fields, notes }: Context, tables: Table[]): void {
  if (!choices.select) return;
  const shown = new Set(tables.flatMap(({ columns }) => columns.flatMap(({ id }) => ancestorsOf(id))));
  for (const path of choices.select) {
    const above = ancestorsOf(path);
    if (shown.has(path) || above.some((each) => choices.drop.has(each))) continue;
    const field = fields.get(path);
    const whole = above.findLast((each) => {
      const holder = fields.get(each);
      return choices.keepJson.has(each) || (each !== path && holder && isList(holder) && !shown.has(`${each}[*]`));
    });
    const reason = !field
      ? 'it is not in the data'
      : whole
        ? `it lies within ${whole}, which is not exploded or is kept as JSON`
        : 'it is not a column of this table';
    notes.push({ code: 'unknown-path', severity: 'warning', path, message: `Cannot select ${path}: ${reason}.` });
  }
}
