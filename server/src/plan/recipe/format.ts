import { CAST_SCHEMA, parseCast } from '../columns/casts';
import { ACCEPTED_RULE, SUGGESTION_KINDS } from '../readings/accepted';
import { parseCondition } from './conditions';
import { canonicalId } from './ids';
import type { Recipe } from './recipe';
import {
  described,
  flag,
  listOf,
  objectOf,
  oneOf,
  parsed,
  recordOf,
  text,
  textOrNull,
  type JsonSchema,
  type Rules,
} from './rules';

export const LAYOUTS = ['lines', 'array', 'single', 'concatenated'] as const;

const path = parsed(canonicalId);
const castType = parsed(parseCast, CAST_SCHEMA);
/** In the order in which a saved file lists them. The type makes every key of `Recipe` appear. */
export const RECIPE_RULES: Rules<Recipe> = {
  version: described('The version of the recipe format.', oneOf(1, 2)),
  root: described('Where the records are, as JSONPath. All outside it is left out.', path),
  focus: described("The row's own columns first, then its parents', less their other lists.", flag),
  explode: described(
    'Arrays and maps that become rows. Siblings multiply. Leave it out for the default.',
    listOf(path),
  ),
  pair: described('Groups of sibling arrays that are exploded side by side, by position.', listOf(listOf(path))),
  inner: described('Drop a parent whose array is empty, null or missing.', flag),
  index: described("Add each exploded element's position, from 0.", flag),
  split: described('One table for the records and one for each array or map.', flag),
  fileColumn: described("Add the name of each row's file.", flag),
  filePath: described("Add the path of each row's file, from the data's folder on.", flag),
  layout: described('How the JSON files arrange their records, for generated code.', oneOf(...LAYOUTS)),
  names: described('Name a column by its whole path, or by the shortest unique ending.', oneOf('path', 'short')),
  separator: described("What joins the parts of a column's name.", text),
  case: described('Write names in snake_case.', oneOf('snake')),
  keepJson: described('Objects, arrays and maps to keep as one column of JSON text.', listOf(path)),
  join: described('Lists of scalars to join into one cell.', listOf(path)),
  joinWith: described('What stands between joined values. Leave it out for a comma.', text),
  spread: described('Short lists to spread over numbered columns.', listOf(path)),
  drop: described('Columns to leave out, or objects and arrays with all below them.', listOf(path)),
  select: described('The only columns, objects and arrays to keep, in this order.', listOf(path)),
  where: described('Conditions that every row must pass, such as "$.qty >= 2".', listOf(parsed(parseCondition))),
  rename: described("A new name for each column's path.", recordOf(path, text)),
  cast: described("A type for each column's path. A value that does not fit becomes NULL.", recordOf(path, castType)),
  accept: described('Accepted suggestions.', listOf(ACCEPTED_RULE)),
  auto: described('Accept every suggestion that loses nothing.', flag),
  acceptKinds: described('Accept every suggestion of these kinds.', listOf(oneOf('all', ...SUGGESTION_KINDS))),
  keys: described(
    "When split: the column that identifies each table's rows, or null for a generated key.",
    recordOf(path, textOrNull),
  ),
  tables: described('A name for each table, by the path of its rows.', recordOf(path, text)),
  orderBy: described("When nesting: the name of the column that orders each table's rows.", recordOf(path, text)),
  maps: described(
    'Whether the object at each path is a map: rows of key and value, not a column for each key.',
    recordOf(path, flag),
  ),
  fields: described(
    'The type at each path when the recipe was saved. `flatwise check` compares new data with it.',
    recordOf(path, text),
  ),
};

export const RECIPE_FILE = objectOf<Recipe & { $schema?: string }>({ $schema: text, ...RECIPE_RULES });

/** The content of `server/recipe.schema.json`. */
export const RECIPE_SCHEMA: JsonSchema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'Flatwise recipe',
  allowComments: true,
  allowTrailingCommas: true,
  ...RECIPE_FILE.schema,
};
