import { refuse } from '../../schema/text/usql/cursor';
import type { Node } from '../../schema/text/usql/syntax';
import { column } from '../../targets/spark/expression';
import type { FromOf } from '../parse/script';
import { choose, fn, method, term } from '../program/code';
import { chain, named, type Operand } from '../program/program';
import type { Translation } from '../translation';
import { aggregateNamed } from '../values/aggregates';
import { convert } from '../values/conversions';
import { lowerData } from '../values/lower';
import { equals } from '../values/operators';
import { columnAt, nodesIn, type NamedValue, type Scope } from '../values/scope';
import { commonType, simple } from '../values/types';
import { constantOf } from '../values/value';
import { columnsOf, lowerScalar, type Relation, type Rowset } from './rowset';

/** The columns that none of the nodes names. */
function othersOf(nodes: Node[], scope: Scope): NamedValue[] {
  if (scope.sources.some(({ open }) => open)) {
    refuse('This needs all the columns of a rowset that was not translated. In Spark, use pivot or unpivot.');
  }
  const used = nodes.map((node) => columnAt(node, scope));
  return scope.sources.flatMap(({ columns }) => columns).filter((value) => !used.includes(value));
}

const each = (values: NamedValue[]): Operand[] => values.map(({ name, code }) => named(name, code));

/** One aggregate for each column. Spark's own `pivot` could not give them the script's names. */
export function lowerPivot(from: FromOf<'pivot'>, { frame, sources }: Relation, translation: Translation): Rowset {
  const scope = { translation, sources };
  const keys = othersOf([from.key, ...nodesIn(from.aggregate)], scope);
  const { use, translate } = aggregateNamed(from.aggregate, false);
  if (use !== 'any' || from.aggregate.window)
    refuse('PIVOT is translated for aggregates that ignore nulls.', from.aggregate);
  const key = lowerData(from.key, scope);
  const [value = constantOf('int', 1)] = from.aggregate.args.map((arg) => lowerData(arg, scope));
  const cells = from.columns.map(({ name, value: wanted }) => {
    const code = choose([[equals(key, lowerScalar(wanted, translation)), value.code]]);
    const call = { name: from.aggregate.name, distinct: from.aggregate.distinct, args: [{ code, type: value.type }] };
    return { ...translate({ ...call, over: (code) => code }), name };
  });
  return {
    frame: chain(chain(frame, 'groupBy', ...each(keys)), 'agg', ...each(cells)),
    columns: columnsOf([...keys, ...cells], translation, from),
  };
}

export function lowerUnpivot(from: FromOf<'unpivot'>, { frame, sources }: Relation, translation: Translation): Rowset {
  const scope = { translation, sources };
  const kept = othersOf(from.columns, scope);
  const values = from.columns.map((node) => columnAt(node, scope) ?? refuse('There is no such column.', node));
  const type = values.map((value) => value.type).reduce(commonType);
  const rows = values.map((value) => ({
    kind: 'struct' as const,
    fields: [
      { name: from.value, value: convert(value, type).code },
      { name: from.key, value: term(value.name) },
    ],
  }));
  const unpivoted = chain(frame, 'select', ...each(kept), fn('inline', fn('array', ...rows)));
  const added = [
    { name: from.value, type },
    { name: from.key, type: simple('string') },
  ];
  return {
    frame:
      from.nulls || !type.nullable ? unpivoted : chain(unpivoted, 'filter', method(column(from.value), 'isNotNull')),
    columns: columnsOf([...kept, ...added], translation, from),
  };
}
