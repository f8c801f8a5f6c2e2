import { InputError, UsageError } from '../common/errors';
import type { Task } from '../common/task';
import { checkRecipe, type Verdict } from '../plan/check/check';
import type { Note } from '../plan/plan';
import type { Recipe } from '../plan/recipe/recipe';
import type { Dataset } from './dataset';

/** Whether data still fits the recipe saved as `recipeFile`. `notes` tell of losses that fail no check. */
export async function checkData(
  dataset: Dataset,
  recipe: Recipe,
  recipeFile: string,
  task?: Task,
): Promise<{ verdict: Verdict; notes: Note[] }> {
  const flattening = await dataset.flatten(recipe, task).catch((error: unknown) => {
    // A recipe that cannot be applied at all, as when its root has gone, is a failed check.
    throw error instanceof UsageError ? new InputError(error.message, { file: recipeFile }) : error;
  });
  const { plan } = flattening;
  const notes = plan.notes.filter(({ code }) => code === 'duplicate-keys');
  return { verdict: checkRecipe(flattening.recipe, plan), notes };
}
