import { typeName } from '../../common/data-type';
import { UsageError } from '../../common/errors';
import { plural } from '../../common/wording';
import type { Task } from '../../common/task';
import { canonicalId, readChoices, type Choices } from '../../plan/recipe/choices';
import { makePlan, type Planned, type Subject } from '../../plan/make-plan';
import type { Column, Note, Origin, Plan, Suggestion, Table } from '../../plan/plan';
import type { Recipe } from '../../plan/recipe/recipe';
import { isAutomatic, SUGGESTION_STAGES } from '../../plan/readings/accepted';
import { acceptSuggestion } from '../../plan/readings/suggestions';
import { countCastLosses, isUncertain, type CastLosses } from '../cast-losses';
import type { Rows } from '../rows';
import { findUnique } from './uniqueness';

/** What planning asks of a data set. */
export interface PlanningData {
  subjectFor(choices: Choices, task?: Task): Promise<Subject>;
  rowsOf(table: Table, origin: Origin): Rows;
  /** Remembers which columns proved unique. */
  keyFacts: Map<string, boolean>;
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
      this.tableRows.set(table, this.data.rowsOf(this.plan.tables[table], this.plan.origin));
    return this.tableRows.get(table)!;
  }

  /** What casting a column would lose, before it is done. */
  async castLosses(columnId: string, type: string, task?: Task): Promise<CastLosses> {
    const id = canonicalId(columnId);
    const choices = readChoices({ ...this.recipe, cast: { ...this.recipe.cast, [id]: type } });
    const { tables, origin } = (await planWithKeys(this.data, choices, task)).plan;
    const table = tables.find(({ columns }) => columns.some((column) => column.id === id));
    const column = table?.columns.find((each) => each.id === id);
    if (!table || !column) throw new UsageError(`There is no column ${id}.`);
    if (!isUncertain(column.value)) return { failed: 0, rounded: 0 };
    return (await countCastLosses((probe) => this.data.rowsOf(probe, origin), table, [column], task))[0];
  }
}

export async function flatten(data: PlanningData, given: Recipe, task?: Task): Promise<Flattening> {
  const { auto, acceptKinds = [], ...chosen } = given;
  const isWanted = (suggestion: Suggestion, origin: Origin): boolean =>
    acceptKinds.some((kind) => kind === 'all' || kind === suggestion.kind) ||
    (auto === true && isAutomatic(suggestion, origin));
  const recipe = auto || acceptKinds.length > 0 ? await acceptAll(data, chosen, isWanted, task) : chosen;
  const planned = await planWithKeys(data, readChoices(recipe), task);
  const { tables, origin, notes } = planned.plan;
  for (const table of origin.files.length > 0 ? tables : []) {
    const columns = table.columns.filter((column) => isUncertain(column.value) && !column.id.includes('#link:'));
    if (columns.length === 0) continue;
    const losses = await countCastLosses((probe) => data.rowsOf(probe, origin), table, columns, task);
    notes.unshift(...columns.flatMap((column, nth) => lossNotes(column, losses[nth])));
  }
  return new Flattening(data, recipe, planned);
}

/** Accepts suggestions until none is left. One can uncover the next, as JSON in a string may hold dates. */
async function acceptAll(
  data: PlanningData,
  start: Recipe,
  isWanted: (suggestion: Suggestion, origin: Origin) => boolean,
  task?: Task,
): Promise<Recipe> {
  const planFor = async (recipe: Recipe): Promise<Planned> => {
    const choices = readChoices(recipe);
    return makePlan(await data.subjectFor(choices, task), choices);
  };
  const tried = new Set<string>();
  let recipe = start;
  for (let planned = await planFor(recipe); ;) {
    const { suggestions, origin } = planned.plan;
    const batch = nextBatch(suggestions.filter((each) => !tried.has(each.id) && isWanted(each, origin)));
    if (batch.length === 0) return recipe;
    for (const { id } of batch) tried.add(id);
    planned = await planFor(batch.reduce(acceptSuggestion, recipe));
    const { unfit } = planned;
    const fitting = batch.filter(({ kind, path }) => !unfit.some((each) => each.kind === kind && each.path === path));
    recipe = fitting.reduce(acceptSuggestion, recipe);
  }
}

function nextBatch(suggestions: Suggestion[]): Suggestion[] {
  const batches = SUGGESTION_STAGES.map((kinds: readonly string[]) =>
    suggestions.filter(({ kind }) => kinds.includes(kind)),
  );
  return batches.find((batch) => batch.length > 0) ?? [];
}

/** A split plan names the columns that might be keys; the rows then say which are. */
async function planWithKeys(data: PlanningData, choices: Choices, task?: Task): Promise<Planned> {
  const subject = await data.subjectFor(choices, task);
  const draft = makePlan(subject, choices);
  const facts = new Map<string, boolean>();
  for (const { table, keyCandidates } of subject.origin.files.length > 0 ? draft.splitTables : []) {
    const columns = table.columns.filter((column) => keyCandidates.includes(column.id));
    const question = (column: Column): string => JSON.stringify([table.expansions, column.value]);
    const open = columns.filter((column) => !data.keyFacts.has(question(column)));
    if (open.length > 0) {
      const answers = await findUnique(data.rowsOf({ ...table, columns: open }, subject.origin), task);
      open.forEach((column, nth) => data.keyFacts.set(question(column), answers[nth]));
    }
    for (const column of columns) facts.set(column.id, data.keyFacts.get(question(column))!);
  }
  return facts.size > 0 ? makePlan(subject, choices, facts) : draft;
}

function lossNotes({ id, name, type }: Column, { failed, rounded, example }: CastLosses): Note[] {
  const effects = [
    ...(failed > 0 ? [`turns ${plural(failed, 'value')} into NULL`] : []),
    ...(rounded > 0 ? [`drops digits of ${plural(rounded, 'value')}`] : []),
  ];
  if (effects.length === 0) return [];
  const message = `Casting ${name} to ${typeName(type)} ${effects.join(' and ')}, such as ${JSON.stringify(example)}.`;
  return [{ code: 'cast-loses', severity: 'warning', path: id, message }];
}
