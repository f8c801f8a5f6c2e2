import { Dataset, textSource } from '../../../server/src/api';
import { parseRecipe, saveRecipe } from '../../../server/src/plan/recipe/file';

/** `records` is JSON Lines, or a list of records. */
export async function flattened(records, recipe = {}) {
  const text = Array.isArray(records) ? records.map((record) => JSON.stringify(record)).join('\n') : records;
  return (await Dataset.open([textSource('in.jsonl', text)])).flatten(recipe);
}

export const savedFrom = ({ recipe, plan }) => parseRecipe(saveRecipe(recipe, plan), 'in.flatwise.json');

export const outcomeOf = ({ tables, notes }) => [
  // A saved key is no longer a guess.
  tables.map((table) => ({ ...table, keyIsGuessed: undefined })),
  notes.filter(({ severity }) => severity === 'warning'),
];
