import { formatCount } from '../../common/wording';
import { isList, type ListField } from '../../schema/field';
import { presence } from '../../schema/node';
import type { Context } from '../context';
import { mainListOf } from './envelopes';
import type { ColumnDraft } from './table-builder';

/** A repeated list blows a table up when its copies pass both this size and this multiple of the input's. */
const BLOWN_UP_BYTES = 1_000_000;
const BLOWN_UP_FACTOR = 10;

/** The row's own columns first, named from the row; then its parents', nearest first, less their side lists. */
export function focusColumns(context: Context, drafts: ColumnDraft[], groups: ListField[][]): ColumnDraft[] {
  const rowLists = innermost(context, groups);
  if (rowLists.length === 0) return drafts;
  const isOwn = ({ home }: ColumnDraft): boolean => home !== undefined && rowLists.includes(home.list);
  const own = drafts.filter(isOwn).map((draft) => ({ ...draft, parts: partsFromRow(draft, rowLists.length > 1) }));
  const depthOf = ({ home }: ColumnDraft): number => (home ? context.fields.listsAbove(home.list.element).length : 0);
  const parents = drafts
    .filter((draft) => !isOwn(draft) && !leavesOut(context, draft, rowLists))
    .sort((a, b) => depthOf(b) - depthOf(a));
  return [...own, ...parents.map((draft): ColumnDraft => ({ ...draft, yields: 'parent' }))];
}

/** Warns of each list beside the rows whose copies would make the table far larger than its input. */
export function noteRepeatedLists(context: Context, drafts: ColumnDraft[], groups: ListField[][]): void {
  const rowLists = innermost(context, groups);
  for (const draft of drafts) {
    const bytes = blownUpBytes(context, draft, rowLists);
    if (bytes === undefined) continue;
    const size = `about ${formatCount(Math.round(bytes / 1e6))} MB`;
    const remedy = context.choices.focus ? 'Drop it' : 'Give --focus to leave it out';
    const message = `${draft.id} is repeated on every row, which adds ${size} to the table. ${remedy}, or --split for a table of its own.`;
    context.notes.push({ code: 'repeated-list', severity: 'warning', path: draft.id, message });
  }
}

function innermost({ fields }: Context, groups: ListField[][]): ListField[] {
  const parents = new Set(groups.map(([list]) => fields.route(list).list));
  return groups.filter((group) => !group.some((list) => parents.has(list))).flat();
}

/** Several lists keep their own keys, to tell their columns apart, and so does a list of bare values. */
function partsFromRow({ parts, home }: ColumnDraft, isOneOfSeveral: boolean): string[] {
  const keepsKey = isOneOfSeveral || parts.length <= home!.parts;
  return parts.slice(Math.max(0, Math.min(home!.parts, parts.length) - Number(keepsKey)));
}

function leavesOut(context: Context, draft: ColumnDraft, rowLists: ListField[]): boolean {
  const { choices, notes, start } = context;
  const { id, field, home } = draft;
  const isAskedFor = choices.select !== undefined || choices.keepJson.has(id) || choices.rename.has(id);
  if (!field || !isList(field) || isAskedFor) return false;
  const level = home?.list.element ?? start;
  const isEnvelope = presence(level.stats) === 1 || mainListOf(level) !== undefined;
  if (!isEnvelope && blownUpBytes(context, draft, rowLists) === undefined) return false;
  const message = `The ${field.kind} ${id} is left out, as it would be repeated on every row. Explode it or split to get its rows.`;
  notes.push({ code: 'left-out', severity: 'info', path: id, message });
  return true;
}

/** An estimate of the bytes in a column's copies, if it is a parent's list and they are too many. */
function blownUpBytes({ origin }: Context, { field, home }: ColumnDraft, rowLists: ListField[]): number | undefined {
  if (!field || !isList(field) || (home && rowLists.includes(home.list))) return undefined;
  const { stats, element, chances } = field;
  const fullness = stats.maxItems > 0 ? presence(element.stats) / stats.maxItems : presence(stats);
  const rows = Math.max(0, ...rowLists.map((list) => presence(list.element.stats)));
  const bytes = ((stats.longestContainer * fullness) / chances) * rows;
  const input = origin.files.reduce((sum, file) => sum + file.size, 0);
  return bytes > Math.max(BLOWN_UP_BYTES, input * BLOWN_UP_FACTOR) ? bytes : undefined;
}
