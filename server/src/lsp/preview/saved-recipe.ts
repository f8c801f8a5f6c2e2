import { access } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../common/errors';
import type { Recipe } from '../../plan/recipe/recipe';
import { tidy } from '../../plan/recipe/edits';
import { recipeFileName } from '../../plan/recipe/file';
import type { Input } from '../../protocol/editor';
import { pathOf, type DataStore } from '../data-store';

export interface SavedRecipe {
  /** The choices in the file, or the defaults where there is no file or it is broken. */
  recipe: Recipe;
  /** The file's name, when there is one. */
  name?: string;
  problem?: Pick<InputError, 'message' | 'place'>;
}

/** Only one file or folder on disk has a place for its recipe. */
export function recipePathOf(input: Input): string | undefined {
  const path = input.kind === 'uris' && input.uris.length === 1 ? pathOf(input.uris[0]) : undefined;
  return path && recipeFileName(path);
}

export async function findRecipe(store: DataStore, input: Input): Promise<SavedRecipe> {
  const path = recipePathOf(input);
  const name =
    path &&
    (await access(path).then(
      () => basename(path),
      () => undefined,
    ));
  try {
    // What the file records about itself and the data is not a choice, and is written afresh on each save.
    return { recipe: tidy({ ...(await store.recipeFor(input)), version: undefined, fields: undefined }), name };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = `${name} is not applied. ${error.reason}`;
    return { recipe: tidy(store.defaultRecipe()), name, problem: { message, place: error.place } };
  }
}
