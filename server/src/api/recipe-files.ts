import type { Note } from '../plan/plan';
import { parseRecipe, recipeFileName } from '../plan/recipe/file';
import type { Recipe } from '../plan/recipe/recipe';
import { readText } from '../read/encoding';
import type { Host } from '../source/host';

/** Throws `InputError` for a recipe that is missing or broken. */
export async function loadRecipe(host: Host, path: string): Promise<Recipe> {
  const source = await host.files.open(path);
  try {
    return parseRecipe(await readText(source), path);
  } finally {
    await source.close?.();
  }
}

/** The recipe that is saved beside a file or folder. Throws `InputError` for one that is broken. */
export async function findRecipe(host: Host, dataPath: string): Promise<{ path: string; recipe: Recipe } | undefined> {
  const path = await recipeBeside(host, dataPath);
  return path === undefined ? undefined : { path, recipe: await loadRecipe(host, path) };
}

/** For a shell that applies a recipe only when it is named: says that the editor shows another table. */
export async function unusedRecipeNotes(host: Host, paths: string[]): Promise<Note[]> {
  const path = paths.length === 1 ? await recipeBeside(host, paths[0]) : undefined;
  if (path === undefined) return [];
  const message = `The recipe ${path} is not applied. Add --recipe ${path} for the table that the editor shows.`;
  return [{ code: 'recipe-unused', severity: 'info', message }];
}

async function recipeBeside({ files }: Host, dataPath: string): Promise<string | undefined> {
  const path = recipeFileName(dataPath);
  return (await files.identityOf(path)) === undefined ? undefined : path;
}
