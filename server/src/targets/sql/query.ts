import type { Query } from '../../program/program';
import { spellQuery, type SpelledGuard } from '../../program/spell';
import { alignedList, parenthesized, selectClause, whereClause, withClause, type NamedQuery } from '../text/layout';
import type { Dialect, Records } from './dialect';
import { caseOf, sqlSpellings } from './expressions';
import { entriesOf, NEVER } from './inspection';

export interface QueryContext<Handle> {
  dialect: Dialect<Handle>;
  records: Records<Handle>;
  alias(wish: string): string;
}

/** A `SELECT`, and the queries of its `WITH` clause. */
export interface Select {
  steps: NamedQuery[];
  select: string;
}

export function writeQuery<Handle>(query: Query, { dialect, records, alias }: QueryContext<Handle>): Select {
  const steps: NamedQuery[] = [];
  let { from } = records;
  const passes = (guards: SpelledGuard<string>[]): string[] => guardTests(dialect, guards);
  const { outputs, filter, guards, walk } = spellQuery(query, {
    record: records.record,
    steps: dialect.steps(records.loose),
    expressions: sqlSpellings(dialect, records),
    unnest({ lists, keepEmpty, indexed }, sources, takeGuards) {
      // A row that this join drops would never reach a guard in the WHERE clause.
      const [guard] = keepEmpty ? [] : passes(takeGuards());
      const open = lists.map((list, nth) => ({ list, handle: sources[nth], alias: alias(list.alias) }));
      if (guard) open[0].handle = dialect.provided(guard, sources[0]);
      const made = dialect.unnest({ lists: open, keepEmpty, indexed, alias, loose: records.loose });
      if ('join' in made) from += `\n${made.join}`;
      else {
        const name = alias(`with_${lists[0].alias}`);
        steps.push({ name, query: `${selectClause(['*', ...made.select])}\nFROM ${from}` });
        from = name;
      }
      return made.elements.map((handle) => ({ handle, key: made.key, index: () => made.index! }));
    },
  });

  if (query.inspection) {
    const { join, path, text } = dialect.inspector.toRows(
      entriesOf(dialect, query.inspection, walk, true),
      alias('found'),
    );
    return { steps, select: `SELECT ${path} AS path, ${text} AS problem\nFROM ${from}\n${join}` };
  }
  const columns = outputs.map(({ name, value }) =>
    value === dialect.identifier(name) ? [value] : [value, `AS ${dialect.identifier(name)}`],
  );
  // Each scope has a test of its own, which the engine can apply before the next join. The filter is part of the last,
  // or the engine could apply it first and hide a misfit.
  const scopes = [...new Set(guards.filter(({ test }) => test !== NEVER).map(({ scope }) => scope))].sort(
    (a, b) => a - b,
  );
  const tests = (scopes.length ? scopes : [0]).flatMap((scope, nth, all) =>
    guardTests(
      dialect,
      guards.filter((guard) => guard.scope === scope),
      nth === all.length - 1 ? filter : [],
    ),
  );
  return { steps, select: `SELECT\n${alignedList(columns)}\nFROM ${from}${whereClause(tests)}` };
}

/** Tests that fail the query where a guard is true, and else keep the rows that pass `filter`. */
function guardTests<Handle>(dialect: Dialect<Handle>, guards: SpelledGuard<string>[], filter: string[] = []): string[] {
  const branches = guards
    .filter(({ test }) => test !== NEVER)
    .flatMap(({ test, message }) => [
      `WHEN ${test}`,
      `THEN ${dialect.functions.refuse(dialect.string(message), test)}`,
    ]);
  return branches.length ? [caseOf([...branches, `ELSE ${filter.join('\n  AND ') || 'true'}`])] : filter;
}

/** Counts the rows of every level's query. */
export function countProblems(levels: Select[], count: string): Select {
  const all = parenthesized([levels.map(({ select }) => select).join('\nUNION ALL\n')]);
  const select = `SELECT path, problem, count(*) AS ${count}\nFROM ${all} AS problems\nGROUP BY path, problem\nORDER BY path, problem`;
  return { steps: levels.flatMap(({ steps }) => steps), select };
}

export function textOf({ steps, select }: Select, prelude: NamedQuery[]): string {
  return withClause([...prelude, ...steps]) + select;
}
