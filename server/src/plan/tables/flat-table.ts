import { UsageError } from '../../common/errors';
import { allFields, isList, type ListField } from '../../schema/field';
import { isOpen, isReachable, type Context } from '../context';
import { defaultChain } from './default-rows';
import { elementPath } from '../field-index';
import { TableBuilder } from './table-builder';

/** The one table of a plan that is not split. */
export function buildFlatTable(context: Context): TableBuilder {
  const { fields, choices, start, rootLists } = context;
  const builder = new TableBuilder(fields, choices);
  for (const list of rootLists) builder.expand([list], false);
  const groups = explodedGroups(context);
  for (const group of groups) builder.expand(group, !choices.inner);

  const exploded = new Set(groups.flat());
  const rootList = rootLists.at(-1);
  if (rootList?.element === start && (rootList.kind === 'map' || choices.index)) {
    builder.add(builder.positionOf(rootList, []));
  }
  builder.addColumns(start, [], (list) => (exploded.has(list) ? 'rows' : 'json'));
  builder.addFileName();
  noteProducts(context, groups);
  return builder;
}

/** The lists that become rows, parents first. Paired arrays form one group. */
function explodedGroups(context: Context): ListField[][] {
  const { fields, choices, start, rootLists } = context;
  const listsAt = (paths: string[]): ListField[] =>
    paths.flatMap((path) => fields.list(path) ?? []).filter((list) => isReachable(context, list));
  const pairs = choices.pair.map((paths) => [...new Set(listsAt(paths))]).filter((group) => group.length > 0);
  checkPairs(context, pairs);

  const useDefault = choices.explode === undefined && pairs.length === 0;
  const chosen = useDefault ? defaultChain(start, (field) => isOpen(choices, field)) : listsAt(choices.explode ?? []);
  const wanted = new Set([...chosen, ...pairs.flat()].flatMap((list) => [...fields.listsAbove(list), list]));

  const groups: ListField[][] = [];
  for (const list of allFields(start).filter(isList)) {
    if (!wanted.has(list) || rootLists.includes(list) || groups.some((group) => group.includes(list))) continue;
    groups.push(pairs.find((group) => group.includes(list)) ?? [list]);
  }
  return groups;
}

function checkPairs({ fields }: Context, pairs: ListField[][]): void {
  const all = pairs.flat();
  for (const group of pairs) {
    for (const list of group) {
      const problem =
        (list.kind === 'map' && 'it is a map, whose entries have no position') ||
        (fields.route(list).list !== fields.route(group[0]).list && `it is not beside ${group[0].path}`) ||
        (all.indexOf(list) !== all.lastIndexOf(list) && 'it is in two groups');
      if (problem) throw new UsageError(`Cannot pair ${list.path}: ${problem}.`);
    }
  }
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
