// Spark's set operators already count null as equal to null.
import { listed } from '../../common/wording';
import { refuse } from '../../schema/text/usql/cursor';
import type { SetOperation } from '../parse/script';
import { chain, type Frame } from '../program/program';
import type { Translation } from '../translation';
import { convert, defaultOf } from '../values/conversions';
import type { NamedValue } from '../values/scope';
import { commonType, orNull } from '../values/types';
import { lowerQuery } from './query';
import { columnsOf, selected, valuesOf, type Column, type Rowset } from './rowset';

export function lowerSet(query: SetOperation, translation: Translation): Rowset {
  const [left, right] = [query.left, query.right].map((side) => lowerQuery(side, translation));
  if (left.open || right.open) {
    if (query.byName)
      refuse('BY NAME needs the columns of both sides, and one was not translated. In Spark, use unionByName.');
    return { frame: combined(query, left.frame, right.frame), columns: [], open: true };
  }
  const pairs = query.byName ? pairedByName(query, left, right) : pairedByPosition(left, right);
  const columns = pairs.map(([a, b]): Column => {
    const { name, type } = a ?? b!;
    return { name, type: a && b ? commonType(a.type, b.type) : orNull(type, type.name === 'string') };
  });
  const [first, second] = [left, right].map((side, which) => {
    const values = columns.map(({ name, type }, at) => {
      const own = pairs[at][which];
      return { ...(own ? convert(own, type) : defaultOf(type)), name: own?.name ?? name };
    });
    const isUnchanged =
      values.length === side.columns.length &&
      values.every(({ name, code }, at) => code.kind === 'column' && name === side.columns[at].name);
    return isUnchanged ? side.frame : selected(side.frame, values);
  });
  return { frame: combined(query, first, second), columns: columnsOf(columns, translation, query) };
}

function combined({ operator, all }: SetOperation, left: Frame, right: Frame): Frame {
  if (!operator.endsWith('UNION')) return chain(left, operator.toLowerCase() + (all ? 'All' : ''), right);
  return all ? chain(left, 'union', right) : chain(chain(left, 'union', right), 'distinct');
}

type Pair = [NamedValue | undefined, NamedValue | undefined];

function pairedByPosition(left: Rowset, right: Rowset): Pair[] {
  const others = valuesOf(right.columns);
  if (left.columns.length !== others.length)
    refuse(`One side has ${left.columns.length} columns and the other ${others.length}.`);
  return valuesOf(left.columns).map((value, at) => [value, others[at]]);
}

function pairedByName({ operator, byName: on = [] }: SetOperation, left: Rowset, right: Rowset): Pair[] {
  const [a, b] = [left, right].map(({ columns }) => new Map(valuesOf(columns).map((value) => [value.name, value])));
  const names = [...new Set([...a.keys(), ...b.keys()])];
  const shared = names.filter((name) => a.has(name) && b.has(name));
  const lacking = (on.length || operator === 'OUTER UNION' ? on : names).filter(
    (name) => name !== '*' && !shared.includes(name),
  );
  if (lacking.length) refuse(`Both sides must have ${listed(lacking)}.`);
  const unlisted = on.length && !on.includes('*') ? shared.filter((name) => !on.includes(name)) : [];
  if (unlisted.length) refuse(`Both sides have ${listed(unlisted)}, so ON must name that too, or end in *.`);
  if (!shared.length && operator !== 'OUTER UNION') refuse('The two sides have no column in common.');
  return (operator === 'OUTER UNION' ? names : shared).map((name) => [a.get(name), b.get(name)]);
}
