import { fitsVersionOne } from '../readings/accepted';
import { readSavedField } from '../check/field-types';
import { listPath } from './ids';
import type { Recipe } from './recipe';

/** The highest version of the recipe format that this release reads. */
export const RECIPE_VERSION = 2;

const VERSION_TWO_KEYS: (keyof Recipe)[] = [
  'focus',
  'filePath',
  'layout',
  'case',
  'join',
  'joinWith',
  'spread',
  'select',
  'where',
  'acceptKinds',
];
const VERSION_ONE_CAST = /^(boolean|integer|double|text|date|timestamp|instant|decimal\(.*\))$/;

/** The lowest version that can say all of a recipe, so that an older release opens it whole or refuses it clearly. */
export function versionOf(recipe: Recipe): number {
  const { pair = [], maps = {}, fields = {}, drop = [], rename, cast } = recipe;
  const ids = [...drop, ...Object.keys({ ...rename, ...cast })];
  const isVersionOne =
    VERSION_TWO_KEYS.every((key) => recipe[key] === undefined) &&
    (recipe.accept ?? []).every(fitsVersionOne) &&
    !pair.flat().some((path) => maps[listPath(path)]) &&
    !ids.some((id) => id.includes('#partition:')) &&
    Object.values(fields).every((entry) => readSavedField(entry).percentLost === undefined) &&
    Object.values(cast ?? {}).every((type) => VERSION_ONE_CAST.test(type));
  return isVersionOne ? 1 : RECIPE_VERSION;
}
