// Edits of which columns a table has, and in what order.
import { isWithin } from '../../common/json-path';
import { childrenOf, type Field } from '../../schema/field';
import { FieldIndex } from '../field-index';
import type { Plan } from '../plan';
import { ancestorsOf, canonicalId } from './ids';
import type { Recipe } from './recipe';

export function excluding(paths: string[] = [], path: string): string[] {
  return paths.filter((other) => canonicalId(other) !== path);
}

export function including(paths: string[] | undefined, path: string): string[] {
  return [...excluding(paths, path), path];
}

/** Only these, even those that were dropped. With none, all columns again. */
export function withSelection(recipe: Recipe, plan: Plan, paths: string[]): Recipe {
  const select = [...new Set(paths.map(canonicalId))];
  return { ...recipe, select, drop: undropping(recipe.drop, plan, select) };
}

export function withMoved(recipe: Recipe, plan: Plan, moved: string[], before: string | undefined): Recipe {
  const ids = plan.tables.flatMap(({ columns }) => columns.map(({ id }) => id));
  const moving = new Set(moved.map(canonicalId));
  const isMoved = (id: string): boolean => ancestorsOf(id).some((path) => moving.has(path));
  const found = before === undefined ? -1 : ids.findIndex((id) => isWithin(id, canonicalId(before)));
  const at = found < 0 ? ids.length : found;
  const staying = (some: string[]): string[] => some.filter((id) => !isMoved(id));
  return {
    ...recipe,
    select: [...new Set([...staying(ids.slice(0, at)), ...ids.filter(isMoved), ...staying(ids.slice(at))])],
  };
}

/** Undoes whatever hides a field: its own drop or a parent's, the selection, or the focus. */
export function withRestored(recipe: Recipe, plan: Plan, path: string): Recipe {
  const restored = { ...selecting(recipe, path), drop: undropping(recipe.drop, plan, [path]) };
  const isLeftOut = plan.notes.some((note) => note.code === 'left-out' && note.path === path);
  return isLeftOut ? { ...restored, keepJson: including(recipe.keepJson, path) } : restored;
}

/** With `path` in the selection, if there is one. */
export function selecting(recipe: Recipe, path: string): Recipe {
  const { select } = recipe;
  return !select || select.some((other) => isWithin(path, canonicalId(other)))
    ? recipe
    : { ...recipe, select: [...select, path] };
}

/** With each selected value within one of `wholes` replaced by that whole, which is to be one column. */
export function foldingSelection(recipe: Recipe, wholes: string[]): Recipe {
  const folded = (path: string): string => wholes.find((whole) => isWithin(canonicalId(path), whole)) ?? path;
  return { ...recipe, select: recipe.select && [...new Set(recipe.select.map(folded))] };
}

/** A dropped parent of one of `paths` gives way to its other children. */
function undropping(drop: string[] = [], plan: Plan, paths: string[]): string[] {
  const fields = new FieldIndex(plan.record);
  const [wanted, onTheWay] = [new Set(paths), new Set(paths.flatMap(ancestorsOf))];
  const stillDropped = (path: string, field?: Field): string[] => {
    if (!onTheWay.has(path)) return [path];
    return wanted.has(path) || !field ? [] : childrenOf(field).flatMap((child) => stillDropped(child.path, child));
  };
  return drop.map(canonicalId).flatMap((path) => stillDropped(path, fields.get(path)));
}
