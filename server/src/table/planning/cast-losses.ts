import { isNumeric, typeName } from '../../common/data-type';
import type { Task } from '../../common/task';
import { plural } from '../../common/wording';
import type { LossNote } from '../../plan/check/losses';
import type { Planned } from '../../plan/make-plan';
import type { Column, Table, Value } from '../../plan/plan';
import { testedValues, typeOf, valuesIn, valuesOfTable } from '../../plan/traversal';
import { unconverted } from '../conversions';
import type { Rows } from '../rows';

/** Counted in rows of the table. */
export interface CastLosses {
  failed: number;
  rounded: number;
  /** A value that fails, or else one that loses digits. */
  example?: string;
}

interface Tally extends CastLosses {
  /** How many of `rounded` lose only leading zeros, as `01234` does. */
  unpadded: number;
  /** All that are not NULL before the cast. */
  values: number;
}

type RowsOf = (table: Table) => Rows;

const LONGEST_EXAMPLE = 80;

/** Whether only reading the rows can show what a value's conversions lose. */
export function isUncertain(value: Value): boolean {
  return valuesIn(value).some((each) => 'certain' in each && !each.certain);
}

/** Notes what each uncertain cast loses. One that loses nothing becomes certain, so that code guards it tomorrow. */
export async function settleCasts({ plan, tested }: Planned, rowsOf: RowsOf, task?: Task): Promise<void> {
  const notes = new Map<string, LossNote>();
  const lossless = new Set<Value>();
  for (const table of plan.tables) {
    const byId = new Map(
      [...tested.get(table)!, ...table.columns]
        .filter(({ value }) => isUncertain(value))
        .map((column) => [column.id, column]),
    );
    const columns = [...byId.values()].filter(({ id }) => !id.includes('#link:'));
    if (columns.length === 0) continue;
    const losses = await countCastLosses(rowsOf, table, columns, task);
    columns.forEach((column, nth) => {
      const note = lossNote(column, losses[nth]);
      if (note && !notes.has(column.id)) notes.set(column.id, note);
      // An engine may cast before it filters, and the rows that were left out may not fit.
      if (!note && !table.filter) lossless.add(column.value);
    });
  }
  // A link to a parent is the very value that the parent's column has.
  for (const value of plan.tables.flatMap(valuesOfTable).filter((each) => lossless.has(each))) {
    for (const each of valuesIn(value)) if ('certain' in each) each.certain = true;
  }
  plan.notes = [...notes.values(), ...plan.notes];
}

/** What the casts of these columns lose, in one pass. */
export async function countCastLosses(rowsOf: RowsOf, table: Table, columns: Column[], task?: Task): Promise<Tally[]> {
  const branches = columns.map(({ value }) => branchesOf(value).map(unconverted));
  const sources = columns.flatMap((column, nth) =>
    branches[nth].map(({ source }): Column => ({ ...column, value: source, type: typeOf(source) })),
  );
  // A condition on a cast would hide the very rows in which it fails.
  const filter = table.filter?.filter((condition) => !testedValues(condition).some(isUncertain));
  const losses = columns.map((): Tally => ({ failed: 0, rounded: 0, unpadded: 0, values: 0 }));
  for await (const batch of rowsOf({ ...table, columns: sources, filter }).batches(task)) {
    for (const row of batch) {
      let at = 0;
      branches.forEach((own, nth) => {
        const present = own.findIndex((_, branch) => row[at + branch] !== null);
        if (present >= 0) count(losses[nth], row[at + present]!, own[present].outcome, columns[nth]);
        at += own.length;
      });
    }
  }
  return losses;
}

function branchesOf(value: Value): Value[] {
  return value.kind === 'coalesce' ? value.values.flatMap(branchesOf) : [value];
}

function count(
  losses: Tally,
  text: string,
  outcomeOf: ReturnType<typeof unconverted>['outcome'],
  { type }: Column,
): void {
  const outcome = outcomeOf(text);
  losses.values++;
  if (outcome === 'failed') {
    if (losses.failed++ === 0) losses.example = text.slice(0, LONGEST_EXAMPLE);
    return;
  }
  if (outcome === 'exact' && !(isNumeric(type) && /^-?0\d/.test(text))) return;
  if (outcome === 'exact') losses.unpadded++;
  losses.rounded++;
  losses.example ??= text.slice(0, LONGEST_EXAMPLE);
}

function lossNote(
  { id, name, type }: Column,
  { failed, rounded, unpadded, values, example }: Tally,
): LossNote | undefined {
  const effects = [
    ...(failed > 0 ? [`turns ${plural(failed, 'value')} into NULL`] : []),
    ...(rounded > unpadded ? [`drops digits of ${plural(rounded - unpadded, 'value')}`] : []),
    ...(unpadded > 0 ? [`drops leading zeros of ${plural(unpadded, 'value')}`] : []),
  ];
  if (effects.length === 0) return undefined;
  const message = `Casting ${name} to ${typeName(type)} ${effects.join(' and ')}, such as ${JSON.stringify(example)}.`;
  return { code: 'cast-loses', severity: 'warning', path: id, message, nullShare: failed / values };
}
