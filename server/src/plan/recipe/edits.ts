import { UsageError } from '../../common/errors';
import { isWithin } from '../../common/json-path';
import { parseCast } from '../columns/casts';
import {
  excluding,
  foldingSelection,
  including,
  selecting,
  withMoved,
  withRestored,
  withSelection,
} from './column-edits';
import { parseCondition, printCondition } from './conditions';
import { ancestorsOf, canonicalId, listPath, rowsPath } from './ids';
import type { Plan } from '../plan';
import type { Recipe } from './recipe';
import { isPartOfAll } from './accept-kinds';
import { acceptSuggestions } from '../readings/suggestions';

export { listPath };

export type RecipeOptions = Pick<
  Recipe,
  | 'inner'
  | 'index'
  | 'split'
  | 'focus'
  | 'fileColumn'
  | 'filePath'
  | 'names'
  | 'separator'
  | 'case'
  | 'joinWith'
  | 'layout'
>;

/** One step that a user takes. `rows`, `explode`, `pair` and `root` name a list by the path of its elements. */
export type RecipeEdit =
  /** One row for each element of this list and of no sibling; for `$`, one for each record. */
  | { kind: 'rows'; path: string }
  /** Explodes this list as well, which multiplies it with its exploded siblings. */
  | { kind: 'explode'; path: string }
  | { kind: 'pair'; path: string; sibling: string }
  /** `expand` undoes `keep-json`, `join` and `spread`. */
  | { kind: 'keep-json' | 'join' | 'spread' | 'expand' | 'drop' | 'restore'; path: string }
  /** Only these columns, objects and arrays, in this order. With none, all again. */
  | { kind: 'select'; paths: string[] }
  /** Without `before`, to the end. */
  | { kind: 'move'; columns: string[]; before?: string }
  | { kind: 'add-filter' | 'remove-filter'; condition: string }
  /** Several edits as one step. */
  | { kind: 'many'; edits: RecipeEdit[] }
  | { kind: 'map'; path: string; isMap: boolean }
  | { kind: 'root'; path?: string }
  /** An empty name brings back the usual one. */
  | { kind: 'rename'; column: string; name: string }
  | { kind: 'rename-table'; table: string; name: string }
  | { kind: 'cast'; column: string; type?: string }
  | { kind: 'key'; table: string; column: string | null }
  /** Without an id, every suggestion that is part of `all`. */
  | { kind: 'accept'; id?: string }
  | { kind: 'options'; options: RecipeOptions }
  | { kind: 'reset' };

/** The recipe after an edit. `plan` is what the recipe gave before it. */
export function applyEdit(recipe: Recipe, plan: Plan, edit: RecipeEdit): Recipe {
  return tidy(edited(recipe, plan, edit));
}

function edited(recipe: Recipe, plan: Plan, edit: RecipeEdit): Recipe {
  switch (edit.kind) {
    case 'rows':
      return withRowsAt(
        foldingSelection(
          recipe,
          explodedPaths(plan)
            .filter((list) => !isWithin(edit.path, list))
            .map(listPath),
        ),
        edit.path,
      );
    case 'explode':
      return { ...uncovering(recipe, edit.path), explode: innermost([...explodedPaths(plan), edit.path]) };
    case 'pair':
      return withPair(edited(recipe, plan, { kind: 'explode', path: edit.path }), edit.path, edit.sibling);
    case 'keep-json':
    case 'join':
    case 'spread': {
      const key = edit.kind === 'keep-json' ? 'keepJson' : edit.kind;
      const whole = closing(foldingSelection(expanding(recipe, edit.path), [edit.path]), plan, edit.path);
      return { ...whole, [key]: including(whole[key], edit.path) };
    }
    case 'expand':
      return foldingSelection(expanding(pinned(recipe, plan), edit.path), [edit.path]);
    case 'drop':
      return { ...closing(recipe, plan, edit.path), drop: including(recipe.drop, edit.path) };
    case 'restore':
      return withRestored(pinned(recipe, plan), plan, edit.path);
    case 'select':
      return withSelection(pinned(recipe, plan), plan, edit.paths);
    case 'move':
      return withMoved(pinned(recipe, plan), plan, edit.columns, edit.before);
    case 'add-filter':
      return { ...pinned(recipe, plan), where: [...withoutCondition(recipe, edit.condition), edit.condition] };
    case 'remove-filter':
      return { ...recipe, where: withoutCondition(recipe, edit.condition) };
    case 'many':
      return edit.edits.reduce((earlier, next) => edited(earlier, plan, next), recipe);
    case 'map':
      return withMap(recipe, plan, edit.path, edit.isMap);
    case 'root':
      return { ...recipe, root: edit.path, explode: undefined, pair: undefined };
    case 'rename':
      refuseTakenName(plan, edit.column, edit.name);
      return { ...recipe, rename: withEntry(recipe.rename, edit.column, edit.name || undefined) };
    case 'rename-table':
      return { ...recipe, tables: withEntry(recipe.tables, edit.table, edit.name || undefined) };
    case 'cast':
      if (edit.type !== undefined) parseCast(edit.type);
      return { ...recipe, cast: withEntry(recipe.cast, edit.column, edit.type) };
    case 'key':
      return { ...recipe, keys: withEntry(recipe.keys, rowsPath(edit.table), edit.column) };
    case 'accept':
      return acceptSuggestions(
        recipe,
        plan.suggestions.filter(({ id, kind }) => (edit.id === undefined ? isPartOfAll(kind, recipe) : edit.id === id)),
      );
    case 'options':
      return { ...recipe, ...(edit.options.split && { explode: undefined, pair: undefined }), ...edit.options };
    case 'reset':
      return {};
  }
}

/** The recipe with one row per element of `path`, less the choices that would rule that out. */
export function withRowsAt(recipe: Recipe, path: string): Recipe {
  const isAbove = (list: string): boolean => listPath(list) !== listPath(path) && isWithin(path, listPath(list));
  const pair = recipe.pair?.filter((group) => group.some(isAbove));
  return { ...uncovering(recipe, path), explode: path === '$' ? [] : [path], split: false, pair };
}

/** The paths of the elements that become rows, in any table. */
export function explodedPaths(plan: Plan): string[] {
  const lists = plan.tables.flatMap(({ expansions }) => expansions.flatMap(({ lists }) => lists));
  return [...new Set(lists.map(({ path }) => path))];
}

export function namesField(paths: string[] = [], path: string): boolean {
  return paths.some((other) => canonicalId(other) === path);
}

/** Exploding a list explodes those above it, so a recipe need not name them. */
function innermost(paths: string[]): string[] {
  return [...new Set(paths)].filter((path) => !paths.some((other) => other !== path && isWithin(other, path)));
}

/** Without the choices that hide `path`. */
function uncovering(recipe: Recipe, path: string): Recipe {
  const leavesIt = (other: string): boolean => !isWithin(listPath(path), canonicalId(other));
  const root = recipe.root === undefined || leavesIt(listPath(recipe.root)) ? undefined : recipe.root;
  const [keepJson, drop, join, spread] = [recipe.keepJson, recipe.drop, recipe.join, recipe.spread].map((paths) =>
    paths?.filter(leavesIt),
  );
  const isSelected = path === '$' || recipe.select?.some((other) => isWithin(canonicalId(other), path));
  return { ...(isSelected ? recipe : selecting(recipe, listPath(path))), root, keepJson, drop, join, spread };
}

/** Without the choices that make one value, or numbered ones, of `path`. */
function expanding(recipe: Recipe, path: string): Recipe {
  const others = (lists?: string[]): string[] | undefined => lists?.filter((list) => listPath(list) !== listPath(path));
  return {
    ...recipe,
    keepJson: excluding(recipe.keepJson, path),
    join: others(recipe.join),
    spread: others(recipe.spread),
  };
}

function withoutCondition({ where = [] }: Recipe, condition: string): string[] {
  const canonical = (text: string): string => printCondition(parseCondition(text));
  const unwanted = canonical(condition);
  return where.filter((other) => canonical(other) !== unwanted);
}

/** The rows that the plan has, less those that earlier edits of the same step closed. */
function presentRows(recipe: Recipe, plan: Plan): string[] {
  const closed = new Set(
    [recipe.drop, recipe.keepJson, recipe.join, recipe.spread].flatMap((paths = []) => paths.map(canonicalId)),
  );
  return explodedPaths(plan).filter((path) => !ancestorsOf(listPath(path)).some((above) => closed.has(above)));
}

/** With the present rows spelled out, so that the default rule does not choose others when columns come or go. */
function pinned(recipe: Recipe, plan: Plan): Recipe {
  return recipe.split ? recipe : { ...recipe, explode: innermost(presentRows(recipe, plan)) };
}

/** With no rows made of anything at or below `path`. */
function closing(recipe: Recipe, plan: Plan, path: string): Recipe {
  const outside = (other: string): boolean => !isWithin(listPath(other), path);
  return {
    ...recipe,
    root: recipe.root !== undefined && outside(recipe.root) ? recipe.root : undefined,
    explode: recipe.split ? recipe.explode?.filter(outside) : innermost(presentRows(recipe, plan).filter(outside)),
    pair: recipe.pair?.map((group) => group.filter(outside)).filter((group) => group.length > 1),
  };
}

function withPair(recipe: Recipe, path: string, sibling: string): Recipe {
  const groups = (recipe.pair ?? []).map((group) => group.filter((list) => listPath(list) !== listPath(path)));
  const joined = groups.find((group) => group.some((list) => listPath(list) === listPath(sibling))) ?? [sibling];
  return { ...recipe, pair: [...groups.filter((group) => group !== joined && group.length > 1), [...joined, path]] };
}

/** Every path below the object changes, so the choices made there are forgotten. A new map gives rows if it can. */
function withMap(recipe: Recipe, plan: Plan, path: string, isMap: boolean): Recipe {
  const survives = (other: string): boolean => !isWithin(canonicalId(other), path);
  const surviving = <T>(entries: Record<string, T> = {}): Record<string, T> =>
    Object.fromEntries(Object.entries(entries).filter(([key]) => survives(key)));
  const closed = closing(foldingSelection(recipe, [path]), plan, path);
  const extendsChain = isMap && !recipe.split && closed.explode!.every((above) => isWithin(path, above));
  return {
    ...closed,
    explode: extendsChain ? [`${path}[*]`] : closed.explode,
    maps: { ...surviving(recipe.maps), [path]: isMap },
    keepJson: recipe.keepJson?.filter(survives),
    drop: recipe.drop?.filter(survives),
    join: recipe.join?.filter(survives),
    spread: recipe.spread?.filter(survives),
    accept: recipe.accept?.filter((accepted) => canonicalId(accepted.path) === path || survives(accepted.path)),
    rename: surviving(recipe.rename),
    cast: surviving(recipe.cast),
    keys: surviving(recipe.keys),
    tables: surviving(recipe.tables),
    orderBy: surviving(recipe.orderBy),
  };
}

function refuseTakenName(plan: Plan, column: string, name: string): void {
  const columns = plan.tables.find((table) => table.columns.some(({ id }) => id === column))?.columns ?? [];
  const taken = columns.find((other) => other.id !== column && other.name.toLowerCase() === name.toLowerCase());
  if (taken) throw new UsageError(`Another column is already named ${taken.name}.`);
}

/** Without `value`, the entry is removed. */
function withEntry<T>(entries: Record<string, T> = {}, key: string, value: T | undefined): Record<string, T> {
  const others = Object.entries(entries).filter(([other]) => canonicalId(other) !== key);
  return Object.fromEntries(value === undefined ? others : [...others, [key, value]]);
}

const DEFAULTS: Record<string, unknown> = { names: 'path', separator: '_', joinWith: ',' };

/** Leaves out what says nothing and orders the rest, so that equal choices are equal JSON. */
export function tidy(recipe: Recipe): Recipe {
  const matters = ([key, value]: [string, unknown]): boolean => {
    if (value === undefined || value === false || value === DEFAULTS[key]) return false;
    // An empty `explode` does say something: one row per record.
    return key === 'explode' || typeof value !== 'object' || Object.keys(value!).length > 0;
  };
  return Object.fromEntries(
    Object.entries(recipe)
      .filter(matters)
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}
