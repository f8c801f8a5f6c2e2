import type { Plan, Step } from '../../plan/plan';
import { columnsUsing } from '../../plan/traversal';
import type { Limit } from '../target';
import type { Source, SourceContext, Syntax } from './dialect';
import { fileLimits, type Trait } from './file-limits';
import { listed } from '../../common/wording';
import { columnLocation } from './location';
import { selectClause } from './query';

/** A JSON value: an expression, then keys and positions within it. */
export interface JsonHandle {
  base: string;
  path: (string | number)[];
}

export type FindStep = Extract<Step, { kind: 'find' }>;

/** The steps that a path cannot take. Each returns an expression for a JSON value. */
export interface JsonMoves {
  /** The JSON that the string at `place` holds. */
  parse(handle: JsonHandle): string;
  /** The first element of the array at `place` whose `nameKey` is `name`. */
  find(handle: JsonHandle, step: FindStep): string;
}

export function handleOf(base: string): JsonHandle {
  return { base, path: [] };
}

/** A dialect's `step` for values that are all JSON. */
export function jsonStep(handle: JsonHandle, step: Step, moves: JsonMoves): JsonHandle {
  if (step.kind === 'parse') return handleOf(moves.parse(handle));
  if (step.kind === 'find') return { base: moves.find(handle, step), path: [step.valueKey] };
  return { base: handle.base, path: [...handle.path, step.kind === 'key' ? step.key : step.index] };
}

export interface JsonColumn {
  /** The JSON value that the column holds, where that is not the column itself. */
  value?(column: string): string;
  /** The column as text that can be sorted. */
  sortable(column: string): string;
  /** The record in a form that is quick to read again, and a clause that makes the engine compute it once. */
  unpack?: { expression(column: string): string; fence: string };
  /** What the engine cannot hold in a record, from `RECORD_TRAITS`. */
  unreadable: Trait[];
}

/** A dialect's `source` for a table whose column holds one record in each row. */
export function columnSource(syntax: Syntax, plan: Plan, context: SourceContext, json: JsonColumn): Source<JsonHandle> {
  const { table, column, tableName, schemaPrefix } = columnLocation(syntax, context.options);
  const valueOf = (sql: string): JsonHandle => handleOf(json.value?.(sql) ?? sql);
  const limits = [...fileLimits(plan.origin, syntax.title, json.unreadable), ...parquetLimits(syntax, plan)];
  const common = { table: tableName, schemaPrefix, taken: ['src'] };
  const own = `src.${column}`;
  const { numbered, recordsName } = context;
  if (!numbered && !json.unpack) return { ...common, from: `${table} AS src`, record: valueOf(own), limits };

  // Each table's query numbers the records anew, and only an order makes them agree.
  const number = numbered ? [`row_number() OVER (ORDER BY ${json.sortable(own)}) AS record_number`] : [];
  const select = selectClause([...number, `${json.unpack?.expression(own) ?? own} AS doc`]);
  return {
    ...common,
    records: `${select}\nFROM ${table} AS src${json.unpack ? `\n${json.unpack.fence}` : ''}`,
    from: `${recordsName} AS src`,
    record: valueOf('src.doc'),
    recordNumber: 'src.record_number',
    limits: numbered ? [...limits, orderLimit(plan)] : limits,
  };
}

function orderLimit({ tables }: Plan): Limit {
  const columns = columnsUsing(tables, 'record-number');
  const message = `A table has no order, so ${listed(columns)} numbers the records by their text. The numbers differ from the preview's, and change when the table does; choose a key column to avoid that.`;
  return { code: 'record-order', message, columns };
}

export function parquetLimits({ title }: Syntax, { origin }: Plan): Limit[] {
  const message = `This ${title} code reads JSON from a column, not Parquet. Load each row as a JSON document first.`;
  return origin.format === 'parquet' || origin.extract?.format === 'parquet' ? [{ code: 'parquet', message }] : [];
}
