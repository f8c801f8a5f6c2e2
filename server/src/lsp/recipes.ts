import { basename } from 'node:path';
import { findRecipe, recipeFileName, type Host, type Recipe } from '../api';
import { tidy } from '../api/editing';
import { InputError } from '../common/errors';
import { draftKey, urisIn, type Draft, type DraftChange, type Input, type Settings } from '../protocol/editor';
import { pathOf } from './data-store';

export interface SavedRecipe {
  /** The choices in the file, or those of the first screen where there is no file or it is broken. */
  recipe: Recipe;
  /** The file's name, when there is one. */
  name?: string;
  /** Why the file is not applied. */
  failure?: string;
}

export interface RecipeInUse {
  recipe: Recipe;
  source: 'draft' | 'file' | 'settings';
}

/** Only one file or folder on disk has a place for its recipe. */
function dataPathOf(input: Input): string | undefined {
  const uris = urisIn(input);
  return uris.length === 1 ? pathOf(uris[0]) : undefined;
}

export function recipePathOf(input: Input): string | undefined {
  const path = dataPathOf(input);
  return path && recipeFileName(path);
}

/** What a file records about itself and the data is not a choice, and is written afresh on each save. */
const choicesIn = (recipe: Recipe): Recipe => tidy({ ...recipe, version: undefined, fields: undefined });

/** What a draft notes of the recipe that it was made from. */
export function basisOf({ recipe, name, failure }: SavedRecipe): string {
  return name === undefined || failure !== undefined ? '' : JSON.stringify(recipe);
}

/** Whether a recipe was saved, by hand or by someone else, after the draft was made. */
export function isSuperseded({ basis }: Draft, saved: SavedRecipe): boolean {
  return basis !== undefined && basisOf(saved) !== '' && basisOf(saved) !== basis;
}

/** Which recipe applies to some data: the draft of its preview, the file beside it, or the user's settings. */
export class Recipes {
  private readonly drafts = new Map<string | undefined, Draft>();

  constructor(
    private readonly host: Host,
    private readonly settings: () => Settings,
  ) {}

  setDraft({ key, draft }: DraftChange): void {
    if (draft) this.drafts.set(key, draft);
    else this.drafts.delete(key);
  }

  /** Settings never change a saved recipe, so that it gives the same table to everyone and on the command line. */
  fromSettings(): Recipe {
    const { names, separator } = this.settings();
    return tidy({ names: names === 'short' ? names : undefined, separator });
  }

  firstScreen(): Recipe {
    return tidy({ ...this.fromSettings(), focus: true });
  }

  /** Throws `InputError` when the saved recipe is broken. */
  async inUse(input: Input, { drafts = true } = {}): Promise<RecipeInUse> {
    const found = await this.find(input);
    const draft = drafts ? this.drafts.get(draftKey(urisIn(input))) : undefined;
    if (draft?.recipe && !(found && isSuperseded(draft, found))) return { recipe: draft.recipe, source: 'draft' };
    if (found) return { recipe: found.recipe, source: 'file' };
    // Once the user has seen a table, code gives that table.
    return { recipe: draft ? this.firstScreen() : this.fromSettings(), source: 'settings' };
  }

  /** What a preview starts from. */
  async saved(input: Input): Promise<SavedRecipe> {
    try {
      return (await this.find(input)) ?? { recipe: this.firstScreen() };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const name = basename(recipePathOf(input)!);
      return { recipe: this.firstScreen(), name, failure: `${name} is not applied. ${error.reason}` };
    }
  }

  private async find(input: Input): Promise<SavedRecipe | undefined> {
    const path = dataPathOf(input);
    const found = path === undefined ? undefined : await findRecipe(this.host, path);
    return found && { recipe: choicesIn(found.recipe), name: basename(found.path) };
  }
}
