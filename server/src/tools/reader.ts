import { faultNotes, loadRecipe, openDataset, recipeFileName } from '../api';
import type { Dataset, Flattening, Host, Note, Recipe } from '../api';
import type { Task } from '../common/task';
import { confinedFiles, type ConfinedFiles } from '../host/confined';
import type { DataInput } from './tool';

export interface Loaded {
  dataset: Dataset;
  recipe: Recipe;
  /** About the input, which no plan knows. */
  notes: Note[];
}

interface Kept {
  key: string;
  files: ConfinedFiles;
  dataset: Dataset;
  planned?: { key: string; flattening: Flattening };
}

/** Reads within some folders. It keeps the last data set while its files stay the same, so a next page is quick. */
export class Reader {
  private kept: Kept | undefined;

  constructor(
    private readonly host: Host,
    readonly folders: string[],
  ) {}

  async load(input: DataInput, task?: Task): Promise<Loaded> {
    const { paths, recipeFile, skipInvalid, encoding, asData } = input;
    const files = confinedFiles(this.folders);
    const host = { ...this.host, files };
    // Apart from the data's files, so that an edit of the recipe does not count as a change of the data.
    const recipeHost = { ...this.host, files: confinedFiles(this.folders) };
    const recipe = { ...(recipeFile !== undefined && (await loadRecipe(recipeHost, recipeFile))), ...input.recipe };

    const key = JSON.stringify([paths, skipInvalid, encoding, asData]);
    if (this.kept?.key !== key || this.kept.files.hasChanged()) {
      await this.release();
      const options = { host, recipe, skipInvalid, encoding, task };
      const dataset = await openDataset({ paths }, { ...options, asData: asData ? 'always' : undefined });
      this.kept = { key, files, dataset };
    }
    const { dataset } = this.kept;
    const unused = recipeFile === undefined && paths.length === 1 ? await unusedRecipe(recipeHost, paths[0]) : [];
    return { dataset, recipe, notes: [...dataset.notes, ...faultNotes(dataset), ...unused] };
  }

  async flatten(input: DataInput, task?: Task): Promise<Loaded & { flattening: Flattening }> {
    const loaded = await this.load(input, task);
    const kept = this.kept!;
    const key = JSON.stringify(loaded.recipe);
    if (kept.planned?.key !== key) kept.planned = { key, flattening: await kept.dataset.flatten(loaded.recipe, task) };
    const { flattening } = kept.planned;
    return { ...loaded, flattening, notes: [...loaded.notes, ...flattening.plan.notes] };
  }

  async release(): Promise<void> {
    const { kept } = this;
    this.kept = undefined;
    await kept?.dataset.close();
  }
}

async function unusedRecipe({ files }: Host, dataPath: string): Promise<Note[]> {
  const path = recipeFileName(dataPath);
  if ((await files.identityOf(path)) === undefined) return [];
  const message = `The recipe ${path} is not applied. Give it as "recipeFile" for the table that the editor shows.`;
  return [{ code: 'recipe-unused', severity: 'info', message }];
}
