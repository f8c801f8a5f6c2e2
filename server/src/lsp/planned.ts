import type { Dataset, Flattening, Recipe } from '../api';
import { UsageError } from '../common/errors';
import type { Task } from '../common/task';

/** A recipe applied to data. */
export interface Planned {
  dataset: Dataset;
  flattening: Flattening;
  /** The parts of the recipe that were left out. */
  misfits: { key: keyof Recipe; reason: string }[];
}

/** Applies as much of a recipe as suits the data, which may be half typed or only partly read. */
export async function planLeniently(dataset: Dataset, recipe: Recipe, task?: Task): Promise<Planned> {
  const attempt = (tried: Recipe): Promise<Flattening | UsageError> =>
    dataset.flatten(tried, task).catch((error: unknown) => {
      if (error instanceof UsageError) return error;
      throw error;
    });
  const whole = await attempt(recipe);
  if (!(whole instanceof UsageError)) return { dataset, flattening: whole, misfits: [] };

  const planned: Planned = { dataset, flattening: await dataset.flatten({}, task), misfits: [] };
  let kept: Recipe = {};
  // These two decide which paths exist for the rest.
  for (const key of new Set(['accept', 'maps', ...Object.keys(recipe)] as (keyof Recipe)[])) {
    const tried = { ...kept, [key]: recipe[key] };
    const outcome = await attempt(tried);
    if (outcome instanceof UsageError) planned.misfits.push({ key, reason: outcome.message });
    else [kept, planned.flattening] = [tried, outcome];
  }
  return planned;
}

export function describeMisfit({ key, reason }: Planned['misfits'][number]): string {
  return `The recipe's "${key}" is not applied. ${reason}`;
}
