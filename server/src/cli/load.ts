import { faultNotes, loadRecipe, openDataset, unusedRecipeNotes } from '../api';
import type { Dataset, Flattening, Recipe } from '../api';
import { nodeHost } from '../host';
import { recipeFromFlags, type PlanFlags, type ReadFlags } from './flags';
import { refuseIdleFlags } from './mistakes';
import type { Terminal } from './terminal';

export interface LoadOptions {
  recipe?: Recipe;
  /** A JSON Schema or StructType is data too, to a command that wants rows. */
  needsRows?: boolean;
}

export async function loadDataset(
  paths: string[],
  { skipInvalid, encoding, threads, asData }: ReadFlags,
  terminal: Terminal,
  { recipe, needsRows }: LoadOptions = {},
): Promise<Dataset> {
  const dataset = await openDataset(
    { paths },
    {
      host: nodeHost({ threads }),
      asData: asData ? 'always' : needsRows ? 'json' : undefined,
      skipInvalid,
      encoding,
      recipe,
      task: terminal.task,
    },
  );
  terminal.notes([...dataset.notes, ...faultNotes(dataset)]);
  return dataset;
}

/** Reads the data and plans it as the flags say. */
export async function loadFlattening(
  paths: string[],
  flags: PlanFlags,
  terminal: Terminal,
  { needsRows = false, savesRecipe = false } = {},
): Promise<{ dataset: Dataset; flattening: Flattening }> {
  const host = nodeHost();
  const recipe = recipeFromFlags(flags, flags.recipe === undefined ? {} : await loadRecipe(host, flags.recipe));
  const dataset = await loadDataset(paths, flags, terminal, { recipe, needsRows });
  const flattening = await dataset.flatten(recipe, terminal.task);
  refuseIdleFlags(flags, flattening.plan);
  if (flags.recipe === undefined && !savesRecipe) terminal.notes(await unusedRecipeNotes(host, paths));
  return { dataset, flattening };
}
