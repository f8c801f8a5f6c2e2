import type { Row, Rows, Table } from '../../api';
import { openView } from '../../api/editing';
import type { Task } from '../../common/task';
import type { Query } from '../../protocol/preview';
import type { Planned } from '../planned';

export const NO_QUERY: Query = { filters: [], search: '' };

/** One of a plan's tables. */
export interface Tabled extends Planned {
  tableRevision: number;
  rows: Rows;
  /** Its first rows. */
  head: Row[];
  totalRows?: number;
}

/** What the grid has on show. Never changed, so a request can hold it while the session moves on. */
export interface Shown extends Tabled {
  revision: number;
  query: Query;
  view: Rows;
  rowCount: number;
}

/** The parts of a query whose columns the table has. */
export function queryFor({ columns }: Table, { sort, filters, search }: Query): Query {
  const exists = ({ column }: { column: string }): boolean => columns.some(({ id }) => id === column);
  return { sort: sort && exists(sort) ? sort : undefined, filters: filters.filter(exists), search };
}

export function applyQuery(rows: Rows, { sort, filters, search }: Query, task: Task): Promise<Rows> {
  const indexOf = (column: string): number => rows.table.columns.findIndex(({ id }) => id === column);
  return openView(
    rows,
    {
      sort: sort ? [{ column: indexOf(sort.column), descending: sort.descending }] : [],
      filters: filters.map(({ column, test, value }) => ({ column: indexOf(column), operator: test, value })),
      search,
    },
    task,
  );
}
