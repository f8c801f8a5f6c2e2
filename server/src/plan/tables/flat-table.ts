import { UsageError } from '../../common/errors';
import { allFields, isList, type Field, type ListField } from '../../schema/field';
import { presence } from '../../schema/node';
import { isOpen, isReachable, type Context } from '../context';
import { defaultChain } from './default-rows';
import { elementPath } from '../field-index';
import type { Table } from '../plan';
import { finishTable } from './finish-table';
import { focusColumns, noteRepeatedLists } from './focus';
import { listSelector, listsHolding, selectColumns } from './selection';
import { TableBuilder } from './table-builder';

/** The one table of a plan that is not split. */
export function buildFlatTable(context: Context, name: string): Table {
  const { choices, start, rootLists } = context;
  const builder = new TableBuilder(context);
  for (const list of rootLists) builder.expand([list], false);
  const groups = explodedGroups(context);
  for (const group of groups) builder.expand(group, !choices.inner);

  const exploded = new Set(groups.flat());
  const rootList = rootLists.at(-1);
  if (rootList?.element === start) builder.addPosition(rootList, []);
  builder.addColumns(start, [], (list) => (exploded.has(list) ? 'rows' : 'json'));
  builder.addFileColumns();
  const columns = selectColumns(
    context,
    choices.focus ? focusColumns(context, builder.columns, groups) : builder.columns,
  );
  noteProducts(context, groups);
  noteRepeatedLists(context, columns, groups);
  return finishTable(context, name, builder, columns);
}

/** The lists that become rows, parents first. Paired arrays form one group. */
function explodedGroups(context: Context): ListField[][] {
  const { fields, choices, start, rootLists } = context;
  const listsAt = (paths: string[]): ListField[] =>
    paths.flatMap((path) => fields.list(path) ?? []).filter((list) => isReachable(context, list));
  const pairs = choices.pair.map((paths) => [...new Set(listsAt(paths))]).filter((group) => group.length > 0);
  checkPairs(context, pairs);

  const useDefault = choices.explode === undefined && pairs.length === 0;
  const chosen = useDefault ? defaultLists(context) : listsAt(choices.explode ?? []);
  const wanted = new Set([...chosen, ...pairs.flat()].flatMap((list) => [...fields.listsAbove(list), list]));

  const groups: ListField[][] = [];
  for (const list of allFields(start).filter(isList)) {
    if (!wanted.has(list) || rootLists.includes(list) || groups.some((group) => group.includes(list))) continue;
    groups.push(pairs.find((group) => group.includes(list)) ?? [list]);
  }
  return groups;
}

/** A selection has the rows that its columns need. A list that it takes whole is exploded as it would be anyway. */
function defaultLists(context: Context): ListField[] {
  const { choices, start } = context;
  const usual = defaultChain(start, (field) => isOpen(choices, field), choices.focus);
  if (!choices.select) return usual;
  const tested = listsHolding(
    context,
    choices.where.map(({ path }) => path),
  );
  const selected = listsHolding(context, choices.select).filter((list) => isReachable(context, list));
  const needed = [...selected, ...usual.filter((list) => tested.includes(list))];
  const [deepest] = needed.toSorted((a, b) => b.path.length - a.path.length);
  const isSelected = listSelector(context);
  const isWanted = (field: Field): boolean => isOpen(choices, field) && (!isList(field) || isSelected(field));
  return [...needed, ...defaultChain(deepest?.element ?? start, isWanted, choices.focus)];
}

function checkPairs({ fields, notes }: Context, pairs: ListField[][]): void {
  const all = pairs.flat();
  for (const group of pairs) {
    for (const list of group) {
      const reason =
        (list.kind !== group[0].kind && 'arrays are paired by position and maps by key, so not with each other') ||
        (fields.route(list).list !== fields.route(group[0]).list && `it is not beside ${group[0].path}`) ||
        (all.indexOf(list) !== all.lastIndexOf(list) && 'it is in two groups');
      if (reason) throw new UsageError(`Cannot pair ${list.path}: ${reason}.`);
      if (list.kind === 'map' && !hasKeysOf(group[0], list)) {
        const message = `${list.path} has keys that ${group[0].path} lacks. Only the first of paired maps gives rows, so those entries are left out.`;
        notes.push({ code: 'unpaired-keys', severity: 'warning', path: list.path, message });
      }
    }
  }
}

/** As far as the counts show. */
function hasKeysOf(first: ListField, other: ListField): boolean {
  const [own, others] = [first.stats.fields, other.stats.fields];
  if (!own || !others) return presence(other.element.stats) <= presence(first.element.stats);
  return [...others].every(([key, node]) => own.has(key) && presence(node) <= presence(own.get(key)!));
}

function noteProducts({ fields, notes }: Context, groups: ListField[][]): void {
  const byParent = new Map<ListField[] | undefined, string[]>();
  for (const [list] of groups) {
    const above = fields.route(list).list;
    const parent = groups.find((group) => above && group.includes(above));
    byParent.set(parent, [...(byParent.get(parent) ?? []), elementPath(list)]);
  }
  for (const paths of byParent.values()) {
    if (paths.length < 2) continue;
    notes.push({
      code: 'multiplied',
      severity: 'warning',
      path: paths[1],
      message: `${paths.join(' and ')} are multiplied: each combination is a row, so sums count values more than once.`,
    });
  }
}
