import { refuse } from '../../schema/text/usql/cursor';
import type { Node } from '../../schema/text/usql/syntax';
import { column, type Expression } from '../../targets/spark/expression';
import type { Item, Ordering, Select } from '../parse/script';
import { chain, named, type Frame, type Operand } from '../program/program';
import type { Translation } from '../translation';
import { directed, lowerCondition, lowerData } from '../values/lower';
import { columnAt, nodesIn, signatureOf, type NamedValue, type Scope, type Source } from '../values/scope';
import { fixedCount } from '../values/value';
import { lowerFrom } from './from';
import { Grouping, isGrouped } from './grouping';
import { columnsOf, lowerScalar, workingNames, type Rowset } from './rowset';

export function lowerSelect(select: Select, translation: Translation): Rowset {
  const from = lowerFrom(select.from, translation);
  const rows: Scope = { translation, sources: from.sources };
  let frame = select.where ? chain(from.frame, 'filter', lowerCondition(select.where, rows)) : from.frame;

  const grouping = isGrouped(select) ? new Grouping(select, rows) : undefined;
  const scope = grouping?.scope ?? { ...rows, allowsWindows: true };
  const values = select.items.flatMap((item) => valuesFor(item, scope, grouping));
  const stars = select.items
    .flatMap((item) => (item.kind === 'all' ? sourcesFor(item, scope) : []))
    .flatMap(({ open }) => (open ? [open] : []));
  const having = select.having && lowerCondition(select.having, scope);
  const { keys, hidden } = sortKeys(select, values, scope);
  if (grouping) frame = grouping.apply(frame);
  if (having) frame = chain(frame, 'filter', having);

  const shown = [...values, ...hidden];
  const given = grouping?.columns ?? (from.sources.length === 1 ? from.sources[0].columns : []);
  const isUnchanged =
    !from.sources.some(({ open }) => open) &&
    shown.length === given.length &&
    shown.every(({ name, code }, at) => name === given[at].name && code.kind === 'column' && code.path.at(-1) === name);
  if (!isUnchanged) {
    const unknown = stars.map((qualifier): Operand => ({
      kind: 'builtin',
      name: 'col',
      args: [[...qualifier, '*'].join('.')],
    }));
    frame = chain(frame, 'select', ...unknown, ...shown.map(({ name, code }) => named(name, code)));
  }
  if (select.distinct) frame = chain(frame, 'distinct');
  frame = ordered(frame, keys, select.ordering, translation);
  if (hidden.length) frame = chain(frame, 'drop', ...hidden.map(({ name }) => name));
  return { frame, columns: columnsOf(values, translation, select), open: stars.length > 0 };
}

/** `ORDER BY`, `OFFSET` and `FETCH`. In both engines nulls come first, and strings sort by their UTF-8 bytes. */
export function ordered(
  frame: Frame,
  keys: Expression[],
  { offset, fetch }: Ordering,
  translation: Translation,
): Frame {
  const count = (node: Node): number =>
    translation.attempt(
      node,
      () => fixedCount(lowerScalar(node, translation), 'a number of rows'),
      (reason) => refuse(reason, node),
    );
  let result = keys.length ? chain(frame, 'orderBy', ...keys) : frame;
  if (offset && count(offset)) result = chain(result, 'offset', count(offset));
  return fetch ? chain(result, 'limit', count(fetch)) : result;
}

function sourcesFor(item: Item & { kind: 'all' }, { sources }: Scope): Source[] {
  const found = sources.filter(({ alias }) => !item.of || alias === item.of);
  return found.length ? found : refuse(`There is no rowset ${item.of} here.`, item);
}

function valuesFor(item: Item, scope: Scope, grouping?: Grouping): NamedValue[] {
  if (item.kind === 'all') {
    const values = sourcesFor(item, scope).flatMap(({ columns }) => columns);
    return grouping ? values.map((value) => ({ ...grouping.keyFor(value), name: value.name })) : values;
  }
  const node = item.value;
  // C# names an expression after its last member.
  const name =
    item.alias ??
    (node.kind === 'name' || node.kind === 'member' ? node.name : refuse('This value needs a name. Add AS.', item));
  return [{ ...lowerData(node, scope), name }];
}

/** A key that is not among the selected columns is selected too, as a `hidden` one. */
function sortKeys(select: Select, values: NamedValue[], scope: Scope): { keys: Expression[]; hidden: NamedValue[] } {
  const hidden: NamedValue[] = [];
  const newName = workingNames(values);
  const shown = (node: Node): NamedValue | undefined =>
    node.kind === 'name' ? values.find(({ name }) => name === node.name) : undefined;
  const keys = select.ordering.keys.map((key) => {
    const signature = (): string => signatureOf(key.value, scope);
    const item = shown(key.value)
      ? undefined
      : select.items.find((each) => each.kind === 'value' && signatureOf(each.value, scope) === signature());
    const itemName = item?.kind === 'value' ? (item.alias ?? columnAt(item.value, scope, true)?.name) : undefined;
    const name = shown(key.value)?.name ?? itemName;
    if (name !== undefined) return directed(column(name), key);
    const value = lowerData(key.value, { ...scope, computed: (node) => shown(node) ?? scope.computed?.(node) });
    hidden.push({ ...value, name: newName('sort_key') });
    const usesOthers = nodesIn(key.value).some((node) => node.kind === 'name' && !shown(node) && columnAt(node, scope));
    if (select.distinct && usesOthers) refuse('With DISTINCT, ORDER BY takes only the selected columns.', key.value);
    return directed(column(hidden.at(-1)!.name), key);
  });
  return { keys, hidden };
}
