import { Cancelled, UsageError } from '../../common/errors';
import { checkpoint, type Task } from '../../common/task';
import { testOf } from '../conditions';
import type { Row, Rows } from '../rows';
import { filterTest, type Filter } from './filter';
import { GrowingNumbers } from './growing';
import { sortedPositions } from './radix-sort';
import { SortKeys } from './sort-keys';

export interface ViewQuery {
  /** The first entry decides first. NULL comes last, and equal rows keep their order. */
  sort?: { column: number; descending?: boolean }[];
  /** A row must pass them all. */
  filters?: Filter[];
  /** Text that some cell must contain, ignoring case. */
  search?: string;
}

/** Rows numbered in the view's own order. */
export interface View extends Rows {
  sourceRow(row: number): number;
}

/** Sorted rows lie all over the source, so each fetch may cost a pass over it. Few and large is best. */
const FETCH_BYTES = 128 * 1024 * 1024;
const FIRST_FETCH_ROWS = 1000;
const CELL_OVERHEAD = 32;
const BATCH_ROWS = 4096;

/** Reads the columns that the query needs once, and then holds four bytes for each row that passes. */
export async function openView(rows: Rows, query: ViewQuery, task?: Task): Promise<View> {
  const { sort = [], filters = [], search = '' } = query;
  if (sort.length === 0 && filters.length === 0 && search === '') return wholeView(rows);
  const { columns } = rows.table;
  const named = [...new Set([...sort, ...filters].map(({ column }) => column))];
  const unknown = named.find((column) => !columns[column]);
  if (unknown !== undefined) throw new UsageError(`The table has no column ${unknown}.`);

  const slotOf = (column: number): number => (search ? column : named.indexOf(column));
  const tests = filters.map((filter) => ({
    slot: slotOf(filter.column),
    test: filterTest(filter, columns[filter.column]),
  }));
  const sorts = sort.map(({ column, descending = false }) => ({
    slot: slotOf(column),
    type: columns[column].type,
    descending,
  }));
  const found = testOf({ kind: 'contains', text: search });
  const passed = new GrowingNumbers();
  const keys = new SortKeys();
  let number = -1;
  for await (const batch of (search ? rows : rows.select(named)).batches(task)) {
    if (task?.signal?.aborted) throw new Cancelled();
    for (const row of batch) {
      number++;
      if (!tests.every(({ slot, test }) => test(row[slot])) || (search && !row.some(found))) continue;
      passed.push(number);
      if (sorts.length > 0) keys.startRow();
      for (const { slot, type, descending } of sorts) keys.add(row[slot], type, descending);
    }
  }

  const numbers = passed.finish();
  if (sorts.length === 0) return viewOf(rows, numbers, false);
  const order = await sortedPositions(keys.finish(), task);
  for (let at = 0; at < order.length; at++) order[at] = numbers[order[at]];
  return viewOf(rows, order, true);
}

function wholeView(rows: Rows): View {
  return {
    table: rows.table,
    unviewed: rows.unviewed,
    sourceRow: (row) => row,
    batches: (task) => rows.batches(task),
    count: (task) => rows.count(task),
    page: (start, length, task) => rows.page(start, length, task),
    pick: (rowNumbers, task) => rows.pick(rowNumbers, task),
    locate: (row, column) => rows.locate(row, column),
    select: (columns) => rows.select(columns),
  };
}

function viewOf(rows: Rows, numbers: Uint32Array, sorted: boolean): View {
  return {
    table: rows.table,
    sourceRow: (row) => numbers[row],
    batches: (task) => (sorted ? fetched(rows, numbers, task) : sifted(rows, numbers, task)),
    count: async () => numbers.length,
    page: (start, length, task) => rows.pick(numbers.subarray(start, start + length), task),
    pick: (rowNumbers, task) =>
      rows.pick(
        Array.from(rowNumbers, (row) => numbers[row]),
        task,
      ),
    locate: async (row, column) => (row < numbers.length ? rows.locate(numbers[row], column) : undefined),
    select: (columns) => viewOf(rows.select(columns), numbers, sorted),
  };
}

async function* sifted(rows: Rows, ascending: Uint32Array, task?: Task): AsyncIterable<Row[]> {
  let first = 0;
  let next = 0;
  for await (const batch of rows.batches(task)) {
    const kept: Row[] = [];
    while (ascending[next] < first + batch.length) kept.push(batch[ascending[next++] - first]);
    if (kept.length > 0) yield kept;
    if (next === ascending.length) return;
    first += batch.length;
  }
}

async function* fetched(rows: Rows, numbers: Uint32Array, task?: Task): AsyncIterable<Row[]> {
  for (let start = 0, length = FIRST_FETCH_ROWS; start < numbers.length;) {
    const picked = await rows.pick(numbers.subarray(start, start + length), { signal: task?.signal });
    for (let at = 0; at < picked.length; at += BATCH_ROWS) {
      checkpoint(task, (start + at) / numbers.length, 'Reading sorted rows');
      yield picked.slice(at, at + BATCH_ROWS);
    }
    start += length;
    let bytes = CELL_OVERHEAD;
    for (const row of picked) for (const cell of row) bytes += CELL_OVERHEAD + (cell?.length ?? 0);
    length = Math.ceil((length * FETCH_BYTES) / bytes);
  }
}
