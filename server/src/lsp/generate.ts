import { cleanRecords, faultNotes, generateNestCode, printSchema, targets, writeCode } from '../api';
import type { Dataset, Note, Plan } from '../api';
import { groupNotes, withRowsAt } from '../api/editing';
import { describePlace, InputError } from '../common/errors';
import type { Task } from '../common/task';
import { formatCount, plural } from '../common/wording';
import type { CodeChoice, CodeParams, CodeResult, GeneratedCode, Input, Job, TargetChoice } from '../protocol/editor';
import { urisIn } from '../protocol/editor';
import { nameOf } from './data-store';
import { heldText } from './held-text';
import { describeMisfit, planLeniently, type Planned } from './planned';
import type { Services } from './services';
import { translatedCode } from './translate';

const WARNINGS_SHOWN = 3;

export function targetChoices(job: Job): TargetChoice[] {
  return targets.flatMap(({ id, title, language, support, group, [job]: able }) => {
    if (!able) return [];
    const forms = 'forms' in able ? able.forms : [];
    const destinations = 'destinations' in able ? able.destinations : [];
    return [{ id, title, language, support, group, sources: able.sources, forms, destinations }];
  });
}

export async function codeFor(services: Services, params: CodeParams, task?: Task): Promise<CodeResult> {
  const { job, input, target, explode, from, to } = params;
  if (params.translate) {
    const [uri] = urisIn(input);
    const script = services.documents.get(uri);
    if (!script) throw new InputError('Open the script to translate it.', { file: nameOf(uri) });
    return translatedCode(script, target);
  }
  return withPlan(services, { job, input, explode }, task, async (planned) => {
    const { dataset, flattening } = planned;
    if (job === 'nest') {
      const plan = await dataset.nest(flattening.recipe, task);
      const code = generateNestCode(plan, target, { from, to });
      // JSON has no comments in which to state its caveats.
      const caveats = code.language === 'json' ? code.limits.map(({ message }) => message) : [];
      return { ...code, warnings: [...caveats, ...warningsFor(planned, plan.notes)] };
    }
    const code = await flattenCode(dataset, flattening.plan, params);
    return { ...code, warnings: warningsFor(planned, flattening.plan.notes) };
  });
}

export async function flattenCode(
  dataset: Dataset,
  plan: Plan,
  { target, from, form, onDrift, keepColumns, fragment, holdsData }: CodeChoice,
): Promise<GeneratedCode> {
  const inline = holdsData ? await heldText(dataset) : undefined;
  return writeCode(dataset, plan, target, { from, form, onDrift, keepColumns, fragment, inline });
}

export function schemaFor(services: Services, input: Input, task?: Task): Promise<string> {
  return withPlan(services, { input }, task, async ({ flattening }) => printSchema(flattening.plan.record, 'tree'));
}

/** Returns what the user should know of the file that it wrote. */
export async function clean({ store }: Services, input: Input, path: string, task?: Task): Promise<string[]> {
  const { dataset, release } = await store.open(input, { task, asData: 'json' });
  try {
    const notes = await cleanRecords(dataset, path, task);
    return [...faultNotes(dataset).slice(-1), ...dataset.notes, ...notes].map(({ message }) => message);
  } finally {
    await release();
  }
}

function warningsFor({ dataset, misfits }: Planned, notes: Note[]): string[] {
  const warnings = [...dataset.notes, ...notes].filter((note) => note.severity === 'warning');
  const all = [...misfits.map(describeMisfit), ...groupNotes(warnings).map(({ summary }) => summary)];
  const [first] = dataset.faults;
  if (first) {
    const broken = plural(dataset.skipped, 'broken record');
    all.unshift(`The code may lack the fields of ${broken}. ${describePlace(first.place)}: ${first.reason}`);
  }
  const hidden = all.length - WARNINGS_SHOWN;
  return hidden > 0 ? [...all.slice(0, WARNINGS_SHOWN), `The table's notes have ${formatCount(hidden)} more.`] : all;
}

async function withPlan<T>(
  { store, recipes }: Services,
  { job, input, explode }: Pick<CodeParams, 'input' | 'explode'> & { job?: Job },
  task: Task | undefined,
  work: (planned: Planned) => Promise<T>,
): Promise<T> {
  // A draft is of a table, and would leave fields out of the documents.
  const inUse = await recipes.inUse(input, { drafts: job !== 'nest' });
  const recipe = explode ? withRowsAt(inUse.recipe, explode) : inUse.recipe;
  const { dataset, release } = await store.open(input, { task });
  try {
    // A draft gives what its preview gives. A saved recipe gives what the command line gives, or fails as that does.
    if (inUse.source === 'draft') return await work(await planLeniently(dataset, recipe, task));
    return await work({ dataset, flattening: await dataset.flatten(recipe, task), misfits: [] });
  } finally {
    await release();
  }
}
