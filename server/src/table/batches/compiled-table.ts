import { InputError } from '../../common/errors';
import { MAX_PRODUCT_ROWS } from '../../common/limits';
import { formatCount } from '../../common/wording';
import type { Ref, Table } from '../../plan/plan';
import { valuesIn } from '../../plan/traversal';
import { identity } from '../../read/values/values';
import type { Nodes } from '../nodes/nodes';
import type { LoadedPiece } from '../piece-reader';
import type { Batch } from './batch';
import { evaluatorOf, testerOf, type Evaluator, type Scopes } from './evaluate';
import { Expander, type ListPaths } from './expander';
import { Frame, Items } from './frame';
import { Path } from './path';

/** A batch holds about this many cells at most, so that its arrays stay in the processor's cache. */
const BATCH_CELLS = 1 << 17;
const [FEWEST_ROWS, MOST_ROWS] = [64, 1 << 14];

/** All that decides a table's cells. */
export type TableRules = Pick<Table, 'expansions' | 'columns' | 'filter'>;

/** Makes a table's rows from the records of a piece, for JSON and Parquet alike. */
export class CompiledTable implements Scopes {
  private readonly record = new Path(0);
  private readonly scopes = new Map<number, ListPaths>();
  private readonly expanders: Expander[];
  private readonly testers: ((frame: Frame) => Uint8Array)[];
  private readonly evaluators: Evaluator[];
  private readonly rowsAtOnce: number;
  /** The same rows without columns, if two of the expansions multiply. */
  private readonly product: CompiledTable | undefined;

  constructor(private readonly table: TableRules) {
    const { expansions, columns, filter = [] } = table;
    this.expanders = expansions.map((expansion, nth) => {
      const expander = new Expander(expansion, nth + 1, (ref) => this.pathOf(ref));
      for (const paths of expander.lists) this.scopes.set(paths.list.scope, paths);
      return expander;
    });
    this.testers = filter.map((condition) => testerOf(condition, this));
    this.evaluators = columns.map(({ value }) => evaluatorOf(value, this));
    this.rowsAtOnce = Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, Math.ceil(BATCH_CELLS / columns.length)));
    const multiplies = new Set(this.expanders.map(({ parentLevel }) => parentLevel)).size < expansions.length;
    if (multiplies) this.product = columns.length > 0 ? new CompiledTable({ expansions, columns: [] }) : this;
  }

  pathOf({ scope, steps }: Ref): Path {
    return (this.scopes.get(scope)?.element ?? this.record).reach(steps);
  }

  keyPathOf(scope: number): Path {
    return this.scopes.get(scope)!.key;
  }

  /** The piece's rows that pass the filter, in order. */
  *frames(piece: LoadedPiece): Generator<Frame> {
    this.product?.countUnfiltered(piece);
    for (const records of this.recordsOf(piece)) yield* this.expanded(Frame.of(records), 0);
  }

  batchOf(frame: Frame): Batch {
    return { length: frame.length, columns: this.evaluators.map((evaluate) => evaluate(frame)) };
  }

  count(piece: LoadedPiece): number {
    if (this.testers.length === 0) return this.countUnfiltered(piece);
    let rows = 0;
    for (const frame of this.frames(piece)) rows += frame.length;
    return rows;
  }

  /** In a frame of one row: the value that a column comes from, and then each around it. */
  trail(frame: Frame, column: number): Nodes[] {
    const values = valuesIn(this.table.columns[column].value);
    const [ref] = values.flatMap((each) =>
      'ref' in each ? [each.ref] : 'scope' in each ? [{ scope: each.scope, steps: [] }] : [],
    );
    const trail: Nodes[] = [];
    for (let path: Path | undefined = ref ? this.pathOf(ref) : this.record; path; path = path.parent) {
      trail.push(frame.levels[path.level].items.at(path));
    }
    return trail;
  }

  private *recordsOf({ records, recordsAtOnce, setting }: LoadedPiece): Generator<Items> {
    const step = Math.min(this.rowsAtOnce, recordsAtOnce);
    for (let first = 0; first < records.length; first += step) {
      const positions = identity(records.length).subarray(first, first + step);
      yield new Items(setting, [[this.record, records.take(positions)]], positions);
    }
  }

  private *expanded(frame: Frame, done: number): Generator<Frame> {
    if (done < this.expanders.length) {
      for (const longer of this.expanders[done].expand(frame, this.rowsAtOnce)) yield* this.expanded(longer, done + 1);
      return;
    }
    const verdicts = this.testers.map((tester) => tester(frame));
    const all = identity(frame.length);
    const passing = verdicts.reduce((rows, passes) => rows.filter((row) => passes[row]), all);
    if (passing.length > 0) yield passing.length < all.length ? frame.take(passing) : frame;
  }

  /** Makes no row, and so can refuse a product before it is begun. */
  private countUnfiltered(piece: LoadedPiece): number {
    const { recordsBefore, label } = piece.setting.piece;
    let total = 0;
    for (const records of this.recordsOf(piece)) {
      const counts = this.rowsOf(records, 0);
      for (let nth = 0; nth < counts.length; nth++) {
        total += counts[nth];
        if (!this.product || counts[nth] <= MAX_PRODUCT_ROWS) continue;
        throw new InputError(
          `Multiplying the arrays of record ${formatCount(recordsBefore + records.positions[nth] + 1)} gives ` +
            `${formatCount(counts[nth])} rows, above the limit of ${formatCount(MAX_PRODUCT_ROWS)}. ` +
            'Pair them by position, or split into tables.',
          { file: label.name },
        );
      }
    }
    return total;
  }

  /** For each of a level's items, how many rows it is in. */
  private rowsOf(items: Items, level: number): Float64Array {
    const products = new Float64Array(items.positions.length).fill(1);
    this.expanders.forEach((expander, nth) => {
      if (expander.parentLevel !== level) return;
      const isInnermost = this.expanders.every(({ parentLevel }) => parentLevel !== nth + 1);
      const sums = new Float64Array(products.length);
      if (isInnermost) sums.set(expander.counts(items));
      for (const { parents, items: elements } of isInnermost ? [] : expander.elementsOf(items, MOST_ROWS)) {
        const counts = this.rowsOf(elements, nth + 1);
        for (let element = 0; element < counts.length; element++) sums[parents[element]] += counts[element];
      }
      for (let item = 0; item < products.length; item++) products[item] *= sums[item];
    });
    return products;
  }
}
