import { compile, compileCondition } from './expressions';
import { openJson } from './openjson';
import { openRowset } from './openrowset';
import type { Relation, Scope, Source } from './scope';
import { compileSelect } from './select';
import { BIGINT, commonType, comparable, SqlError, unmodelled } from './types';

/** A row of each source so far. */
type Tuple = unknown[][];

/** Adds the sources to the scope, and returns a function that joins them. */
export function compileFrom(select, scope: Scope): () => Tuple[] {
  if (!select.from_) return () => [[]];
  const first = addSource(select.from_.this, scope);
  const narrow = first.stored && scope.outer ? indexed : first.rowsOfFiles && eliminated;
  const firstRows = (select.where && narrow?.(select.where.this, first, scope)) || first.rows;
  const steps = (select.joins ?? []).map((join) => (join.this.node === 'Lateral' ? apply : fullJoin)(join, scope));
  return () =>
    steps.reduce(
      (tuples, step) => step(tuples),
      firstRows().map((row) => [row]),
    );
}

function addSource(table, scope: Scope, visible = scope): Source {
  const alias = table.alias?.this.this ?? (table.this.node === 'Parameter' ? '@' : undefined);
  return scope.add(alias, relationOf(table, visible));
}

function relationOf(table, scope: Scope): Relation {
  const body = table.node === 'Subquery' ? table : table.this;
  if (body.node === 'Subquery') return compileSelect(body.this, scope.session, scope);
  if (body.node === 'OpenJSON') return openJson(body, scope);
  if (body.node !== 'Anonymous') return scope.session.table(table);
  if (body.this === 'OPENROWSET') return openRowset(body, scope.session);
  return body.this === 'STRING_SPLIT' ? stringSplit(body, scope) : unmodelled(`table function ${body.this}`);
}

function visit(scope: Scope, tuple: Tuple): void {
  tuple.forEach((row, index) => (scope.sources[index].row = row));
}

function apply({ this: lateral }, scope: Scope) {
  const source = addSource(lateral, scope);
  return (tuples: Tuple[]) =>
    tuples.flatMap((tuple) => {
      visit(scope, tuple);
      const rows = source.single && !source.isRead ? [[]] : source.rows();
      return (rows.length || lateral.cross_apply ? rows : [undefined]).map((row) => [...tuple, row]);
    });
}

function fullJoin(join, scope: Scope) {
  if (join.side !== 'FULL' || join.on.node !== 'EQ') unmodelled('join but FULL JOIN on equality');
  const width = scope.sources.length;
  // Unlike APPLY, a join cannot name the sources to its left.
  const source = addSource(join.this, scope, scope.outer);
  compileCondition(join.on, scope);
  const [right, left] = [join.on.this, join.on.expression].map((side) => compile(side, scope));
  return (tuples: Tuple[]) => {
    const rows = source.rows();
    const byKey = grouped(rows, (row) => ((source.row = row), comparable(right.run(), right.type)));
    const unmatched = new Set(rows);
    const joined = tuples.flatMap((tuple) => {
      visit(scope, tuple);
      const matches = byKey.get(comparable(left.run(), left.type)) ?? [undefined];
      return matches.map((row) => (unmatched.delete(row), [...tuple, row]));
    });
    return [...joined, ...[...unmatched].map((row) => [...Array(width).fill(undefined), row])];
  };
}

export function grouped(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(row);
  }
  return groups;
}

const terms = (node) => (node.node === 'And' ? [...terms(node.this), ...terms(node.expression)] : [node]);

/** Files that fail a test of filename() and filepath() alone are not opened. */
function eliminated(where, source: Source, scope: Scope) {
  const isOfFile = (term) => !JSON.stringify(term).includes('"node":"Column"');
  const tests = terms(where).flatMap((term) => (isOfFile(term) ? compileCondition(term, scope) : []));
  return () => source.rowsOfFiles((row) => ((source.row = row), tests.every((test) => test.run())));
}

/** Only for speed: narrows a table's rows by WHERE's equalities with outer values. WHERE still decides. */
function indexed(where, source: Source, scope: Scope) {
  const side = (node) => {
    scope.touched.clear();
    return { ...compile(node, scope), own: scope.touched.has(source) };
  };
  const pairs = terms(where)
    .filter(({ node }) => node === 'EQ')
    .map((term) => [side(term.this), side(term.expression)])
    .filter(([left, right]) => left.own && !right.own);
  const types = pairs.map((pair) => commonType(pair.map(({ type }) => type)));
  const keyOf = (index) => pairs.map((pair, position) => comparable(pair[index].run(), types[position])).join();
  const byKey = grouped(source.rows(), (row) => ((source.row = row), keyOf(0)));
  return () => byKey.get(keyOf(1)) ?? [];
}

/** Its order is not promised, so the model reverses it. */
function stringSplit({ expressions }, scope: Scope): Relation {
  const [text, separator, ordinal] = expressions.map((arg) => compile(arg, scope));
  if (separator.type.length !== 1) throw new SqlError(214, 'The separator must be one character');
  return {
    columns: [
      { name: 'value', type: text.type },
      ...(ordinal?.run() === '1' ? [{ name: 'ordinal', type: BIGINT }] : []),
    ],
    rows: () => (text.run()?.split(separator.run()) ?? []).map((part, index) => [part, String(index + 1)]).reverse(),
  };
}
