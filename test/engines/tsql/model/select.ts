import { compile, compileCondition } from './expressions';
import { forJson } from './for-json';
import { compileFrom, grouped } from './from';
import { Scope, type Expression, type Relation } from './scope';
import type { Session } from './session';
import { BIGINT, commonType, comparable, isText, SqlError, unmodelled } from './types';

const CLAUSES = ['node', 'expressions', 'from_', 'joins', 'where', 'group', 'order', 'for_'];

/** A function of all rows. `prepare` sees them before the expression is run for any. */
interface Across {
  prepare(visits: (() => void)[]): void;
}

export function compileSelect(node, session: Session, outer?: Scope): Relation {
  const { columns, ...relation } = compileUnion(node, session, outer);
  // Outside its query, a column's collation is implicit.
  const implicit = (type) => (type.collation ? { ...type, collation: { ...type.collation, explicit: false } } : type);
  const named = { ...relation, columns: columns.map(({ name, type }) => ({ name, type: implicit(type) })) };
  return node.for_ ? forJson(node.for_, named) : named;
}

function compileUnion(node, session: Session, outer?: Scope): Relation {
  const selects = [];
  for (; node.node === 'Union' && !node.distinct; node = node.this) selects.unshift(node.expression);
  const parts = [node, ...selects].map((select) => compileOne(select, session, outer));
  if (parts.length === 1) return parts[0];
  const [{ columns }] = parts;
  if (parts.some((part) => part.columns.length !== columns.length))
    throw new SqlError(205, 'The lists of a UNION differ');
  const typeAt = (at) => parts.map((part) => part.columns[at].type).reduce((one, other) => commonType([one, other]));
  return {
    columns: columns.map(({ name }, at) => ({ name, type: typeAt(at) })),
    rows: () => parts.flatMap(({ rows }) => rows()),
  };
}

function compileOne(node, session: Session, outer?: Scope): Relation {
  if (node.node !== 'Select') unmodelled(node.node);
  for (const clause of Object.keys(node)) if (!CLAUSES.includes(clause)) unmodelled(`clause ${clause}`);
  if (node.order && outer && !node.for_) throw new SqlError(1033, 'ORDER BY is invalid in a subquery');
  const scope = new Scope(session, outer);
  const tuples = compileFrom(node, scope);
  const where = node.where && compileCondition(node.where.this, scope);
  const sort = sorter(node.order, scope);

  const state = { position: 0, functions: [] as Across[], grouped: false };
  scope.touched.clear();
  scope.across = (call) => compileAcross(call, scope, state);
  const items = node.expressions.flatMap((item) => compileItem(item, scope));
  if (items.length > 4096) throw new SqlError(1056, 'The select list has more than 4096 elements');
  if (state.grouped && !node.group && scope.touched.size) throw new SqlError(8120, 'A column is not in an aggregate');
  const groupOf = node.group && keysOf(node.group.expressions, scope);

  const rows = () => {
    const all = tuples().map((tuple) => () => scope.sources.forEach((source, index) => (source.row = tuple[index])));
    const visits = sort(where ? all.filter((visit) => (visit(), where.run())) : all);
    const groups = groupOf ? [...grouped(visits, (visit) => JSON.stringify(groupOf(visit))).values()] : [visits];
    return groups.flatMap((group) => {
      for (const each of state.functions) each.prepare(group);
      return (state.grouped ? [group[0] ?? (() => {})] : group).map((visit, position) => {
        visit();
        state.position = position;
        return items.map(({ value }) => value.run());
      });
    });
  };
  const single = !node.group && (state.grouped || (!node.from_ && !where));
  return { columns: items.map(({ name, value: { type } }) => ({ name, type })), rows, single };
}

function compileItem(node, scope: Scope): { name?: string; value: Expression }[] {
  if (node.node === 'Alias') return [{ name: node.alias.this, value: compile(node.this, scope) }];
  if (node.node !== 'Column') return [{ value: compile(node, scope) }];
  if (node.this.node !== 'Star') return [{ name: node.this.this, value: compile(node, scope) }];
  const names = scope.source(node.table.this).columns.map(({ name }) => name);
  return names
    .filter((name) => !name.endsWith('()'))
    .map((name) => ({ name, value: scope.column(node.table.this, name) }));
}

function keysOf(nodes, scope: Scope) {
  const keys = nodes.map((key) => compile(key, scope));
  return (visit) => (visit(), keys.map((key) => comparable(key.run(), key.type)));
}

function sorter(order, scope: Scope) {
  if (!order) return (visits) => visits;
  if (order.expressions.some(({ desc }) => desc)) unmodelled('descending order');
  const keys = keysOf(
    order.expressions.map((key) => key.this),
    scope,
  );
  const compare = (a, b) => {
    const index = a.key.findIndex((value, position) => value !== b.key[position]);
    if (index < 0) return 0;
    return a.key[index] === null || (b.key[index] !== null && a.key[index] < b.key[index]) ? -1 : 1;
  };
  return (visits) =>
    visits
      .map((visit) => ({ visit, key: keys(visit) }))
      .sort(compare)
      .map(({ visit }) => visit);
}

function compileAcross(node, scope: Scope, state): Expression {
  const { across } = scope;
  const touched = [...scope.touched];
  scope.across = undefined;
  const compiled = node.node === 'Window' ? rowNumber(node, scope, state) : aggregate(node, scope);
  state.grouped ||= node.node !== 'Window';
  state.functions.push(compiled);
  scope.across = across;
  scope.touched.clear();
  for (const source of touched) scope.touched.add(source);
  return compiled;
}

function rowNumber(node, scope: Scope, state): Expression & Across {
  if (node.this.this !== 'ROW_NUMBER') unmodelled(`window function ${node.this.this}`);
  if (!node.order) throw new SqlError(4112, 'ROW_NUMBER must have ORDER BY');
  const sort = sorter(node.order, scope);
  const partitionOf = keysOf(node.partition_by ?? [], scope);
  let numbers;
  const prepare = (visits) => {
    const counts = new Map();
    const byVisit = new Map();
    for (const visit of sort(visits)) {
      const partition = JSON.stringify(partitionOf(visit).map((key) => key?.toString()));
      counts.set(partition, (counts.get(partition) ?? 0) + 1);
      byVisit.set(visit, String(counts.get(partition)));
    }
    numbers = visits.map((visit) => byVisit.get(visit));
  };
  return { type: BIGINT, prepare, run: () => numbers[state.position] };
}

/** COUNT_BIG(*); and MIN, MAX and STRING_AGG, which pass over NULL and give NULL for no rows. */
function aggregate(node, scope: Scope): Expression & Across {
  const call = node.node === 'WithinGroup' ? node.this : node;
  if (JSON.stringify(call).includes('"node":"Subquery"'))
    throw new SqlError(130, 'An aggregate cannot hold a subquery');
  let result;
  if (call.this === 'COUNT_BIG')
    return { type: BIGINT, prepare: (visits) => (result = String(visits.length)), run: () => result };
  const [value, separator] = call.expressions.map((arg) => compile(arg, scope));
  if (!isText(value.type)) unmodelled('aggregate but of text');
  const sort = sorter(node.expression, scope);
  const prepare = (visits) => {
    const values = sort(visits).flatMap((visit) => (visit(), value.run() ?? []));
    result = !values.length
      ? null
      : separator
        ? values.join(separator.run())
        : values.sort().at(call.this === 'MIN' ? 0 : -1);
    if (value.type.length !== Infinity && result?.length > 4000)
      throw new SqlError(9829, 'The result exceeded 8000 bytes');
  };
  return { type: { ...value.type, json: false }, prepare, run: () => result };
}
