import { UsageError } from '../../common/errors';
import type { Task } from '../../common/task';
import type { Planned, Subject } from '../../plan/make-plan';
import type { Origin, Plan, Table } from '../../plan/plan';
import { readChoices, type Choices } from '../../plan/recipe/choices';
import { canonicalId } from '../../plan/recipe/ids';
import type { Recipe } from '../../plan/recipe/recipe';
import type { Rows } from '../rows';
import { acceptAll } from './accept-all';
import { planWithAnswers } from './answers';
import { countCastLosses, isUncertain, settleCasts, type CastLosses } from './cast-losses';

/** What planning asks of a data set. */
export interface PlanningData {
  subjectFor(choices: Choices, task?: Task): Promise<Subject>;
  rowsOf(table: Table, origin: Origin): Rows;
}

/** A data set under one recipe. */
export class Flattening {
  readonly plan: Plan;
  private readonly tableRows = new Map<number, Rows>();

  constructor(
    private readonly data: PlanningData,
    /** With `auto` and `acceptKinds` replaced by what they accepted. */
    readonly recipe: Recipe,
    readonly planned: Planned,
  ) {
    this.plan = planned.plan;
  }

  rows(table = 0): Rows {
    if (!this.tableRows.has(table))
      this.tableRows.set(table, this.data.rowsOf(this.plan.tables[table], this.planned.sample));
    return this.tableRows.get(table)!;
  }

  /** What casting a column would lose, before it is done. */
  async castLosses(columnId: string, type: string, task?: Task): Promise<CastLosses> {
    const id = canonicalId(columnId);
    const choices = readChoices({ ...this.recipe, where: [], cast: { ...this.recipe.cast, [id]: type } });
    const planned = await plan(this.data, choices, task);
    const table = planned.plan.tables.find(({ columns }) => columns.some((column) => column.id === id));
    const column = table?.columns.find((each) => each.id === id);
    if (!table || !column) throw new UsageError(`There is no column ${id}.`);
    if (!isUncertain(column.value)) return { failed: 0, rounded: 0 };
    const [{ failed, rounded, example }] = await countCastLosses(
      (probe) => this.data.rowsOf(probe, planned.sample),
      table,
      [column],
      task,
    );
    return { failed, rounded, example };
  }
}

export async function flatten(data: PlanningData, given: Recipe, task?: Task): Promise<Flattening> {
  const recipe = await acceptAll(given, (choices) => plan(data, choices, task));
  const planned = await plan(data, readChoices(recipe), task);
  if (planned.sample.files.length > 0) await settleCasts(planned, (table) => data.rowsOf(table, planned.sample), task);
  return new Flattening(data, recipe, planned);
}

async function plan(data: PlanningData, choices: Choices, task?: Task): Promise<Planned> {
  const subject = await data.subjectFor(choices, task);
  return planWithAnswers(subject, choices, (table) => data.rowsOf(table, subject.origin), task);
}
