import type { Query } from '../../program/program';
import { spellQuery } from '../../program/spell';
import { alignedList, selectClause, whereClause, withClause, type NamedQuery } from '../text/layout';
import type { Dialect, Records } from './dialect';
import { sqlSpellings } from './expressions';

export interface QueryContext<Handle> {
  dialect: Dialect<Handle>;
  records: Records<Handle>;
  /** Queries that go first in the `WITH` clause. */
  prelude: NamedQuery[];
  alias(wish: string): string;
}

/** The `SELECT` that returns one table, without a semicolon. */
export function writeQuery<Handle>(query: Query, { dialect, records, prelude, alias }: QueryContext<Handle>): string {
  const steps = [...prelude];
  let { from } = records;
  const { outputs, filter } = spellQuery(query, {
    record: records.record,
    steps: dialect.steps,
    expressions: sqlSpellings(dialect, records),
    unnest({ lists, keepEmpty, indexed }, sources) {
      const open = lists.map((list, nth) => ({ list, handle: sources[nth], alias: alias(list.alias) }));
      const made = dialect.unnest({ lists: open, keepEmpty, indexed, alias });
      if ('join' in made) from += `\n${made.join}`;
      else {
        const name = alias(`with_${lists[0].alias}`);
        steps.push({ name, query: `${selectClause(['*', ...made.select])}\nFROM ${from}` });
        from = name;
      }
      return made.elements.map((handle) => ({ handle, key: made.key, index: () => made.index! }));
    },
  });
  const columns = outputs.map(({ name, value }) =>
    value === dialect.identifier(name) ? [value] : [value, `AS ${dialect.identifier(name)}`],
  );
  return `${withClause(steps)}SELECT\n${alignedList(columns)}\nFROM ${from}${whereClause(filter)}`;
}
