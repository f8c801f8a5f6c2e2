import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { InputError } from '../../common/errors';
import { formatPath, parsePath } from '../../common/json-path';
import { placeInText } from '../../common/text-place';
import { childrenOf } from '../../schema/field';
import { memberOf } from '../../schema/text/json-tree';
import { readChoices } from './choices';
import { isOpen } from '../context';
import { fieldsInUse, fieldTypes } from '../check/field-types';
import type { Plan } from '../plan';
import { rowsPath } from './ids';
import type { Recipe } from './recipe';
import { RECIPE_VERSION, versionOf } from './version';
import { RECIPE_FILE, RECIPE_RULES } from './format';
import type { Fail } from './rules';

const DATA_EXTENSION = /(?:(?<=[^/\\])\.[^./\\]+)?(?:\.gz|\.zst)?[/\\]*$/i;
const LINE_WIDTH = 100;

/** `orders.jsonl.gz` and the folder `orders` both give `orders.flatwise.json`, beside them. */
export function recipeFileName(dataPath: string): string {
  return `${dataPath.replace(DATA_EXTENSION, '')}.flatwise.json`;
}

/** Comments and trailing commas are allowed. Throws `InputError` at the first fault. */
export function parseRecipe(text: string, fileName: string): Recipe {
  const body = text.replace(/^\uFEFF/, '');
  const fail: Fail = (reason, offset) => {
    throw new InputError(reason, placeInText(fileName, body, offset));
  };
  const root = parseObject(body, fail);
  // Before anything else, since a newer recipe's keys would be reported as unknown.
  const version = memberOf(root, 'version');
  if (version?.type === 'number' && version.value > RECIPE_VERSION) {
    fail(
      `This recipe has version ${version.value}, from a newer Flatwise. This one reads up to version ${RECIPE_VERSION}. Update Flatwise.`,
      version.offset,
    );
  }
  const recipe = RECIPE_FILE.read(root, 'the recipe', fail);
  delete recipe.$schema;
  return recipe;
}

function parseObject(text: string, fail: Fail): Node {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    // Nested too deeply for the parser's stack, which no recipe is.
    if (!(error instanceof RangeError)) throw error;
  }
  if (root && errors.length > 0) {
    const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    fail(`The recipe is not valid JSON: ${cause.toLowerCase()}.`, errors[0].offset);
  }
  return root?.type === 'object'
    ? root
    : fail('A recipe is one JSON object, such as { "version": 1 }.', root?.offset ?? 0);
}

/**
 * The text of a recipe file. `recipe` has `auto` resolved, and `plan` was made from it. What was chosen by looking
 * at the data is written down, so that other data gives the same table.
 */
export function saveRecipe(recipe: Recipe, plan: Plan): string {
  const pinned: Recipe = {
    ...recipe,
    ...(recipe.split
      ? { keys: { ...pinnedKeys(plan), ...Object.fromEntries(readChoices(recipe).keys) } }
      : { explode: recipe.explode ?? explodedPaths(plan) }),
    drop: [...(recipe.drop ?? []), ...plan.notes.flatMap(({ code, path }) => (code === 'left-out' ? [path!] : []))],
    auto: undefined,
    acceptKinds: undefined,
    maps: ['json', 'csv'].includes(plan.origin.format) ? pinnedMaps(recipe, plan) : recipe.maps,
  };
  pinned.fields = fieldTypes(pinned, plan);
  const stated: Recipe = Object.fromEntries(Object.entries(pinned).filter(([key, value]) => isStated(key, value)));
  const saved: Recipe = { ...stated, version: versionOf(stated) };
  const keys = (Object.keys(RECIPE_RULES) as (keyof Recipe)[]).filter((key) => key in saved);
  const members = keys.map((key) => member(key, saved[key]));
  return `{\n${members.join(',\n')}\n}\n`;
}

function isStated(key: string, value: unknown): boolean {
  const isEmpty = typeof value === 'object' && Object.keys(value!).length === 0;
  return value !== undefined && value !== false && (!isEmpty || key === 'explode' || key === 'fields');
}

function member(key: string, value: unknown): string {
  const short = Array.isArray(value) && value.every((item) => typeof item === 'string');
  const line = short ? `[${value.map((item) => JSON.stringify(item)).join(', ')}]` : undefined;
  const written = line && line.length <= LINE_WIDTH ? line : JSON.stringify(value, undefined, 2);
  return `  "${key}": ${written.replaceAll('\n', '\n  ')}`;
}

function explodedPaths({ tables: [table] }: Plan): string[] {
  return table.expansions.flatMap(({ lists }) => lists.map((list) => list.path));
}

function pinnedMaps(recipe: Recipe, plan: Plan): Record<string, boolean> {
  const choices = readChoices(recipe);
  const maps = new Map<string, boolean>();
  for (const field of fieldsInUse(choices, plan.record)) {
    if (field.kind === 'value' || field.kind === 'array' || !isOpen(choices, field)) continue;
    // Inside a type wrapper, only a child's path tells where the object really is.
    const segments = parsePath(childrenOf(field)[0]?.path ?? '$');
    const isReal = field.kind === 'map' || field.stats.fields !== undefined;
    if (isReal && segments.pop()) maps.set(formatPath(segments), field.kind === 'map');
  }
  return Object.fromEntries([...maps, ...choices.maps]);
}

function pinnedKeys({ tables }: Plan): Record<string, string | null> {
  const parents = tables.filter(({ name }) => tables.some(({ parent }) => parent?.table === name));
  return Object.fromEntries(
    parents.map(({ path, key, columns }) => {
      const column = key.length === 1 ? columns.find(({ name }) => name === key[0]) : undefined;
      return [rowsPath(path), column && !/#(id|index|key)$/.test(column.id) ? column.id : null];
    }),
  );
}
