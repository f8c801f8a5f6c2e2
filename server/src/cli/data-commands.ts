import { checkData, cleanRecords, InputError, loadRecipe, printSchema, saveRecipe, saveTexts } from '../api';
import type { SchemaFormat } from '../api';
import { plural } from '../common/wording';
import { nodeHost } from '../host';
import type { PlanFlags, ReadFlags } from './flags';
import { loadDataset, loadFlattening } from './load';
import { printable, type Terminal } from './terminal';

export async function schemaCommand(
  paths: string[],
  flags: ReadFlags & { format: SchemaFormat },
  terminal: Terminal,
): Promise<void> {
  const { plan } = await (await loadDataset(paths, flags, terminal)).flatten({ explode: [] });
  await terminal.print(printSchema(plan.record, flags.format));
  terminal.notes(plan.notes.filter(({ severity }) => severity === 'warning'));
}

export async function checkCommand(
  paths: string[],
  flags: ReadFlags & { recipe: string; format: 'text' | 'json' },
  terminal: Terminal,
): Promise<void> {
  const asJson = flags.format === 'json';
  const printJson = (report: object): Promise<void> => terminal.print(`${JSON.stringify(report, undefined, 2)}\n`);
  const check = async (): ReturnType<typeof checkData> => {
    const recipe = await loadRecipe(nodeHost(), flags.recipe);
    const dataset = await loadDataset(paths, flags, terminal, { recipe, needsRows: true });
    return checkData(dataset, recipe, flags.recipe, terminal.task);
  };
  const { verdict, notes } = await check().catch(async (error: unknown) => {
    // A job that reads the verdict gets one even when nothing could be compared.
    if (asJson && error instanceof InputError) await printJson({ passed: false, findings: [], error: error.message });
    throw error;
  });

  const { passed, findings } = verdict;
  if (asJson) await printJson(verdict);
  else
    for (const { fails, message } of findings)
      await terminal.print(`${fails ? 'fail' : 'note'}: ${printable(message)}\n`);
  terminal.notes(notes);
  const failures = findings.filter(({ fails }) => fails).length;
  if (!passed) throw new InputError(`The data does not fit ${flags.recipe}: ${plural(failures, 'problem')}.`);
  if (!asJson) await terminal.print(`The data fits ${flags.recipe}.\n`);
}

export async function recipeCommand(
  paths: string[],
  flags: PlanFlags & { out?: string },
  terminal: Terminal,
): Promise<void> {
  const { dataset, flattening } = await loadFlattening(paths, flags, terminal, { savesRecipe: true });
  const text = saveRecipe(flattening.recipe, flattening.plan);
  await (flags.out === undefined ? terminal.print(text) : saveTexts(dataset, [{ path: flags.out, text }]));
  terminal.notes(flattening.plan.notes);
}

export async function cleanCommand(
  paths: string[],
  flags: ReadFlags & { out?: string },
  terminal: Terminal,
): Promise<void> {
  const dataset = await loadDataset(paths, flags, terminal, { needsRows: true });
  terminal.notes(await cleanRecords(dataset, flags.out ?? terminal.output, terminal.task));
}
