import { isNumeric, type DataType } from '../../common/data-type';
import { Cancelled } from '../../common/errors';
import type { Task } from '../../common/task';
import type { Cell, Rows } from '../rows';
import { Histogram, type Bin } from './histogram';
import { compareOf, isTemporal, type Compare } from '../order';
import { ValueCounts } from './value-counts';

export interface Profile {
  rows: number;
  nulls: number;
  /** Absent above 1,000. */
  distinct?: number;
  /** Exact cells, for numbers and times. */
  min?: string;
  max?: string;
  distribution:
    /** The commonest values. Unless `exact`, the counts are lower bounds. */
    | { kind: 'values'; top: { value: string; count: number }[]; exact: boolean }
    /** For many distinct numbers or times. NaN and the infinities are in no bin. */
    | { kind: 'histogram'; bins: Bin[] };
}

const TOP_VALUES = 8;

/** One pass, in memory that does not grow with the rows. */
export async function profileColumns(rows: Rows, columns: number[], task?: Task): Promise<Profile[]> {
  const profilers = columns.map((column) => new Profiler(rows.table.columns[column].type));
  for await (const batch of rows.select(columns).batches(task)) {
    if (task?.signal?.aborted) throw new Cancelled();
    for (const [slot, profiler] of profilers.entries()) for (const row of batch) profiler.add(row[slot]);
  }
  return profilers.map((profiler) => profiler.finish());
}

class Profiler {
  private rows = 0;
  private nulls = 0;
  private readonly counts = new ValueCounts();
  private readonly histogram?: Histogram;
  private readonly compare: Compare;
  private min?: { cell: string; position: number };
  private max?: { cell: string; position: number };

  constructor(type: DataType) {
    if (isNumeric(type) || isTemporal(type)) this.histogram = new Histogram(type);
    this.compare = compareOf(type);
  }

  add(cell: Cell): void {
    this.rows++;
    if (cell === null) return void this.nulls++;
    const { histogram, min, max } = this;
    if (!histogram || this.counts.exact) this.counts.add(cell);
    if (!histogram || cell === 'NaN') return;
    const position = histogram.add(cell);
    if (!min || (position <= min.position && this.compare(cell, min.cell) < 0)) this.min = { cell, position };
    if (!max || (position >= max.position && this.compare(cell, max.cell) > 0)) this.max = { cell, position };
  }

  finish(): Profile {
    const { rows, nulls, counts, histogram } = this;
    const { distinct, exact } = counts;
    const distribution: Profile['distribution'] =
      histogram && (distinct ?? Infinity) > TOP_VALUES
        ? { kind: 'histogram', bins: histogram.bins() }
        : { kind: 'values', top: counts.top(TOP_VALUES), exact };
    return { rows, nulls, distinct, min: this.min?.cell, max: this.max?.cell, distribution };
  }
}
