import { Dataset, type ByteSource, type Flattening } from '../api';
import { describePlace } from '../common/errors';
import { plural } from '../common/wording';
import { nodeHost, openInputs, refuseToReplace } from '../host';
import { readText } from '../host/text';
import type { Recipe } from '../plan/recipe/recipe';
import { parseRecipe } from '../plan/recipe/file';
import { REST_UNREAD } from '../read/json/faults';
import { MAX_SCHEMA_BYTES, readSchemaText } from '../schema/text';
import { recipeFromFlags, type PlanFlags, type ReadFlags } from './flags';
import { refuseIdleFlags } from './mistakes';
import type { Terminal } from './terminal';

const PROBLEMS_SHOWN = 5;

export interface LoadOptions {
  recipe?: Recipe;
  /** A JSON Schema or StructType is data too, to a command that wants rows. */
  needsRows?: boolean;
}

export async function loadDataset(
  paths: string[],
  flags: ReadFlags & { out?: string },
  terminal: Terminal,
  options: LoadOptions = {},
): Promise<Dataset> {
  const ignored: string[] = [];
  const sources = await openInputs(paths, (path) => ignored.push(path));
  if (flags.out !== undefined) refuseToReplace(sources, [flags.out]);
  if (ignored.length > 0) {
    terminal.say(
      'note',
      `Passed over ${plural(ignored.length, 'file')} not named as JSON or Parquet, such as ${ignored[0]}.`,
    );
  }
  const declared = sources.length === 1 && !flags.asData && (await asSchema(sources[0], terminal, options.needsRows));
  if (declared) return declared;

  const { skipInvalid, encoding } = flags;
  const host = nodeHost({ threads: flags.threads });
  const dataset = await Dataset.open(sources, {
    host,
    skipInvalid,
    encoding,
    recipe: options.recipe,
    task: terminal.task,
  });
  for (const { place, reason } of dataset.problems.slice(0, PROBLEMS_SHOWN)) {
    terminal.say('warning', `${describePlace(place)}: ${reason}`);
  }
  if (dataset.skipped > 0) {
    const rest = dataset.problems.some(({ reason }) => reason.endsWith(REST_UNREAD)) ? ', and all after it' : '';
    terminal.say('warning', `Skipped ${plural(dataset.skipped, 'invalid record')}${rest}.`);
  }
  return dataset;
}

async function asSchema(source: ByteSource, terminal: Terminal, needsRows = false): Promise<Dataset | undefined> {
  if (source.size > MAX_SCHEMA_BYTES) return undefined;
  const text = await readText(source);
  if (needsRows && /^\s*[[{]/.test(text)) {
    const advice = 'Give "schema" and "code" --as-data for the same table.';
    if (isSchemaText(text))
      terminal.say('note', `${source.name} looks like a schema, and is read as data here. ${advice}`);
    return undefined;
  }
  const schema = readSchemaText(text, { fileName: source.name });
  return schema && Dataset.declare(schema.shape, { ...schema, name: schema.name ?? source.name });
}

function isSchemaText(text: string): boolean {
  try {
    return readSchemaText(text, { fileName: '' }) !== undefined;
  } catch {
    // Only text that was recognised as a schema can be a broken one.
    return true;
  }
}

async function loadRecipe(flags: PlanFlags): Promise<Recipe> {
  if (flags.recipe === undefined) return recipeFromFlags(flags);
  const [source] = await openInputs([flags.recipe]);
  return recipeFromFlags(flags, parseRecipe(await readText(source), flags.recipe));
}

/** Reads the data and plans it as the flags say. */
export async function loadFlattening(
  paths: string[],
  flags: PlanFlags,
  terminal: Terminal,
  needsRows = false,
): Promise<{ dataset: Dataset; flattening: Flattening }> {
  const recipe = await loadRecipe(flags);
  const dataset = await loadDataset(paths, flags, terminal, { recipe, needsRows });
  const flattening = await dataset.flatten(recipe, terminal.task);
  refuseIdleFlags(flags, flattening.plan);
  return { dataset, flattening };
}
