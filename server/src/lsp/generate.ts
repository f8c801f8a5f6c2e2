import { generateCode, generateNestCode, targets } from '../api';
import { describePlace } from '../common/errors';
import { formatCount, plural } from '../common/wording';
import type { Task } from '../common/task';
import type { Note, Plan } from '../plan/plan';
import type { Recipe } from '../plan/recipe/recipe';
import { withRowsAt } from '../plan/recipe/edits';
import type { CodeParams, CodeResult, GeneratedCode, Input, Job, TargetChoice } from '../protocol/editor';
import { printSchema } from '../schema/text';
import { pathOf, type Data, type DataStore } from './data-store';

const WARNINGS_SHOWN = 3;
const UNSAVED_NAME = 'unsaved-data.json';
/** A tab stop after all those of the target. */
const LAST_STOP = 999;

export function targetChoices(job: Job): TargetChoice[] {
  return targets.flatMap(({ id, title, language, [job]: able }) => {
    if (!able) return [];
    const forms = 'forms' in able ? able.forms : [];
    const destinations = 'destinations' in able ? able.destinations : [];
    return [{ id, title, language, sources: able.sources, forms, destinations }];
  });
}

export function codeFor(store: DataStore, params: CodeParams, task?: Task): Promise<CodeResult> {
  const { job, input, target, explode, from, form, to } = params;
  return withData(store, input, task, async (data, recipe) => {
    if (job === 'nest') {
      const plan = await data.dataset.nest(recipe, task);
      const code = generateNestCode(plan, target, { from, to });
      // JSON has no comments in which to state its limits.
      const limits = code.language === 'json' ? code.limits.map((limit) => limit.message) : [];
      return { ...code, warnings: [...limits, ...warningsFor(data, plan.notes)] };
    }
    const { plan } = await data.dataset.flatten(explode ? withRowsAt(recipe, explode) : recipe, task);
    const code = await flattenCode(store, plan, { input, target, from, form }, task);
    return { ...code, warnings: warningsFor(data, plan.notes) };
  });
}

/** The code for a plan of `input`, as it will be on disk. Data that is in no file yet gets a blank for its name. */
export async function flattenCode(
  store: DataStore,
  plan: Plan,
  { input, target, from, form }: Pick<CodeParams, 'input' | 'target' | 'from' | 'form'>,
  task?: Task,
): Promise<GeneratedCode> {
  if (input.kind === 'uris' && pathOf(input.uris[0]) !== undefined) {
    return generateCode(await store.asSaved(plan, input, task), target, { from, form });
  }
  const files = plan.origin.files.map((file) => ({ ...file, name: UNSAVED_NAME }));
  const code = generateCode({ ...plan, origin: { ...plan.origin, files } }, target, { from, form });
  return { ...code, snippet: code.snippet.replaceAll(UNSAVED_NAME, () => `\${${LAST_STOP}:${UNSAVED_NAME}}`) };
}

export function schemaFor(store: DataStore, input: Input, task?: Task): Promise<string> {
  return withData(store, input, task, async ({ dataset }, recipe) => {
    const { plan } = await dataset.flatten(recipe, task);
    return printSchema(plan.record, 'tree');
  });
}

function warningsFor({ dataset, notes: ownNotes = [] }: Data, notes: Note[]): string[] {
  const all = [...ownNotes, ...notes].filter((note) => note.severity === 'warning').map((note) => note.message);
  const [first] = dataset.problems;
  if (first) {
    const broken = plural(dataset.skipped, 'broken record');
    all.unshift(`The code may lack the fields of ${broken}. ${describePlace(first.place)}: ${first.reason}`);
  }
  const hidden = all.length - WARNINGS_SHOWN;
  return hidden > 0 ? [...all.slice(0, WARNINGS_SHOWN), `The table's notes have ${formatCount(hidden)} more.`] : all;
}

async function withData<T>(
  store: DataStore,
  input: Input,
  task: Task | undefined,
  work: (data: Data, recipe: Recipe) => Promise<T>,
): Promise<T> {
  const recipe = await store.recipeFor(input);
  const data = await store.open(input, { task });
  try {
    return await work(data, recipe);
  } finally {
    await data.release();
  }
}
