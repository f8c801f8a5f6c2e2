import type { Recipe } from '../../../../server/src/plan/recipe/recipe';
import type { Case } from '../engine';

/** JSON Lines. A string is taken as JSON text, which keeps its numbers as written. */
export function jsonLines(records: unknown[]): string {
  return records.map((record) => `${typeof record === 'string' ? record : JSON.stringify(record)}\n`).join('');
}

/** A case for each recipe, named `name, label`. The label `default` adds nothing to the name. */
export function withRecipes(name: string, files: Case['files'], recipes: Record<string, Recipe> = { default: {} }) {
  return Object.entries(recipes).map(([label, recipe]): Case => ({
    name: label === 'default' ? name : `${name}, ${label}`,
    files,
    recipe,
  }));
}

export function casesOf(name: string, records: unknown[], recipes?: Record<string, Recipe>): Case[] {
  return withRecipes(name, { 'data.jsonl': jsonLines(records) }, recipes);
}
