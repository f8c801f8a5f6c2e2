import type { Dataset, Flattening } from '../../api';
import { UsageError } from '../../common/errors';
import type { Task } from '../../common/task';
import type { Table } from '../../plan/plan';
import type { Recipe } from '../../plan/recipe/recipe';
import type { Query } from '../../protocol/preview';
import type { Row, Rows } from '../../table/rows';
import { openView } from '../../table/view';

export const NO_QUERY: Query = { filters: [], search: '' };

/** A recipe applied to data. */
export interface Planned {
  dataset: Dataset;
  flattening: Flattening;
  /** The parts of the recipe that were left out. */
  misfits: { key: keyof Recipe; reason: string }[];
}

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

/** Applies as much of a recipe as suits the data, which may be half typed or only partly read. */
export async function planLeniently(dataset: Dataset, recipe: Recipe, task: Task): Promise<Planned> {
  const attempt = (tried: Recipe): Promise<Flattening | UsageError> =>
    dataset.flatten(tried, task).catch((error: unknown) => {
      if (error instanceof UsageError) return error;
      throw error;
    });
  const whole = await attempt(recipe);
  if (!(whole instanceof UsageError)) return { dataset, flattening: whole, misfits: [] };

  const planned: Planned = { dataset, flattening: await dataset.flatten({}, task), misfits: [] };
  let kept: Recipe = {};
  // These two decide which paths exist for the rest.
  for (const key of new Set(['accept', 'maps', ...Object.keys(recipe)] as (keyof Recipe)[])) {
    const tried = { ...kept, [key]: recipe[key] };
    const outcome = await attempt(tried);
    if (outcome instanceof UsageError) planned.misfits.push({ key, reason: outcome.message });
    else [kept, planned.flattening] = [tried, outcome];
  }
  return planned;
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
