import { InputError, UsageError } from '../api';
import { plural } from '../common/wording';
import { writeAtomically } from '../host';
import { checkRecipe } from '../plan/check/check';
import { saveRecipe } from '../plan/recipe/file';
import { printSchema, type SchemaFormat } from '../schema/text';
import { writeCleanRecords } from '../table/clean';
import type { ByteSink } from '../table/rows';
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
  flags: ReadFlags & { recipe: string },
  terminal: Terminal,
): Promise<void> {
  const { flattening } = await loadFlattening(paths, flags, terminal, true).catch((error: unknown) => {
    // A recipe that cannot be applied at all, as when its root has gone, is a failed check.
    throw error instanceof UsageError ? new InputError(error.message, { file: flags.recipe }) : error;
  });
  const { recipe, plan } = flattening;
  const { passed, findings } = checkRecipe(recipe, plan);
  for (const { fails, message } of findings)
    await terminal.print(`${fails ? 'fail' : 'note'}: ${printable(message)}\n`);
  terminal.notes(plan.notes.filter(({ code }) => code === 'duplicate-keys'));
  const failures = findings.filter(({ fails }) => fails).length;
  if (!passed) throw new InputError(`The data does not fit ${flags.recipe}: ${plural(failures, 'problem')}.`);
  await terminal.print(`The data fits ${flags.recipe}.\n`);
}

export async function recipeCommand(
  paths: string[],
  flags: PlanFlags & { out?: string },
  terminal: Terminal,
): Promise<void> {
  const { recipe, plan } = (await loadFlattening(paths, flags, terminal)).flattening;
  await writeTo(flags.out, terminal, (sink) => sink.write(Buffer.from(saveRecipe(recipe, plan))));
  terminal.notes(plan.notes);
}

export async function cleanCommand(
  paths: string[],
  flags: ReadFlags & { out?: string },
  terminal: Terminal,
): Promise<void> {
  const { files } = await loadDataset(paths, flags, terminal, { needsRows: true });
  if (files.length === 0) throw new InputError('This is a schema, which has no records.', { file: paths[0] });
  await writeTo(flags.out, terminal, (sink) => writeCleanRecords(files, sink, terminal.task));
  const quirks = files.flatMap(({ facts }) => facts.quirks);
  if (quirks.includes('duplicate-keys')) terminal.say('warning', 'Of duplicate keys, only the last is kept.');
  if (quirks.includes('non-finite')) terminal.say('warning', 'NaN and Infinity are not JSON, so they became strings.');
  if (quirks.includes('lone-surrogate')) terminal.say('warning', 'Halves of surrogate pairs became U+FFFD.');
}

function writeTo(
  path: string | undefined,
  terminal: Terminal,
  write: (sink: ByteSink) => Promise<void>,
): Promise<void> {
  return path === undefined ? write(terminal.output) : writeAtomically(path, write);
}
